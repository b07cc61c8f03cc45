import { describe, expect, test } from 'vitest';
import { OPERATIONS, readPab } from '../../../../src/geneve/calls/pab';
import { rawWriteHazard } from '../../../../src/geneve/os/device/rawWriteGuard';
import { bytesOf } from '../../../../src/geneve/storage/bytes';
import { programFile } from '../../../../src/geneve/storage/files/tiFile';
import { DeviceSession, pattern } from '../../../support/deviceSession';
import { floppyImage, hardDiskImage } from '../../../support/disks';
import { memoryFiles } from '../../../support/memoryFiles';
import { runProgram } from '../../../support/run';

const GAME = programFile('GAME', pattern(1000));
const ZEROS = new Uint8Array(256);
const sectorOf = (image, n) => image.slice(n * 256, n * 256 + 256);

function hazardOf(session, name, record, bytes) {
  const pab = { ...readPab(() => 0, 0), opcode: OPERATIONS.indexOf('BWRITE'), name, record, count: bytes.length / 256 };
  return rawWriteHazard(session.drives, pab, (offset) => bytes[offset]);
}

describe.each([
  { device: 'DSK1', image: floppyImage('dsdd', [GAME]), blank: floppyImage(), index: 1, descriptor: 2 },
  { device: 'HDS1', image: hardDiskImage(16, [GAME]), blank: hardDiskImage(16), index: 64, descriptor: 65 },
])('on $device', ({ device, image, blank, index, descriptor }) => {
  const name = `${device}.`;
  const start = (bytes = image) => new DeviceSession(memoryFiles({ '/work': bytes }), { [device]: '/work' });

  test.each([
    ['data', 0, pattern(256), 'the volume block'],
    ['zeros', 0, ZEROS, 'the volume block'],
    ['text', 0, bytesOf('Dear diary, '.repeat(22).slice(0, 256)), 'the volume block'],
    ['zeros', index, ZEROS, 'the file index'],
    ['data', descriptor, pattern(256), 'the descriptor of GAME'],
  ])('%s over sector %d is a hazard', (_, sector, bytes, victim) => {
    const session = start();
    const before = session.drives.save();
    expect(hazardOf(session, name, sector, bytes)).toMatch(new RegExp(`overwrite ${victim}.*"WORK".*came out empty`));
    expect(session.drives.save().disks[0]).toBe(before.disks[0]);
  });

  test('an empty volume is guarded too', () => {
    expect(hazardOf(start(blank), name, 0, pattern(512))).toContain('the volume block');
  });

  test('relabelling, writing a sector back, free sectors and files pass', () => {
    const relabelled = sectorOf(image, 0);
    relabelled.set(bytesOf('OTHER'));
    const session = start();
    expect(hazardOf(session, name, 0, relabelled)).toBeUndefined();
    expect(hazardOf(session, name, 0, sectorOf(image, 0))).toBeUndefined();
    expect(hazardOf(session, name, 1000, pattern(512))).toBeUndefined();
    expect(hazardOf(session, `${name}GAME`, 0, pattern(256))).toBeUndefined();
  });

  test('writing an empty volume, sector by sector, passes', () => {
    const session = start();
    for (let record = 0; record <= index; record++) {
      expect(hazardOf(session, name, record, sectorOf(blank, record))).toBeUndefined();
      session.must('BWRITE', name, { record, data: sectorOf(blank, record), count: 1 });
    }
    expect([session.catalog(name), session.problems(device)]).toEqual([[], []]);
  });

  test('a folder stands for the disk that the program would destroy', () => {
    const session = new DeviceSession(memoryFiles({ '/work/notes.txt': 'one\n' }), { [device]: '/work' });
    expect(hazardOf(session, name, 0, pattern(256))).toContain('the volume block');
  });
});

test("a hard disk's subdirectory leads to the raw sectors as well, a floppy's does not", () => {
  const session = new DeviceSession();
  for (const device of ['DSK1', 'HDS1']) {
    session.drives.mountScratch(device);
    session.must('SAVE', `${device}.SUB.`);
  }
  expect(hazardOf(session, 'HDS1.SUB.', 1, ZEROS)).toContain('the allocation map');
  expect(hazardOf(session, 'DSK1.SUB.', 1, ZEROS)).toBeUndefined();
});

test.each([
  [false, 'refused', []],
  [true, 'done', ['/work.raw']],
])('a run with allowRawWrites %s is %s', async (allowRawWrites, outcome, changes) => {
  const source = `
       LWPI >F000
       LI   R0,PAB
       XOP  @EIGHT,0
       BLWP @0
EIGHT  DATA 8
PAB    DATA >0B00,0,>0400,0,0,0,1,5
       TEXT 'HDS1.'
       END`;
  const files = memoryFiles({ '/bug.a99': source, '/work.raw': hardDiskImage(16, [GAME]) });
  const run = runProgram({ program: '/bug.a99', mounts: { HDS1: '/work.raw' }, allowRawWrites }, { files });
  expect([
    await run.then(
      () => 'done',
      () => 'refused',
    ),
    files.changes,
  ]).toEqual([outcome, changes]);
});
