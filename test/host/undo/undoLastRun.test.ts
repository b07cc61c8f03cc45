import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import { nodeFiles } from '../../../src/host/nodeFiles';
import { undoLastRun } from '../../../src/host/undo/undoLastRun';
import { runsIn, undoFolder } from '../../../src/host/undo/undoStore';
import { floppyImage, treeOf } from '../../support/disks';
import { rewrite, run } from '../../support/hostRun';
import { tempFolder } from '../../support/tempFolder';

test('takes back all that a run did to a folder, however often it was flushed', () => {
  const folder = tempFolder({
    'notes.txt': 'old\r\n',
    GONE: 'gone\n',
    LOCK: 'lock\n',
    'src/a': 'a\n',
    'empty/b': 'b\n',
  });
  chmodSync(`${folder}/GONE`, 0o640);
  const before = treeOf(nodeFiles, folder);
  const stats = () =>
    ['GONE', 'LOCK']
      .map((name) => statSync(`${folder}/${name}`))
      .map(({ mode, mtimeMs }) => [mode, Math.round(mtimeMs / 10)]);
  const statsBefore = stats();
  run({ HDS1: folder }, (session) => {
    const steps = [
      () => session.writeLines('HDS1.NOTES', ['one']),
      () => session.writeLines('HDS1.NOTES', ['two']),
      () => session.writeLines('HDS1.SRC.A', ['before the rename']),
      () => session.rename('HDS1.SRC.', 'OLD'),
      () => session.writeLines('HDS1.OLD.A', ['after it']),
      () => session.must('SAVE', 'HDS1.SRC.'),
      () => session.writeLines('HDS1.SRC.A', ['new']),
      () => session.must('PROTECT', 'HDS1.LOCK', { mode: 1 }),
      ...['GONE', 'EMPTY.B', 'EMPTY.'].map((name) => () => session.must('DELETE', `HDS1.${name}`)),
    ];
    for (const step of steps) {
      step();
      expect(session.drives.flush()).toEqual([]);
    }
  });
  expect(readdirSync(folder).sort()).toEqual(['LOCK', 'OLD', 'SRC', 'notes.txt']);
  undoLastRun(folder);
  expect([treeOf(nodeFiles, folder), stats(), runsIn(undoFolder())]).toEqual([before, statsBefore, []]);
});

test('goes by path, and passes over runs that changed nothing there', () => {
  const folder = tempFolder({ 'w.dsk': floppyImage('sssd'), 'files/A': 'old\n' });
  const mounts = { DSK1: `${folder}/files`, DSK2: `${folder}/w.dsk` };
  run(mounts, (session) => ['DSK1.A', 'DSK2.A'].forEach((name) => session.writeLines(name, ['new'])));
  run(mounts, (session) => session.readLines('DSK1.A'));
  undoLastRun(mounts.DSK2);
  expect([readFileSync(mounts.DSK2).equals(floppyImage('sssd')), readFileSync(`${mounts.DSK1}/A`, 'utf8')]).toEqual([
    true,
    'new\n',
  ]);
  undoLastRun(mounts.DSK1);
  expect(readFileSync(`${mounts.DSK1}/A`, 'utf8')).toBe('old\n');
});

test('does not destroy what was edited after the run', () => {
  const folder = tempFolder({ A: 'old\n' });
  rewrite(folder, 'new');
  writeFileSync(`${folder}/A`, 'edited\n');
  expect(() => undoLastRun(folder)).toThrow(`${folder}/A: changed since that run, so nothing was undone`);
  const [aside] = undoLastRun(folder, { force: true });
  expect([`${folder}/A`, aside.split(' as ')[1]].map((path) => readFileSync(path, 'utf8'))).toEqual([
    'old\n',
    'edited\n',
  ]);
});

test('does not destroy what was edited in a folder that has been renamed back by hand', () => {
  const folder = tempFolder({ 'SRC/A': 'old\n' });
  run({ HDS1: folder }, (session) => {
    session.writeLines('HDS1.SRC.A', ['new']);
    session.drives.flush();
    session.rename('HDS1.SRC.', 'OLD');
  });
  renameSync(`${folder}/OLD`, `${folder}/SRC`);
  writeFileSync(`${folder}/SRC/A`, 'edited\n');
  expect(() => undoLastRun(folder)).toThrow(`${folder}/SRC/A: changed since that run`);
});

