import { describe, expect, it } from 'vitest';
import { buildProgram } from '../../../src/geneve/assembler/buildProgram';
import { buildLinked, buildOutput, encodeOutput } from '../../../src/geneve/assembler/outputFiles';
import { hexBytes } from '../../../src/geneve/hex';
import { lines, showSegments } from '../../support/assembling';
import { memoryFiles } from '../../support/memoryFiles';

const A = lines(' DEF A,K,LONGERNAME¶ REF B¶K EQU >2010¶A DATA A,B,B¶LONGERNAME BYTE 1');
const B = lines(' DEF B¶ REF A,LONGERNAME¶B DATA B,A,LONGERNAME¶ BSS 4');
/** What GenLINK made of the two. */
const LINKED = '0400: 0400 0408 0408 0100 0408 0400 0406 0000 0000';

const records = (...rows) => Buffer.from(rows.map((row) => row.padEnd(80)).join(''), 'latin1');
const memoryOf = (paths, contents) => showSegments(buildProgram(paths, memoryFiles(contents)).images);
const written = (source, options) =>
  buildOutput(['/s'], memoryFiles({ '/s': lines(source) }), { output: '/OUT', format: 'image', ...options });

describe('object code', () => {
  it("reads GenASM's, with a long name, debugging tags and chains of uses", () => {
    const object = records(
      '0000702:36:05I0000\x07HDS1.ASA0000C0000B0000C000230004B     50006\nLONGERNAMEF',
      'G0005000000060000\nLONGERNAME62010K     H0003000020100000\x01K50000A     F',
      'G0004000000000000\x01AB0100F',
      ':',
    );
    expect(memoryOf(['/a', '/b'], { '/a': object, '/b': B })).toBe(LINKED);
  });

  it('loads single bytes, and a word again that was not known at first', () => {
    expect(memoryOf('/a', { '/a': records('00005        A0000B1000B0000D07A0000B1001F', ':') })).toBe(
      '0400: 1001 0000 07',
    );
  });

  it.each([
    [{}, false],
    [{ compressed: true }, false],
    [{ compressed: true }, true],
    [{ dialect: 'xas99' }, true],
  ])('reads what it writes: %j, TIFILES %s', (options, tifiles) => {
    const object = encodeOutput(written(A, { format: 'object', ...options }).files[0], tifiles);
    expect(memoryOf(['/a', '/b'], { '/a': object, '/b': B })).toBe(LINKED);
  });

  it('writes the tags, the checksum and the sequence number that xas99 does', () => {
    const [first] = written(" IDT 'DEMO'¶A DATA 1,A", { format: 'object' }).files[0].contents;
    expect(Buffer.from(first).toString()).toBe(`${'00004DEMO    A0000B0001C00007FA29F'.padEnd(76)}0001`);
  });

  it('makes one module of several sources', () => {
    const { files } = buildOutput(['/a', '/b'], memoryFiles({ '/a': A, '/b': B }), { output: '/o', format: 'object' });
    expect(memoryOf('/o', { '/o': encodeOutput(files[0], false) })).toBe(LINKED);
  });

  it.each([
    [['00002        A0000B000170000F', ':'], '/a:1:24: error: the checksum of this record is wrong'],
    [['00002        A0000B0001F'], 'the object code is cut short'],
    [['00002        A0000Z0001F', ':'], '/a:1:19: error: >5A is no tag of object code'],
    [['00002        A0000C000030000X     F', ':'], 'the chain of uses of X is broken at >0000'],
  ])('refuses %j', (rows, message) => {
    expect(() => memoryOf('/a', { '/a': records(...rows) })).toThrow(message);
  });
});

