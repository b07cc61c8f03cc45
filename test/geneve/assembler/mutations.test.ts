import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { KEYWORDS } from '../../../src/geneve/assembler/keywords';
import { listingOf } from '../../../src/geneve/assembler/listings/listing';
import { buildOutput, encodeOutput } from '../../../src/geneve/assembler/outputFiles';
import { bytesOf, stringOf } from '../../../src/geneve/storage/bytes';
import { decodeText } from '../../../src/geneve/storage/text';
import { assembled, expectBuiltOrRefused, lines } from '../../support/assembling';
import { edits, fuzz, mutate } from '../../support/fuzz';
import { memoryFiles } from '../../support/memoryFiles';

const SOURCES = [
  readFileSync('test/recordings/mdos/probes/entry.a99', 'latin1').slice(0, 900),
  lines(" DEF G¶ MAC M¶!0 LI R1,!1[0,2]¶W!N IFS !2,A¶ TEXT '!D'¶ ELSE¶ BSS 2¶ FI¶ MEND¶G M 12,A¶ DATA G^1,#1¶ END G"),
  lines(
    " ref x¶ .defm m¶! ab b#1,#1¶ jne -!¶ .endm¶a:¶ .m *r1+¶ .rept 2¶ stri 'a',>41¶ .endr¶ floa 1.5¶ xorg >f040¶ data s#a,(1 + 2)¶ auto¶ save >400,",
  ),
  lines(' DXOP S,0¶ SREF X¶A S @X¶ AORG >FFF0¶B BYTE 1¶ BES 3¶ DORG A¶C BSS 2¶ RORG¶ DATA C,B,X¶ JMP A¶ END B'),
];
const CHARACTERS = [...` \t\n,;'"()*+-/@$!#>:.^&[]09AFR\\`];
const SOURCE_PIECES = [...CHARACTERS, ' COPY "main.a99"', '>FFFF', '-1', '32768', 'constructor', '__proto__'];
const DIRECTIVES = KEYWORDS.filter(({ instruction }) => !instruction).flatMap(({ name }) => [
  `\n ${name} `,
  `\nA ${name} 1\n`,
]);
const CONTROL_PIECES = [
  ...CHARACTERS,
  '>FFFF',
  '>200000',
  '\nRESET\n',
  '\nCLEAR\n',
  '\nSYMTAB\n',
  '\nUNDEF\n',
  '\nSTATUS\n',
];
const BYTES = ['\0', '\x01', '\x7f', '\xff', '\xff\xff', '\r\n', ...'0123456789ABCDFGHIPVY:'];

function built(options, tifiles = false) {
  const source = memoryFiles({ '/a': lines(' DEF A¶ SREF B¶A DATA A,B,B¶ AORG >2000¶ DATA A¶ BSS >4000¶ END A') });
  const { files } = buildOutput(['/a'], source, { output: '/o', ...options });
  return files.map((file) => stringOf(encodeOutput(file, tifiles)));
}

test('a mutated source gives diagnostics that point into its lines, in each dialect', () => {
  const changes = fc.oneof(edits(SOURCE_PIECES), edits([...SOURCE_PIECES, ...DIRECTIVES]));
  const inputs = fc.tuple(fc.constantFrom(...SOURCES), changes, fc.constantFrom('auto', 'ea', 'genasm', 'xas99'));
  return fuzz(150, inputs, ([source, changed, dialect]) => {
    const bytes = new TextEncoder().encode(mutate(source, changed));
    const { assembly } = assembled(bytes, { dialect });
    const rows = decodeText(bytes);
    const stray = assembly.diagnostics.filter(
      ({ line, column, endColumn }) => !(column >= 1 && endColumn >= column && endColumn <= rows[line - 1].length + 2),
    );
    expect(stray).toEqual([]);
    expect(listingOf(assembly).length).toBeGreaterThan(0);
    expectBuiltOrRefused({ 'main.a99': bytes }, { dialect });
  });
});

const [object] = built({ format: 'object' });
const [first, second] = built({ format: 'image' });

test.each([
  // Tag 8 is a checksum that is not checked, so that a change gets further than that.
  ['object code', object.replace(/7([\dA-F]{4}F )/g, '8$1')],
  ['compressed object code', built({ format: 'object', compressed: true })[0]],
  ['object code as TIFILES', built({ format: 'object' }, true)[0]],
  ['a program image', `${first.slice(0, 2)}\0\x10${first.slice(4, 22)}`],
  ['a program image as TIFILES', built({ format: 'image' }, true)[1].slice(0, 384)],
])('%s with random changes is built or refused', (_, original) =>
  fuzz(60, edits(BYTES), (changes) =>
    expectBuiltOrRefused({ o: bytesOf(mutate(original, changes)), p: bytesOf(second) }),
  ),
);

test('a control file with random changes is obeyed or refused', () => {
  const control = lines('PAGES 0,1,2,3¶BLOCK >400,>2000¶ADD o¶COPY >400,>500,4¶EVAL A/2¶SAVEALL X,1¶PSAVE Y,14,0,8');
  return fuzz(100, edits(CONTROL_PIECES), (changes) =>
    expectBuiltOrRefused({ c: mutate(control, changes), o: bytesOf(object) }),
  );
});

test("xas99's listing with random changes is used or passed over", () => {
  const folder = 'test/recordings/xas99';
  const recorded = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`)]));
  const programs = Object.keys(recorded).filter((name) => /\.(bin|obj)$/.test(name));
  return fuzz(60, fc.tuple(fc.constantFrom(...programs), edits([...CHARACTERS, '0000', '****'])), ([name, changes]) => {
    const listing = name.replace(/\..*/, '.lst');
    const changed = mutate(recorded[listing].toString(), changes);
    expectBuiltOrRefused({ [name]: recorded[name], ...recorded, [listing]: changed });
  });
});
