import { expect, test } from 'vitest';
import { assemble } from '../../src/geneve/assembler/assemble';
import { DIALECT_NAMES } from '../../src/geneve/assembler/dialects';
import { screenText } from '../../src/geneve/os/video/text/screenText';
import SNIPPETS from '../../syntaxes/snippets.json';
import { memoryFiles } from '../support/memoryFiles';
import { runProgram } from '../support/run';

const INDENT = ' '.repeat(7);

/** With each placeholder at its default. The editor indents a snippet's lines as far as the line where it is typed. */
function insert(prefix, indent = INDENT) {
  const { body } = Object.values(SNIPPETS).find((snippet) => snippet.prefix === prefix);
  return body.map((line) => indent + line.replace(/\$\{\d+:([^}]*)\}/g, '$1').replace('\\$', '$')).join('\n');
}

const FAILED = [
  'FAILED LI   R0,>27',
  '       LI   R1,SORRY',
  '       CLR  R2',
  '       XOP  @VIDEO,0',
  '       BLWP @0',
  "SORRY  TEXT 'failed'",
  '       BYTE 0',
];

/** The program snippet, with `code` where it leaves the cursor and `data` before its END. */
function program(code: string[], data: string[] = []) {
  return insert('program', '')
    .replace(`${INDENT}$0`, () => code.join('\n'))
    .replace(`${INDENT}END`, (end) => [...FAILED, ...data, end].join('\n'));
}

const HELLO = 'Hello, Geneve\n';
const PRINT_BUFFER = ['       LI   R0,>27', '       LI   R1,BUFFER', '       MOV  @PAB+12,R2', '       XOP  @VIDEO,0'];

const CASES = [
  {
    uses: ['program', 'print', 'exit'],
    source: program([insert('print'), insert('exit'), insert('print')]),
    output: HELLO + HELLO,
  },
  {
    uses: ['libraries'],
    source: [insert('print'), insert('exit'), insert('libraries', ''), "HELLO  TEXT 'Hi'", '       BYTE 0'].join('\n'),
    output: 'Hi',
  },
  {
    uses: ['key'],
    source: program([insert('key'), '       MOVB R1,@HELLO', insert('print')]),
    keys: 'J',
    output: `${HELLO}Jello, Geneve\n`,
  },
  {
    uses: ['mode', 'cursor'],
    source: program([insert('mode'), insert('cursor'), insert('print')]),
    output: HELLO + HELLO,
    check: ({ geneve }) =>
      expect(screenText(geneve.machine).join('\n').trimEnd()).toBe(`${'\n'.repeat(10)}${' '.repeat(20)}Hello, Geneve`),
  },
  {
    uses: ['allocate'],
    source: program([insert('allocate'), '       MOV  @HELLO,@>2000', '       MOV  @>2000,@HELLO+2', insert('print')]),
    output: `${HELLO}HeHeo, Geneve\n`,
  },
  {
    uses: ['pab', 'open', 'read', 'close'],
    source: program([insert('open'), insert('read'), ...PRINT_BUFFER, insert('close')], [insert('pab', '')]),
    output: `${HELLO}the first line`,
  },
  {
    uses: ['pabout', 'write'],
    source: program(
      [insert('open'), '       MOV  @HELLO,@BUFFER', insert('write').replace('R0,80', 'R0,2'), insert('close')],
      [insert('pabout', '')],
    ),
    output: HELLO,
    check: ({ files }) => expect(files.text('/work/NOTES.txt')).toBe('He\n'),
  },
];

test('every snippet is in a case', () => {
  expect(CASES.flatMap(({ uses }) => uses).sort()).toEqual(
    Object.values(SNIPPETS)
      .map(({ prefix }) => prefix)
      .sort(),
  );
});

test.each(CASES)('$uses assemble in each dialect, and run', async ({ source, keys, output, check }) => {
  const files = memoryFiles({ '/work/a.a99': source, '/work/NOTES.txt': 'the first line\n' });
  for (const dialect of DIALECT_NAMES) expect(assemble('/work/a.a99', files, { dialect }).diagnostics).toEqual([]);
  const result = await runProgram({ program: '/work/a.a99', keys }, { files, seconds: 5 });
  expect(result).toMatchObject({ output, warnings: [] });
  check?.({ ...result, files });
});