describe('linking', () => {
  it('joins DEF and REF', () => {
    expect(memoryOf(['/a', '/b'], { '/a': A, '/b': B })).toBe(LINKED);
  });

  it('puts relocatable code round absolute code', () => {
    expect(memoryOf(['/a', '/b'], { '/a': ' AORG >400\n DATA 1', '/b': ' DATA $' })).toBe('0400: 0001 0402');
  });

  it('reports the errors of all modules, and those of linking at their lines', () => {
    expect(() => memoryOf(['/a', '/b'], { '/a': ' X1', '/b': '\n X2' })).toThrow(/^\/a:1:2: error.*\n\/b:2:2: error/);
    expect(() => memoryOf('/a', { '/a': A })).toThrow('/a:2:6: error: no module has a DEF for B');
    expect(() => memoryOf(['/a', '/b', '/c'], { '/a': A, '/b': B, '/c': B })).toThrow(
      '/c:1:6: error: B already has a DEF in b',
    );
  });

  it.each([
    [' RT¶GO RT¶ END GO', /starts a program at >0400, not at the entry >0402/],
    [' AORG >A000¶ RT', /where this one has no code/],
    [' AORG >400¶ RT¶ AORG >400¶ RT', /loads over other code or data at >0400/],
    [' REF VDPWA¶ CLR @VDPWA', /TI-99\/4A address >8C02/],
  ])('warns of %j', (source, warning) => {
    expect(written(source).warnings.map(({ message }) => message)).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    ['data first', ' DATA $¶GO RT¶ END GO', '0400: 0460 0406 0404 045B'],
    ['a workspace first', ' BSS 2¶GO RT¶ END GO', '0400: 0460 0406 0000 045B'],
    ['a DEF for its entry', ' DEF START¶ DATA 1¶START RT', '0400: 0460 0406 0001 045B'],
    ['AORG', ' AORG >A000¶ DATA 1¶GO RT¶ END GO', '0400: 0460 A002, A000: 0001 045B'],
    ['AORG and no END', ' AORG >A000¶ RT', '0400: 0460 A000, A000: 045B'],
  ])('starts a program with %s through a branch, and says so', (_, source, memory) => {
    const { images, warnings, debug } = buildProgram('/a', memoryFiles({ '/a': lines(source) }));
    expect(showSegments(images)).toBe(memory);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('is put there') }]);
    expect(debug.lines.at(-1)).toMatchObject({ address: 0x400, line: warnings[0].line });
  });

  it.each([
    [' DATA >460,GO¶GO RT¶ END GO', '0400: 0460 0404 045B'],
    [' AORG >400¶ DATA 1¶GO RT¶ END GO', '0400: 0001 045B'],
    [' DATA 1¶ RT', '0400: 0001 045B'],
  ])('adds no branch to %j', (source, memory) => {
    expect(memoryOf('/a', { '/a': lines(source) })).toBe(memory);
  });

  it('says where a missing DEF may be', () => {
    expect(() => memoryOf('/a', { '/a': A })).toThrow('for B; give the source or object file that has it too');
    expect(() => memoryOf('/a', { '/a': lines(' REF VMBW¶ BLWP @VMBW') })).toThrow('a utility of the TI-99/4A');
  });

  it('refuses a module that is too large, and a control file among the modules', () => {
    expect(() => memoryOf('/a', { '/a': ' BSS >FC00' })).toThrow('there is no room for the >FC00 bytes of a');
    expect(() => memoryOf(['/a', '/b'], { '/a': ' RT', '/b': 'ADD GAME\nSAVEALL X' })).toThrow(
      '/b:1:1: error: this is a control file',
    );
  });

  it('allows code below >0400 only without an OS', () => {
    const files = memoryFiles({ '/a': ' AORG 4\n DATA 1' });
    expect(() => buildProgram('/a', files)).toThrow('there is code or data at >0004');
    expect(showSegments(buildProgram('/a', files, { bare: true }).segments)).toBe('0004: 0001');
  });
});

describe('images and binaries', () => {
  const heads = ({ files }) => files.map(({ path, contents }) => `${path} ${hexBytes(contents.subarray(0, 8))}`);

  it('chains a long program as GenLINK does, and reads the chain again', () => {
    const output = written(' DATA >AAAA,$-2¶ BSS >4000¶ DATA 7');
    expect(heads(output)).toEqual(['/OUT 50463DFA0400AAAA', '/OUU 0046020C41FA0000']);
    const [first, second] = output.files.map((file) => encodeOutput(file, true));
    const { images } = buildProgram('/out.tfi', memoryFiles({ '/out.tfi': first, '/ouu.tfi': second }));
    expect(images.map(({ address, bytes }) => [address, bytes.at(-1)])).toEqual([
      [0x400, 0],
      [0x41fa, 7],
    ]);
    expect(() => buildProgram('/OUT', memoryFiles({ '/OUT': first }))).toThrow('goes on in /OUU, which is missing');
  });

  it('does not put a header before one that the source spells out', () => {
    expect(heads(written(' AORG >3FA¶ DATA >0046,2,>400¶ RT'))).toEqual(['/OUT 004600020400045B']);
  });

  it('does not take a source for an image', () => {
    expect(memoryOf('/a', { '/a': 'PF     DATA 1' })).toBe('0400: 0001');
  });

  it('writes a binary for each bank and each SAVE', () => {
    const binary = (source) => heads(written(source, { format: 'binary' }));
    expect(binary(' aorg >10¶ byte 1¶ aorg >13¶ byte 2')).toEqual(['/OUT 01000002']);
    expect(binary(' bank all,>6000¶ data 1¶ bank 0¶ data 2¶ bank 1¶ data $')).toEqual([
      '/OUT_b0 00010002',
      '/OUT_b1 00016002',
    ]);
    expect(binary(' save >10,>12¶ save >12,>16¶ aorg >10¶ data 1,2')).toEqual(['/OUT_0010 0001', '/OUT_0012 00020000']);
  });

  it('lists addresses, code and the cycles of the data manual', () => {
    expect(written('K EQU 5¶GO MOV @GO,*R1+¶ UNL¶ NOP¶ LIST¶ TEXT "ABCDEFG"').listing()).toEqual([
      '  Line Addr  Code              Cyc  Source',
      '',
      '> s',
      '     1       =0005                  K EQU 5',
      '     2 0400  CC60  0400          7  GO MOV @GO,*R1+',
      '     5                               LIST',
      '     6 0406  4142  4344  4546        TEXT "ABCDEFG"',
      '       040C  47',
      '',
      'Symbols',
      'GO               >0400',
      'K                >0005',
    ]);
  });
});

