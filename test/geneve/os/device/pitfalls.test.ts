import { describe, expect, test } from 'vitest';
import { DeviceSession, MODES, pattern } from '../../../support/deviceSession';
import { floppyImage, hardDiskImage, treeOf } from '../../../support/disks';
import { memoryFiles } from '../../../support/memoryFiles';

const INT_FIX = { output: 0x0a, input: 0x0c };
const on = (path) => new DeviceSession(memoryFiles({ '/folder/': '', '/image': floppyImage() }), { DSK1: path });

/** Leaves the file on the host, and returns a new run on it. */
function withFourRecords(path) {
  const session = on(path);
  const fields = { mode: INT_FIX.output, recordLength: 100 };
  session.must('OPEN', 'DSK1.F', fields);
  for (let record = 0; record < 4; record++) {
    session.must('WRITE', 'DSK1.F', { ...fields, record, data: `${record}`.repeat(100) });
  }
  session.must('CLOSE', 'DSK1.F', fields);
  session.drives.flush();
  return new DeviceSession(session.files, { DSK1: path });
}

describe.each(['/folder', '/image'])('on %s', (path) => {
  test('an INT/FIX 100 file opens with length 0, but not with 64', () => {
    const session = withFourRecords(path);
    expect(session.call('OPEN', 'DSK1.F', { mode: INT_FIX.input, recordLength: 64 }).error).toBe(0x40);
    expect(session.library.lastFailure).toBe('the file is INT/FIX 100, the PAB asks for INT/FIX 64');
    expect(session.call('OPEN', 'DSK1.F', { mode: INT_FIX.input })).toMatchObject({ error: 0, recordLength: 100 });
  });

  test('READ of record 3, then 0, then with the PAB untouched gives 3, 0, 1', () => {
    const session = withFourRecords(path);
    let pab = session.must('OPEN', 'DSK1.F', { mode: INT_FIX.input });
    const read = [{ record: 3 }, { record: 0 }, {}].map((change) => {
      pab = session.must('READ', 'DSK1.F', { ...pab, ...change });
      return String.fromCharCode(session.buffer(1)[0]);
    });
    expect(read).toEqual(['3', '0', '1']);
  });

  test('a program that deletes each file as the catalog names it misses none', () => {
    const session = on(path);
    for (const name of 'ABC') session.must('SAVE', `DSK1.${name}`);
    const pab = session.must('OPEN', 'DSK1.', { mode: MODES.catalog });
    for (const record of [1, 2, 3]) {
      session.must('READ', 'DSK1.', { ...pab, record });
      session.must('DELETE', `DSK1.${String.fromCharCode(session.buffer(2)[1])}`);
    }
    session.must('CLOSE', 'DSK1.', pab);
    expect(session.catalog('DSK1.')).toEqual([]);
  });
});

test('STATUS after the last record gives the same PAB on a folder and on an image', () => {
  const [inFolder, inImage] = ['/folder', '/image'].map((path) => {
    const writer = on(path);
    writer.writeLines('DSK1.T', ['one', 'two']);
    writer.drives.flush();
    const session = new DeviceSession(writer.files, { DSK1: path });
    let pab = session.must('OPEN', 'DSK1.T', { mode: MODES.input });
    for (const operation of ['READ', 'READ', 'STATUS']) pab = session.must(operation, 'DSK1.T', pab);
    return pab;
  });
  expect(inFolder).toEqual(inImage);
  expect(inFolder.status).toBe(0x05);
});

test('GAME/O, saved in a folder, is found again, and no subfolder appears', () => {
  const session = on('/folder');
  session.must('SAVE', 'DSK1.GAME/O', { data: pattern(300) });
  session.drives.flush();
  expect(Object.keys(treeOf(session.files, '/folder'))).toEqual(['/folder/GAME.O']);
  expect(new DeviceSession(session.files, { DSK1: '/folder' }).load('DSK1.GAME/O')).toEqual(pattern(300));
});

test.each([
  ['sssd', 32],
  ['dssd', 65],
])('a %s image filled with 10-sector files reports a full disk, and every earlier file is whole', (size, fitting) => {
  const session = new DeviceSession(memoryFiles({ '/image': floppyImage(size) }), { DSK1: '/image' });
  const errors = Array.from(
    { length: fitting + 1 },
    (_, n) => session.call('SAVE', `DSK1.F${n}`, { data: pattern(2560, n) }).error,
  );
  expect(errors).toEqual([...Array(fitting).fill(0), 0x80]);
  session.drives.flush();
  const next = new DeviceSession(session.files, { DSK1: '/image' });
  for (let n = 0; n < fitting; n++) expect(Buffer.compare(next.load(`DSK1.F${n}`), pattern(2560, n))).toBe(0);
  expect(next.problems('DSK1')).toEqual([]);
});

test('SAVE, then LOAD, of >11000 bytes in a folder gives the same bytes', () => {
  const session = on('/folder');
  session.must('SAVE', 'DSK1.BIG', { data: pattern(0x11000) });
  session.drives.flush();
  expect(Buffer.compare(new DeviceSession(session.files, { DSK1: '/folder' }).load('DSK1.BIG'), pattern(0x11000))).toBe(
    0,
  );
});

describe('two files that grow in turn', () => {
  function interleave(device, image, records) {
    const session = new DeviceSession(memoryFiles({ '/image': image }), { [device]: '/image' });
    const fields = { mode: MODES.output, recordLength: 200 };
    const names = [`${device}.A`, `${device}.B`];
    for (const name of names) session.must('OPEN', name, fields);
    const lines = Array.from({ length: records }, (_, n) => `${n}`.padEnd(200));
    const written = lines.filter((data) =>
      names.every((name) => session.call('WRITE', name, { ...fields, data }).error === 0),
    );
    for (const name of names) session.call('CLOSE', name, fields);
    return { session, written };
  }

  test('end at 76 pieces on a floppy', () => {
    const { session, written } = interleave('DSK1', floppyImage(), 80);
    expect(written).toHaveLength(76);
    expect(session.readLines('DSK1.A')).toEqual(written);
    expect(session.problems('DSK1')).toEqual([]);
  });

  test('take further descriptors on a hard disk, and give them back', () => {
    const { session, written } = interleave('HDS1', hardDiskImage(), 200);
    expect(session.readLines('HDS1.B')).toEqual(written);
    expect(written).toHaveLength(200);
    session.must('DELETE', 'HDS1.A');
    expect(session.problems('HDS1')).toEqual([]);
  });
});

test('a hard disk keeps records of more than 255 bytes', () => {
  const session = new DeviceSession(memoryFiles({ '/folder/': '' }), { HDS1: '/folder' });
  const lines = ['a', 'b', 'c'].map((letter) => letter.repeat(300));
  for (const [name, mode] of [
    ['HDS1.FIX', 0x02],
    ['HDS1.VAR', 0x12],
  ]) {
    session.must('OPEN', name, { mode, recordLength: 300 });
    lines.forEach((data, record) => session.must('WRITE', name, { mode, recordLength: 300, record, data }));
    session.must('CLOSE', name, { mode });
  }
  session.drives.flush();
  const next = new DeviceSession(session.files, { HDS1: '/folder' });
  expect([next.readLines('HDS1.FIX', 0x04), next.readLines('HDS1.VAR')]).toEqual([lines, lines]);
});
