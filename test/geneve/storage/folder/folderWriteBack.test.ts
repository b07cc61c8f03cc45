import { expect, test } from 'vitest';
import { stringOf } from '../../../../src/geneve/storage/bytes';
import { encodeTiFile } from '../../../../src/geneve/storage/files/fileContainers';
import { programFile } from '../../../../src/geneve/storage/files/tiFile';
import { DeviceSession, MODES, pattern } from '../../../support/deviceSession';
import { floppyImage } from '../../../support/disks';
import { flushed, start } from '../../../support/folderSession';
import { memoryFiles } from '../../../support/memoryFiles';

test('a file that is open for output stays as it was on the host until it is closed', () => {
  const session = start({ NOTES: 'old\n' });
  for (const name of ['DSK1.NOTES', 'DSK1.NEW']) {
    session.must('OPEN', name, { mode: MODES.output });
    session.must('WRITE', name, { mode: MODES.output, data: 'new' });
  }
  expect([session.drives.wantsFlush, flushed(session)]).toEqual([false, { NOTES: 'old\n' }]);
  session.must('CLOSE', 'DSK1.NOTES', { mode: MODES.output });
  expect([session.drives.wantsFlush, flushed(session)]).toEqual([true, { NOTES: 'new\n' }]);
});

test('drives on one folder, or on a folder and one inside it, see the same files', () => {
  const session = new DeviceSession(memoryFiles({ '/work/out/log': 'one\n' }), { DSK1: '/work', DSK2: '/work/out' });
  session.writeLines('DSK2.LOG', ['two'], MODES.append);
  session.writeLines('DSK1.OUT.LOG', ['three'], MODES.append);
  expect(flushed(session)['out/log']).toBe('one\ntwo\nthree\n');
  session.must('OPEN', 'DSK2.LOG', { mode: MODES.input });
  expect(session.call('OPEN', 'DSK1.OUT.log', { mode: MODES.output }).error).toBe(0xe0);
});

test("the program's source and a mounted image cannot be changed through the folder", () => {
  const files = memoryFiles({ '/work/src/MAIN': ' END\n', '/work/w.dsk': floppyImage() });
  const session = new DeviceSession(files, { HDS1: '/work', DSK2: '/work/w.dsk' });
  session.drives.guardSources(['/work/src/MAIN']);
  expect(session.call('OPEN', 'HDS1.SRC.MAIN', { mode: MODES.output }).error).toBe(0x20);
  expect(session.warnings).toEqual(["OPEN HDS1.SRC.MAIN failed: /work/src/MAIN is the running program's source."]);
  const others = [
    session.call('DELETE', 'HDS1.SRC.MAIN'),
    session.rename('HDS1.SRC.MAIN', 'X'),
    session.rename('HDS1.SRC.', 'X'),
    session.call('SAVE', 'HDS1.W/DSK'),
  ];
  expect(others.map(({ error }) => error)).toEqual([0x20, 0x20, 0x20, 0x20]);
  flushed(session);
  expect(files.changes).toEqual([]);
});

test('a file that something else changed or made meanwhile is left alone', () => {
  const session = start({ NOTES: 'old\n', GONE: 'old\n' });
  for (const name of ['NOTES', 'NEW', 'FINE']) session.writeLines(`DSK1.${name}`, ['ours']);
  session.must('DELETE', 'DSK1.GONE');
  for (const name of ['NOTES', 'NEW', 'GONE']) session.files.put(`/work/${name}`, 'new\n');
  expect(session.drives.flush()).toEqual(
    ['NOTES', 'NEW'].map(
      (name) => `/work/${name} was changed by something else during the run, so it was left as it is`,
    ),
  );
  expect(session.files.changes).toEqual(['/work/FINE']);
});

test('on a full host, a renamed file keeps its old name until the new one can be written', () => {
  const session = start({ OLD: 'one\n' });
  session.rename('DSK1.OLD', 'NEW');
  session.files.failure = 'no space left on device';
  expect([session.drives.flush(), session.files.list('/work')]).toEqual([
    ['/work/NEW: no space left on device'],
    ['OLD'],
  ]);
  session.files.failure = undefined;
  expect(flushed(session)).toEqual({ NEW: 'one\n' });
});

test('a read-only folder or mount gives error >20, and can still be read', () => {
  const files = memoryFiles({ '/work/A': 'one\n', '/other/A': 'one\n' });
  files.setWritable('/work', false);
  const session = new DeviceSession(files, { DSK1: '/work' });
  session.drives.mount('DSK2', '/other', { readOnly: true });
  for (const device of ['DSK1', 'DSK2']) {
    expect(session.readLines(`${device}.A`, MODES.update)).toEqual(['one']);
    session.must('OPEN', `${device}.A`, { mode: MODES.append });
    const calls = [
      ['WRITE', 'A'],
      ['SAVE', 'B'],
      ['SAVE', 'SUB.'],
      ['DELETE', 'A'],
      ['PROTECT', 'A'],
      ['BWRITE', 'A'],
      ['RENAME', 'A'],
    ];
    const errors = calls.map(
      ([operation, name]) =>
        session.call(operation, `${device}.${name}`, { mode: MODES.append, data: 'C'.padEnd(10) }).error,
    );
    expect(errors).toEqual(calls.map(() => 0x20));
  }
  flushed(session);
  expect(files.changes).toEqual([]);
});

test('a TIFILES file that is cut short is named, listed, and not replaced', () => {
  const session = start({ CUT: encodeTiFile(programFile('CUT', pattern(1000))).slice(0, 400) });
  expect(session.call('SAVE', 'DSK1.CUT', { data: 'x' }).error).toBe(0xc0);
  expect(session.warnings[0]).toContain('/work/CUT: the file is cut short: its header names 4 sectors, but it holds 2');
  expect(session.catalog('DSK1.')).toEqual(['CUT']);
});

test('a file beyond the limit is refused at once', () => {
  const header = Uint8Array.of(0, 0, 1, 0, 0, 0, ...Array(12).fill(0), 1, 0);
  expect(start().call('BWRITE', 'HDS1.HUGE', { data: header, count: 0 }).error).toBe(0x80);
});

test("the program's version of a file is kept when its folder has gone meanwhile", () => {
  const rescued = [];
  const undo = { record() {}, rescue: (_, bytes) => (rescued.push(stringOf(bytes)), '/undo/A') };
  const session = new DeviceSession(memoryFiles({ '/work/OUT/': '' }), { HDS1: '/work' }, undo);
  session.writeLines('HDS1.OUT.A', ['ours']);
  session.files.remove('/work/OUT');
  expect(session.drives.flush()).toEqual(['/work/OUT: no such file or directory; the new version is in /undo/A']);
  expect(rescued).toEqual(['ours\n']);
});
