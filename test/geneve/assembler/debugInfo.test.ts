import { readFileSync } from 'node:fs';
import { basename } from 'pathe';
import { describe, expect, it } from 'vitest';
import { buildProgram } from '../../../src/geneve/assembler/buildProgram';
import { buildOutput, encodeOutput } from '../../../src/geneve/assembler/outputFiles';
import { hexDigits } from '../../../src/geneve/hex';
import { encodeProgramImage } from '../../../src/geneve/storage/files/programImage';
import { lines } from '../../support/assembling';
import { memoryFiles } from '../../support/memoryFiles';

const where = ({ file, line }) => `${basename(file)}:${line}`;
const addresses = (address, loadAddress = address) =>
  [...new Set([address, loadAddress])].map((each) => hexDigits(each, 4)).join('@');
const linesOf = ({ debug }) =>
  debug.lines.map((each) =>
    [addresses(each.address, each.loadAddress), each.length, each.kind, where(each), ...each.expansion.map(where)].join(
      ' ',
    ),
  );
const symbolsOf = ({ debug }) =>
  debug.symbols.map(
    ({ name, value, loadAddress, kind, size }) => `${name} ${addresses(value, loadAddress)} ${kind} ${size}`,
  );
const build = (contents, path = '/m') => buildProgram(path, memoryFiles(contents));

describe('from sources', () => {
  it('follows COPY and nested macros', () => {
    const program = build({
      '/m': lines(' .defm a¶ inc r1¶ .endm¶ .defm b¶ .a¶ dec r1¶ .endm¶ .b¶ copy "lib\\io"¶ .a'),
      '/lib/io': ' data 1\n bss 4',
    });
    expect(linesOf(program)).toEqual([
      '0400 2 code m:2 m:5 m:8',
      '0402 2 code m:6 m:8',
      '0404 2 data io:1',
      '0406 4 reserved io:2',
      '040A 2 code m:2 m:10',
    ]);
    expect(program.debug.lines[0].expansion[1]).toBe(program.debug.lines[1].expansion[0]);
  });

  it('tells what each name stands before', () => {
    const source = "K EQU 5¶GO EQU $¶ RT¶T TEXT 'AB'¶ BYTE 0¶W¶ DATA 1,2¶B BSS 6¶ RT¶ DORG 0¶F BSS 2";
    expect(symbolsOf(build({ '/m': lines(source) }))).toEqual([
      'K 0005 constant 0',
      'GO 0400 code 0',
      'T 0402 text 3',
      'W 0405@0406 word 4',
      'B 040A reserved 6',
      'F 0000 constant 0',
    ]);
  });

  it('gives overlays their own load addresses', () => {
    const control = 'ADD main¶PAGES 0,2¶CLEAR¶BLOCK >2000,>4000¶ADD one¶PAGES 0,3¶CLEAR¶BLOCK >2000,>4000¶ADD two';
    const saves = 'PSAVE P1,0,>400,>402¶PSAVE P2,0,>4000,>4002¶PSAVE P3,1,>6000,>6002';
    const program = build({
      '/m': lines(`${control}¶${saves}`),
      '/main.a99': ' RT',
      '/one.a99': 'A RT',
      '/two.a99': 'B NOP',
    });
    expect(linesOf(program)).toEqual([
      '0400 2 code main.a99:1',
      '2000@4000 2 code one.a99:1',
      '2000@6000 2 code two.a99:1',
    ]);
    expect(program.images.map(({ address }) => address)).toEqual([0x400, 0x4000, 0x6000]);
  });

  it('finds the source of an object file, and uses it instead in a control file if it is newer', () => {
    const source = lines(' DEF GO¶GO RT');
    const object = encodeOutput(
      buildOutput(['/s'], memoryFiles({ '/s': source }), { output: '/o', format: 'object' }).files[0],
      true,
    );
    const project = {
      '/m': lines('ADD OBJ\\GAME¶SAVEALL GAME'),
      '/OBJ/GAME': object,
      '/!MAKEFILE': '   ASM SRC\\MAIN,OBJ\\GAME,,R',
    };

    expect(linesOf(build({ '/SRC/MAIN': source, ...project }))).toEqual(['0400 2 code MAIN:2']);
    expect(linesOf(build({ ...project, '/SRC/MAIN': ' LIMI 0' }))).toEqual(['0400 4 code MAIN:1']);

    const stale = build({ '/GAMEO': object, '/GAMES': 'GO NOP' }, '/GAMEO');
    expect([linesOf(stale), symbolsOf(stale)]).toEqual([[], ['GO 0400 code 0']]);
    expect(stale.warnings[0].message).toMatch(/not what GAMES gives now/);
  });
});

describe('from a listing of xas99', () => {
  const recorded = (name) => readFileSync(`test/recordings/xas99/${name}`);
  const sources = { '/main.a99': recorded('main.a99'), '/part.a99': recorded('part.a99') };
  const image = encodeProgramImage({ more: false, fast: true, address: 0x400, bytes: recorded('main.bin') });
  const all = {
    ...sources,
    '/main.lst': recorded('main.lst'),
    '/main.obj': recorded('main.obj'),
    '/main.bin': recorded('main.bin'),
    '/MAIN': image,
  };
  const LINES = [
    '0400 4 code main.a99:7',
    '0404 2 code main.a99:4 main.a99:8',
    '0406 2 code main.a99:5 main.a99:8',
    '0408 2 code part.a99:1',
    '040A 2 code main.a99:11',
    '040C 2 code main.a99:11',
    '040E 10 reserved main.a99:13',
    '0418 3 data main.a99:15',
    '041B 1 data main.a99:16',
    'F040@041C 2 code main.a99:18',
  ];

  it.each(['/MAIN', '/main.obj', '/main.bin', '/main.a99'])('knows the lines and names of %s', (path) => {
    const program = build(all, path);
    expect(linesOf(program)).toEqual(LINES);
    expect(symbolsOf(program)).toEqual([
      'count 0005 constant 0',
      'go 0400 code 0',
      'twice 0404 code 0',
      'part 0408 code 0',
      'buffer 040E reserved 10',
      'text 0418 text 4',
      'fast F040@041C code 0',
    ]);
  });

  it('shows the listing itself where a source is gone', () => {
    expect(linesOf(build({ '/MAIN': image, '/main.lst': recorded('main.lst') }, '/MAIN'))[0]).toBe(
      '0400 4 code main.lst:5',
    );
  });

  it('does not use the listing of other code', () => {
    const program = build({ ...all, '/MAIN': image.map((byte, at) => (at === 11 ? byte + 1 : byte)) }, '/MAIN');
    expect([linesOf(program), program.warnings[0].message]).toEqual([
      [],
      expect.stringMatching(/not the listing of MAIN/),
    ]);
  });
});
