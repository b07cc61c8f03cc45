import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildProgram } from '../../../src/geneve/assembler/buildProgram';
import { BuildError } from '../../../src/geneve/assembler/diagnostics';
import { listingOf } from '../../../src/geneve/assembler/listing';
import { buildOutput, encodeOutput } from '../../../src/geneve/assembler/outputFiles';
import { disassemble } from '../../../src/geneve/isa/disassemble';
import { assembled, lines, MAIN } from '../../support/assembling';
import { memoryFiles } from '../../support/memoryFiles';

const SOURCES = [
  readFileSync('test/recordings/mdos/probes/entry.a99', 'latin1').slice(0, 900),
  lines(" DEF G¶ MAC M¶!0 LI R1,!1[0,2]¶W!N IFS !2,A¶ TEXT '!D'¶ ELSE¶ BSS 2¶ FI¶ MEND¶G M 12,A¶ DATA G^1,#1¶ END G"),
  lines(
    " ref x¶ .defm m¶! ab b#1,#1¶ jne -!¶ .endm¶a:¶ .m *r1+¶ .rept 2¶ stri 'a',>41¶ .endr¶ floa 1.5¶ xorg >f040¶ data s#a,(1 + 2)¶ auto¶ save >400,",
  ),
];
const PIECES = [
  ...` \t\n,;'"()*+-/@$!#>:.^&[]09AR`,
  'EQU',
  ' COPY "main.a99"',
  ' BANK 1',
  '\n MEND',
  '>FFFF',
  ' AORG ',
  ' DORG ',
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom('', ...PIECES)), { minLength: 1, maxLength: 6 });
const mutate = (text, changes) =>
  changes.reduce(
    (now, [at, cut, put]) => now.slice(0, at % now.length) + put + now.slice((at % now.length) + cut),
    text,
  );

function expectProgramOrBuildError(path, files) {
  try {
    expect(buildProgram(path, files).images.length).toBeGreaterThan(0);
  } catch (error) {
    expect(error).toBeInstanceOf(BuildError);
  }
}

describe('properties', () => {
  it('assembles what the disassembler makes of every word to the same word', () => {
    for (let first = 0; first < 0x10000; first += 0x2000) {
      const [rows, words] = [[' AORG >0400'], []];
      for (let opcode = first; opcode < first + 0x2000; opcode++) {
        const [address, code] = [0x400 + 2 * words.length, [opcode, opcode ^ 0x5a5a, 0xffff - opcode]];
        const { text, length } = disassemble((at) => code[(at - address) / 2], address);
        rows.push(` ${text}`);
        words.push(...code.slice(0, length / 2));
      }
      const { assembly, messages } = assembled(rows.join('¶'));
      expect(messages).toEqual([]);
      const wrong = words.findIndex((word, i) => ((assembly.code[2 * i] << 8) | assembly.code[2 * i + 1]) !== word);
      expect(
        assembly.statements.find(({ offset, length }) => wrong >= 0 && offset + length > 2 * wrong)?.text,
      ).toBeUndefined();
    }
  });

  it('never throws on a mutated source, and points into its lines', () => {
    const dialects = fc.constantFrom('auto', 'ea', 'genasm', 'xas99');
    const property = fc.property(fc.constantFrom(...SOURCES), edits, dialects, (source, changes, dialect) => {
      const text = mutate(source, changes);
      const { assembly } = assembled(text, { dialect });
      for (const { line, column, endColumn } of assembly.diagnostics) {
        expect([column >= 1, endColumn >= column, endColumn <= text.split('\n')[line - 1].length + 2]).toEqual([
          true,
          true,
          true,
        ]);
      }
      expect(listingOf(assembly).length).toBeGreaterThan(0);
      expectProgramOrBuildError(MAIN, memoryFiles({ [MAIN]: text }));
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 300) });
  });

  it('gives a program or a BuildError for mutated object code and control files', () => {
    const source = memoryFiles({ '/a': lines(' DEF A¶ SREF B¶A DATA A,B,B¶ AORG >2000¶ DATA A¶ END A') });
    const { files } = buildOutput(['/a'], source, { output: '/o', format: 'object' });
    const object = Buffer.from(encodeOutput(files[0], false)).toString('latin1');
    const control = lines('PAGES 0,1¶BLOCK >400,>2000¶ADD o¶COPY >400,>500,4¶EVAL A/2¶SAVEALL X,1¶PSAVE Y,14,0,8');
    const property = fc.property(edits, (changes) => {
      expectProgramOrBuildError('/o', memoryFiles({ '/o': mutate(object, changes) }));
      expectProgramOrBuildError('/c', memoryFiles({ '/o': object, '/c': mutate(control, changes) }));
    });
    fc.assert(property, { numRuns: Number(process.env.RUNS ?? 200) });
  });
});
