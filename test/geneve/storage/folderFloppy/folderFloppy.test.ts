import { describe, expect, test } from 'vitest';
import { bytesOf } from '../../../../src/geneve/storage/bytes';
import { Drives } from '../../../../src/geneve/storage/drives/drives';
import { recordFile } from '../../../../src/geneve/storage/files/records';
import { DIS_VAR_80 } from '../../../../src/geneve/storage/files/tiFile';
import { ImageVolume } from '../../../../src/geneve/storage/fileSystem/imageVolume';
import { floppyOfFolder } from '../../../../src/geneve/storage/folderFloppy/floppyOfFolder';
import { FolderFloppy } from '../../../../src/geneve/storage/folderFloppy/folderFloppy';
import { writeWholeFile } from '../../../../src/geneve/storage/volume';
import { treeOf } from '../../../support/disks';
import { memoryFiles, memoryJournal } from '../../../support/memoryFiles';

const FILES = { '/w/notes.txt': 'one\r\ntwo\r\n', '/w/main.a99': ' END\n', '/w/sub/inner': 'deep\n' };

/** The floppy is changed here as MDOS would change it, and `follow` stands for the end of that call. */
function mounted(contents = FILES) {
  const files = memoryFiles(contents);
  const drives = new Drives(files, memoryJournal());
  drives.mount('DSK1', '/w');
  drives.guardSources(['/w/main.a99']);
  const folder = drives.mounted.get('DSK1').volume();
  const { disk, warnings } = floppyOfFolder(folder, '/w');
  const floppy = new FolderFloppy(folder, '/w', disk);
  const directory = (...path) => new ImageVolume(disk).directory(path);
  const write = (name, line, ...path) =>
    writeWholeFile(directory(...path), recordFile(name, DIS_VAR_80, [bytesOf(line)]));
  function follow({ removes = false, raw = false, open = [] } = {}) {
    floppy.follow({ removes, raw, isBeingWritten: (path) => open.includes(path) });
    expect(drives.flush()).toEqual([]);
    return treeOf(files, '/w');
  }
  return { files, drives, disk, floppy, warnings, directory, write, follow, before: treeOf(files, '/w') };
}

describe('a folder as a floppy', () => {
  test('has its files and subfolders, and leaves the host alone while nothing changes', () => {
    const { files, directory, follow, warnings } = mounted();
    expect([directory().fileNames(), directory('SUB').fileNames()]).toEqual([['MAIN/A99', 'NOTES'], ['INNER']]);
    follow({ removes: true, raw: true });
    expect([files.changes, warnings]).toEqual([[], []]);
  });

  test.each([
    [100_000, 1440],
    [300_000, 2880],
  ])('with %i bytes has %i sectors', (size, sectors) => {
    expect(mounted({ '/w/BIG': new Uint8Array(size) }).disk.sectorCount).toBe(sectors);
  });

  test('names the subfolders that it lacks', () => {
    const folders = ['a/deeper/x', 'b/x', 'c/x', 'd/x'].map((path) => [`/w/${path}`, 'x']);
    const { warnings } = mounted({ ...Object.fromEntries(folders), '/w/big/x': new Uint8Array(800_000) });
    expect(warnings).toEqual([expect.stringMatching(/left out are A.DEEPER, BIG, D$/)]);
  });

  test('gives back new files, and renamed ones in the form that they had', () => {
    const { directory, write, follow, before } = mounted();
    write('NEW', 'fresh', 'SUB');
    follow();
    directory().rename('NOTES', 'KEPT', 0);
    directory().renameDirectory('SUB', 'MOVED');
    expect(follow({ removes: true })).toEqual({
      '/w/KEPT': 'one\r\ntwo\r\n',
      '/w/main.a99': before['/w/main.a99'],
      '/w/MOVED/': '',
      '/w/MOVED/inner': 'deep\n',
      '/w/MOVED/NEW': expect.stringMatching(/^fresh\r?\n$/),
    });
  });

  test('keeps the old file while the new one is open', () => {
    const { write, follow, before } = mounted();
    write('NOTES', 'half');
    expect(follow({ open: ['NOTES'] })).toEqual(before);
    expect(follow()['/w/notes.txt']).toBe('half\r\n');
  });

  test('removes a file only for a DELETE, and a directory once it is empty', () => {
    const { directory, follow } = mounted();
    directory().remove('NOTES');
    follow({ raw: true });
    directory('SUB').remove('INNER');
    follow({ removes: true });
    directory().removeDirectory('SUB');
    expect(Object.keys(follow({ removes: true }))).toEqual(['/w/main.a99', '/w/notes.txt']);
  });

  test.each([
    ['a source', ({ write }) => write('MAIN/A99', 'gone'), /MAIN\/A99 did not reach \/w: .*program's source/],
    ['another letter case', ({ write }) => write('notes', 'other'), /notes did not reach \/w/],
    ['a damaged disk', ({ disk }) => disk.write(1, new Uint8Array(256).fill(1)), /\/w gets no more changes/],
  ])('leaves the host as it is, and says why: %s', (_, change, problem) => {
    const session = mounted();
    change(session);
    expect(session.follow({ raw: true, removes: true })).toEqual(session.before);
    expect(session.floppy.problems).toEqual([expect.stringMatching(problem)]);
  });

  test('goes back in time with the drives', () => {
    const { drives, disk, floppy, write, follow, before } = mounted();
    const state = { drives: drives.save(), disk: disk.save(), floppy: floppy.save() };
    write('NEW', 'fresh');
    expect(follow()).toHaveProperty(['/w/NEW']);
    drives.restore(state.drives);
    disk.restore(state.disk);
    floppy.restore(state.floppy);
    expect(follow()).toEqual(before);
  });
});
