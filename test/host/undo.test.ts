import {
  appendFileSync,
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import { nodeFiles } from '../../src/host/nodeFiles';
import { RunLog } from '../../src/host/undo/runLog';
import { undoLastRun } from '../../src/host/undo/undoLastRun';
import { runsIn, undoFolder } from '../../src/host/undo/undoStore';
import { DeviceSession, MODES } from '../support/deviceSession';
import { floppyImage, treeOf } from '../support/disks';
import { tempFolder } from '../support/tempFolder';

/** One run, which is flushed at its end. Returns the problems. */
function run(mounts, work, log = new RunLog()) {
  const session = new DeviceSession(nodeFiles, mounts, log);
  work(session);
  return session.drives.flush();
}

const rewrite = (folder, text, log) => run({ DSK1: folder }, (session) => session.writeLines('DSK1.A', [text]), log);

describe('undo', () => {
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

  test('works after a run that was killed while it wrote its log', () => {
    const folder = tempFolder({ A: 'old\n' });
    rewrite(folder, 'new');
    appendFileSync(`${runsIn(undoFolder())[0]}/log.jsonl`, '{"kind":"ke');
    undoLastRun(folder);
    expect(readFileSync(`${folder}/A`, 'utf8')).toBe('old\n');
  });

  test.each([
    ['runs', { bytes: 2 ** 20, runs: 2 }],
    ['bytes', { bytes: 25_000, runs: 100 }],
  ])('forgets the oldest runs to stay within its %s', (_, limits) => {
    const folder = tempFolder({ A: '0\n'.repeat(5000) });
    for (const text of '123')
      run(
        { DSK1: folder },
        (session) => session.writeLines('DSK1.A', Array(125).fill(text.repeat(79))),
        new RunLog(undoFolder(), limits),
      );
    undoLastRun(folder);
    undoLastRun(folder);
    expect(readFileSync(`${folder}/A`, 'utf8')[0]).toBe('1');
    expect(() => undoLastRun(folder)).toThrow('no run to take back');
  });

  test('must have its copy before a file is replaced, but not before one is made', () => {
    const folder = tempFolder({ A: 'old\n', '../undo': 'a file is in the way' });
    const problems = run({ DSK1: folder }, (session) =>
      ['DSK1.A', 'DSK1.B'].forEach((name) => session.writeLines(name, ['new'])),
    );
    expect(problems).toEqual([
      expect.stringContaining(`${folder}/A was left as it is, since no copy could be kept for undo`),
    ]);
    expect(treeOf(nodeFiles, folder)).toEqual({ [`${folder}/A`]: 'old\n', [`${folder}/B`]: 'new\n' });
  });
});

describe('links', () => {
  test('that lead out of a folder are neither seen nor written through', () => {
    const folder = tempFolder({ '../outside/SECRET': 'secret\n' });
    symlinkSync('../outside/SECRET', `${folder}/FILE`);
    symlinkSync('../outside', `${folder}/DIR`);
    symlinkSync('../outside/NONE', `${folder}/DANGLING`);
    symlinkSync('LOOP', `${folder}/LOOP`);
    const problems = run({ HDS1: folder }, (session) => {
      expect(session.catalog('HDS1.')).toEqual([]);
      expect(
        ['FILE', 'DIR.SECRET'].map((name) => session.call('OPEN', `HDS1.${name}`, { mode: MODES.input }).error),
      ).toEqual([0xe0, 0xe0]);
      session.must('SAVE', 'HDS1.DIR.');
      for (const name of ['FILE', 'DANGLING', 'DIR.SECRET']) session.writeLines(`HDS1.${name}`, ['ours']);
    });
    expect([problems, Object.values(treeOf(nodeFiles, `${folder}/../outside`))]).toEqual([[], ['secret\n']]);
  });

  test('within a folder, or to an image, stay links, and the file keeps its permissions', () => {
    const folder = tempFolder({ 'real/text': 'old\n', 'real/w.dsk': floppyImage('sssd') });
    chmodSync(`${folder}/real/text`, 0o600);
    symlinkSync('real/text', `${folder}/A`);
    symlinkSync('real/w.dsk', `${folder}/w.dsk`);
    run({ DSK1: folder, DSK2: `${folder}/w.dsk` }, (session) =>
      ['DSK1.A', 'DSK2.A'].forEach((name) => session.writeLines(name, ['new'])),
    );
    expect(['A', 'w.dsk'].map((name) => lstatSync(`${folder}/${name}`).isSymbolicLink())).toEqual([true, true]);
    expect([readFileSync(`${folder}/real/text`, 'utf8'), statSync(`${folder}/real/text`).mode & 0o777]).toEqual([
      'new\n',
      0o600,
    ]);
  });

  test('that appear during the run are not followed', () => {
    const folder = tempFolder({ '../outside/KEEP': '' });
    mkdirSync(`${folder}/SUB`);
    const problems = run({ HDS1: folder }, (session) => {
      session.writeLines('HDS1.SUB.A', ['ours']);
      nodeFiles.remove(`${folder}/SUB`);
      symlinkSync('../outside', `${folder}/SUB`);
    });
    expect([problems, readdirSync(`${folder}/../outside`)]).toEqual([
      [expect.stringContaining('changed by something else')],
      ['KEEP'],
    ]);
  });
});