// The expected files and values are GenLINK 1.03's.
describe('control files', () => {
  const link = (control) => {
    const host = memoryFiles({
      '/p/link/CTL': lines(control),
      '/p/AS': A,
      '/p/src/b.a99': B,
      '/p/CS': ' DATA >AAAA',
      '/p/bin/': '',
    });
    const { files, report } = buildLinked('/p/link/CTL', host, {});
    return { report, files: files.map(({ path, contents }) => `${path} ${hexBytes(contents.subarray(0, 12))}`) };
  };
  const BOTH = 'AD AO¶add "src\\b.obj" a comment';

  it.each([
    [`* both¶${BOTH}¶SA BIN\\OUT¶EX¶rubbish`, ['/p/bin/OUT 004600120400040004080408']],
    [`${BOTH}¶CLEAR¶BLOCK >400,>500¶SAVEALL OUT`, ['/p/link/OUT 004601000400040004080408']],
    [`${BOTH}¶SAVEALL DSK1.OUT,2`, ['/p/link/OUT 004700120400040004080408']],
    [`BLOCK >2000,>2100¶${BOTH}¶SAVEALL OUT,4`, ['/p/link/OUT 000000122000200020082008']],
    [
      `BLOCK >2000,>200A¶BLOCK >1000,>1100¶${BOTH}¶ADD CO¶SAVEALL OUT`,
      ['/p/link/OUT 5046000A2000200010001000', '/p/link/OUU 0046000A1000100020002006'],
    ],
    [`PAGES 0,9¶BLOCK >2000,>2100¶${BOTH}¶PAGES 0,3¶PSAVE OUT,1,A,A+16`, ['/p/link/OUT 004600102000200020082008']],
    [
      'ADD CO¶COPY >400,>402,2¶PSAVE OUT,6,>400,>402¶PSAVE RAW,14,>400,>404',
      ['/p/link/OUT FF0500020400AAAA', '/p/link/RAW AAAAAAAA'],
    ],
  ])('obeys %j', (control, files) => {
    expect(link(control).files).toEqual(files);
  });

  it('sees a DEF through the pages that were set when it was added', () => {
    expect(link(`PAGES 0,5¶BLOCK >2000,>2100¶${BOTH}¶EVAL A¶EVAL K¶EVAL 0-8`).report).toEqual([
      'A = >A000',
      'K = >A010',
      '0-8 = >FFFFFFF8',
    ]);
  });

  it.each([
    [' LI R1,2', 'CTL:1:1: error: this is no control file for GenLINK: it has no ADD'],
    ['ADD NONE', 'CTL:1:5: error: cannot find the file NONE, or a source for it'],
    ['ADD CO¶SVAE X', 'CTL:2:1: error: SVAE is no command of GenLINK'],
    ['BLOCK >400,>402¶ADD AO', 'CTL:2:5: error: there is no room for the >0008 bytes of AS'],
    ['PAGES ,1¶ADD CO', 'CTL:2:5: error: CS has code at >0400, where PAGES has set no page'],
  ])('refuses %j', (control, message) => {
    expect(() => link(control)).toThrow(message);
  });
});

it.each(['GAMES', 'GAME', 'game.txt'])('assembles %s for a missing GAMEO', (name) => {
  expect(memoryOf('/c', { '/c': 'ADD GAMEO\n', [`/${name}`]: ' DATA 7\n' })).toBe('0400: 0007');
});

describe('limits of a build', () => {
  const module = records('00000        A0000F', ':').toString();

  it.each([
    ['modules', module.repeat(1001), 'more than the limit of 1000 modules'],
    ['commands', 'ADD b\n'.repeat(10_001), 'the limit of 10000 commands'],
    ['a command', `ADD ${'"b",'.repeat(2000)}`, '4096 characters in a line'],
    ['ADDs', 'ADD b\n'.repeat(1100), 'takes the build over the limit of 64 MB'],
    ['saved files', `ADD b\n${'PSAVE X,14,0,>200000\n'.repeat(40)}`, 'takes the build over the limit of 64 MB'],
  ])('refuses too much of %s', (_, text, message) => {
    expect(() => memoryOf('/a', { '/a': text, '/b': module })).toThrow(message);
  });

  it('refuses too many binaries', () => {
    expect(() => written(` BANK 410¶ DATA 1${'¶ SAVE 0,0'.repeat(9)}`, { format: 'binary' })).toThrow('limit of 64 MB');
  });

  it('reports no more than 2,000 errors of linking', () => {
    const twice = records('00000        A0000F', ...Array(1500).fill('60000A     60001A     F'), ':');
    expect(() => memoryOf('/a', { '/a': twice })).toThrow(/^(.*already has a DEF.*\n){1999}.*$/);
  });
});