test('takes back folders that have swapped their names', () => {
  const folder = tempFolder({ 'A/F': 'a\n', 'B/F': 'b\n' });
  const before = treeOf(nodeFiles, folder);
  run({ HDS1: folder }, (session) => {
    session.writeLines('HDS1.A.F', ['new']);
    for (const [from, to] of ['AT', 'BA', 'TB']) {
      session.drives.flush();
      session.rename(`HDS1.${from}.`, to);
    }
  });
  undoLastRun(folder);
  expect(treeOf(nodeFiles, folder)).toEqual(before);
});

test("names what is in the way of a folder's old name, and goes on once it is moved", () => {
  const folder = tempFolder({ 'SRC/A': 'old\n' });
  run({ HDS1: folder }, (session) => session.rename('HDS1.SRC.', 'OLD'));
  writeFileSync(`${folder}/SRC`, 'new\n');
  expect(() => undoLastRun(folder)).toThrow(`${folder}/SRC is in the way`);
  renameSync(`${folder}/SRC`, `${folder}/MOVED`);
  undoLastRun(folder);
  expect(readdirSync(folder).sort()).toEqual(['MOVED', 'SRC']);
});

test('keeps every file that it sets aside, also those of one name', () => {
  const folder = tempFolder({ 'X/A': 'old\n', 'Y/A': 'old\n' });
  run({ HDS1: folder }, (session) => ['HDS1.X.A', 'HDS1.Y.A'].forEach((name) => session.writeLines(name, ['new'])));
  const copies = ['X', 'Y'].map((name) => {
    writeFileSync(`${folder}/${name}/A`, name);
    return undoLastRun(`${folder}/${name}`, { force: true })[0].split(' as ')[1];
  });
  expect(copies.map((path) => readFileSync(path, 'utf8'))).toEqual(['X', 'Y']);
});

describe.skipIf(process.platform === 'win32')('a symbolic link', () => {
  const write = (session) => session.writeLines('DSK1.A', ['new']);
  const remove = (session) => session.must('DELETE', 'DSK1.A');
  const rename = (session) => session.rename('DSK1.A', 'B');

  function afterRun(...steps) {
    const folder = tempFolder({ 'real/text': 'old\n' });
    symlinkSync('real/text', `${folder}/A`);
    run({ DSK1: folder }, (session) => {
      for (const step of steps) {
        step(session);
        expect(session.drives.flush()).toEqual([]);
      }
    });
    return folder;
  }

  test.each([
    ['deleted', [remove]],
    ['renamed', [rename]],
    ['written through', [write]],
    ['written through, then deleted', [write, remove]],
    ['deleted, then made again as a file', [remove, write]],
  ])('comes back, with its file, when it was %s', (_, steps) => {
    const folder = afterRun(...steps);
    undoLastRun(folder);
    expect(readdirSync(folder).sort()).toEqual(['A', 'real']);
    expect([readlinkSync(`${folder}/A`), readFileSync(`${folder}/A`, 'utf8')]).toEqual(['real/text', 'old\n']);
  });

  test('names the run that wrote through it', () => {
    const folder = afterRun(write);
    undoLastRun(`${folder}/A`);
    expect(readFileSync(`${folder}/real/text`, 'utf8')).toBe('old\n');
  });

  test('comes back without harm to later edits of its file', () => {
    const folder = afterRun(remove);
    writeFileSync(`${folder}/real/text`, 'edited\n');
    undoLastRun(folder);
    expect(readFileSync(`${folder}/A`, 'utf8')).toBe('edited\n');
  });

  test('comes back as a file if its own is gone', () => {
    const folder = afterRun(remove);
    rmSync(`${folder}/real/text`);
    undoLastRun(folder);
    expect([lstatSync(`${folder}/A`).isFile(), readFileSync(`${folder}/A`, 'utf8')]).toEqual([true, 'old\n']);
  });
});
