import { describe, expect, it } from 'vitest';
import { buildLinked } from '../../../src/geneve/assembler/outputFiles';
import { hexBytes } from '../../../src/geneve/hex';
import { lines } from '../../support/assembling';
import { A, B, memoryOf } from '../../support/linking';
import { memoryFiles } from '../../support/memoryFiles';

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
