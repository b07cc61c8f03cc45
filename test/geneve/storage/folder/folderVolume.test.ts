import { describe, expect, test } from 'vitest';
import { stringOf } from '../../../../src/geneve/storage/bytes';
import { flushed, start } from '../../../support/folderSession';

describe('directories', () => {
  test('are renamed with all that is in them, seen or not, and come back when time does', () => {
    const contents = { 'out/': '', 'out/.keep': '', 'out/deep/': '', 'out/deep/a.txt': 'old\n' };
    const session = start(contents);
    const before = session.save();
    session.rename('HDS1.OUT.', 'OLD');
    session.must('SAVE', 'HDS1.OUT.');
    session.writeLines('HDS1.OUT.B', ['new']);
    expect(flushed(session)).toEqual({
      'OLD/': '',
      'OLD/.keep': '',
      'OLD/deep/': '',
      'OLD/deep/a.txt': 'old\n',
      'OUT/': '',
      'OUT/B': 'new\n',
    });
    expect(session.readLines('HDS1.OLD.DEEP.A')).toEqual(['old']);
    session.restore(before);
    expect(flushed(session)).toEqual(contents);
  });

  test('may swap their names between two flushes', () => {
    const session = start({ 'A/1': 'a', 'B/2': 'b' });
    for (const [from, to] of ['AT', 'BA', 'TB']) session.rename(`HDS1.${from}.`, to);
    expect(flushed(session)).toEqual({ 'A/': '', 'A/2': 'b', 'B/': '', 'B/1': 'a' });
  });

  test('are removed once empty, but not with hidden files in them', () => {
    const session = start({ 'A/1': 'a', 'B/.hidden': 'b' });
    session.must('DELETE', 'HDS1.A.1');
    session.must('DELETE', 'HDS1.A.');
    expect(session.call('DELETE', 'HDS1.B.').error).toBe(0x20);
    expect(flushed(session)).toEqual({ 'B/': '', 'B/.hidden': 'b' });
  });

  test('may hold more files than a disk', () => {
    const session = start(Object.fromEntries(Array.from({ length: 140 }, (_, n) => [`F${n}`, ''])));
    expect(session.catalog('DSK1.')).toHaveLength(140);
  });
});

test("a folder's sectors are those of a floppy with its files, and cannot be written", () => {
  const session = start({ 'notes.txt': 'one\n' });
  session.must('BREAD', 'DSK1.', { count: 3 });
  const sectors = session.buffer(768);
  expect([stringOf(sectors.subarray(0, 16)), sectors[257], stringOf(sectors.subarray(512, 522))]).toEqual([
    'WORK      \x05\xa0\x12DSK',
    2,
    'NOTES     ',
  ]);
  session.must('BWRITE', 'DSK1.', { count: 1 });
  expect(session.call('BWRITE', 'DSK1.', { count: 1, record: 700 }).error).toBe(0x20);
  expect(session.call('FORMAT', 'DSK1.', { buffer: 40 << 16, record: 0x0202 }).error).toBe(0xc0);
});

test("a host file's time is that of the host's calendar", () => {
  const session = start({ NOTES: 'one\n' });
  session.files.localTime = () => Date.UTC(2014, 10, 15, 11, 43, 56);
  session.must('BREAD', 'DSK1.NOTES');
  // The stamp that xdm99's test disks have for that moment.
  expect([...session.buffer(18).subarray(14)]).toEqual([0x5d, 0x7c, 0x1d, 0x6f]);
});
