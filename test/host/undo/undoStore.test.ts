import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { nodeFiles } from '../../../src/host/nodeFiles';
import { RunLog } from '../../../src/host/undo/runLog';
import { undoLastRun } from '../../../src/host/undo/undoLastRun';
import { runsIn, undoFolder } from '../../../src/host/undo/undoStore';
import { treeOf } from '../../support/disks';
import { rewrite, run } from '../../support/hostRun';
import { tempFolder } from '../../support/tempFolder';

/** Two runs on the folder /drive, with every kind of line. It stands for users' stores, and is never made anew. */
const VERSION_1 = 'test/host/undo/storeOfVersion1';

test('a store of version 1 takes back both of its runs', () => {
  const folder = tempFolder({ 'notes.txt': 'third\n', 'OLD/a': 'new\n', 'OUT/B': 'made\n' });
  cpSync(VERSION_1, undoFolder(), { recursive: true });
  for (const log of runsIn(undoFolder()).map((run) => `${run}/log.jsonl`)) {
    writeFileSync(log, readFileSync(log, 'utf8').replaceAll('"/drive/', `"${folder}/`));
  }

  undoLastRun(folder);
  expect(treeOf(nodeFiles, folder)).toEqual({
    [`${folder}/notes.txt`]: 'second\n',
    [`${folder}/GONE`]: 'gone\n',
    [`${folder}/empty/`]: '',
    [`${folder}/src/`]: '',
    [`${folder}/src/a`]: 'old\n',
  });
  const { mode, mtime } = statSync(`${folder}/GONE`);
  expect([mode & 0o777, mtime.toISOString()]).toEqual([0o640, '2026-01-31T12:00:00.000Z']);
  undoLastRun(folder);
  expect([readFileSync(`${folder}/notes.txt`, 'utf8'), runsIn(undoFolder())]).toEqual(['first\n', []]);
});

describe('a run of a later version', () => {
  const LATER = { 'log.jsonl': '{"version":2,"more":true}\nlines of another form\n', 1: 'a copy' };

  function addLaterRun(year) {
    const run = `${undoFolder()}/${year}0101T000000000Z-000000-00000000`;
    mkdirSync(run, { recursive: true });
    for (const [name, text] of Object.entries(LATER)) writeFileSync(`${run}/${name}`, text);
    return run;
  }

  test('is refused by name, and neither the store nor the files change', () => {
    const folder = tempFolder({ A: 'old\n' });
    rewrite(folder, 'new');
    const later = addLaterRun(9000);
    const before = treeOf(nodeFiles, `${folder}/..`);
    expect(() => undoLastRun(folder, { force: true })).toThrow(
      `${later}/log.jsonl is of version 2, and this release reads 1; undo with a later one`,
    );
    expect(treeOf(nodeFiles, `${folder}/..`)).toEqual(before);
  });

  test('is not cleared away for room, and does not hinder the runs after it', () => {
    const folder = tempFolder({ A: 'old\n' });
    const later = addLaterRun(2000);
    for (const text of ['one', 'two']) rewrite(folder, text, new RunLog(undoFolder(), { bytes: 2 ** 20, runs: 1 }));
    undoLastRun(folder);
    expect([readFileSync(`${folder}/A`, 'utf8'), readdirSync(later).sort()]).toEqual(['one\n', ['1', 'log.jsonl']]);
  });
});

test.each(['nonsense\n', 'null\n', '{}\n'])('a log with the line %j is named as damaged', (line) => {
  const folder = tempFolder({ A: 'old\n' });
  rewrite(folder, 'new');
  const log = `${runsIn(undoFolder())[0]}/log.jsonl`;
  appendFileSync(log, line);
  expect(() => undoLastRun(folder)).toThrow(`${log} is damaged`);
});

test('a run whose folder has been cleared away keeps a new copy before its next change', () => {
  const folder = tempFolder({ A: 'old\n' });
  run({ DSK1: folder }, (session) => {
    session.writeLines('DSK1.A', ['one']);
    session.drives.flush();
    rmSync(undoFolder(), { recursive: true });
    session.writeLines('DSK1.A', ['two']);
  });
  undoLastRun(folder);
  expect(readFileSync(`${folder}/A`, 'utf8')).toBe('one\n');
});

test('undo works after a run that was killed while it wrote its log', () => {
  const folder = tempFolder({ A: 'old\n' });
  rewrite(folder, 'new');
  appendFileSync(`${runsIn(undoFolder())[0]}/log.jsonl`, '{"kind":"ke');
  undoLastRun(folder);
  expect(readFileSync(`${folder}/A`, 'utf8')).toBe('old\n');
});

test.each([
  ['runs', { bytes: 2 ** 20, runs: 2 }],
  ['bytes', { bytes: 25_000, runs: 100 }],
])('the store forgets the oldest runs to stay within its %s', (_, limits) => {
  const folder = tempFolder({ A: '0\n'.repeat(5000) });
  for (const text of '123') {
    run(
      { DSK1: folder },
      (session) => session.writeLines('DSK1.A', Array(125).fill(text.repeat(79))),
      new RunLog(undoFolder(), limits),
    );
  }
  undoLastRun(folder);
  undoLastRun(folder);
  expect(readFileSync(`${folder}/A`, 'utf8')[0]).toBe('1');
  expect(() => undoLastRun(folder)).toThrow('no run to take back');
});

test('the store must have its copy before a file is replaced, but not before one is made', () => {
  const folder = tempFolder({ A: 'old\n', '../undo': 'a file is in the way' });
  const problems = run({ DSK1: folder }, (session) =>
    ['DSK1.A', 'DSK1.B'].forEach((name) => session.writeLines(name, ['new'])),
  );
  expect(problems).toEqual([
    expect.stringContaining(`${folder}/A was left as it is, since no copy could be kept for undo`),
  ]);
  expect(treeOf(nodeFiles, folder)).toEqual({ [`${folder}/A`]: 'old\n', [`${folder}/B`]: 'new\n' });
});
