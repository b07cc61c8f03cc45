import { expect, test } from 'vitest';
import { bytesOf } from '../../../../src/geneve/storage/bytes';
import { MODES } from '../../../support/deviceSession';
import { again, flushed, start } from '../../../support/folderSession';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');

const FORMS = {
  LF: (text) => Buffer.from(text),
  'CR LF': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'a byte order mark': (text) => Buffer.from(`\ufeff${text}`),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'UTF-16': utf16,
  'UTF-16, high byte first': (text) => utf16(text).swap16(),
  'a ^Z': (text) => Buffer.from(`${text}\x1a`),
};

test.each(Object.entries(FORMS))(
  'texts with %s are read alike, and keep their name and form when added to',
  (_, form) => {
    const session = start({ 'Notes.txt': form('café\n\ntwo  \n') });
    expect(session.readLines('DSK1.NOTES')).toEqual(['café', '', 'two  ']);
    session.writeLines('DSK1.NOTES', ['thé'], MODES.append);
    expect(flushed(session)).toEqual({ 'Notes.txt': latin1(form('café\n\ntwo  \nthé\n')) });
  },
);

test.each(['NOTES', 'notes', 'notes.txt', 'NOTES.TXT', 'Notes.Txt'])('texts are found as %s', (hostName) => {
  const session = start({ [hostName]: 'one' });
  expect([session.readLines('DSK1.NOTES'), session.readLines('DSK1.notes'), session.catalog('DSK1.')]).toEqual([
    ['one'],
    ['one'],
    ['NOTES'],
  ]);
});

test('texts are never rewritten by a program that only reads them, in whichever mode', () => {
  const session = start({ 'notes.txt': 'one\r\ntwo\nno end' });
  for (const mode of [MODES.input, MODES.update, MODES.append]) session.readLines('DSK1.NOTES', mode);
  session.writeLines('DSK1.NOTES', [], MODES.update);
  session.catalog('DSK1.');
  flushed(session);
  expect(session.files.changes).toEqual([]);
});

test('texts keep long lines and foreign letters through an edit by way of a temporary file', () => {
  const long = 'x'.repeat(100);
  const session = start({ 'notes.txt': `日本\r\n${long}\r\nold\r\n中文\r\n` });
  const lines = session.readLines('DSK1.NOTES');
  expect(lines).toEqual(['??', long.slice(0, 80), long.slice(80), 'old', '??']);
  session.writeLines('DSK1.TEMP', lines.with(3, 'new'));
  session.must('DELETE', 'DSK1.NOTES');
  flushed(session);
  session.rename('DSK1.TEMP', 'NOTES');
  expect(flushed(session)).toEqual({ 'notes.txt': latin1(Buffer.from(`日本\r\n${long}\r\nnew\r\n中文\r\n`)) });
});

test('texts keep their bytes when renamed', () => {
  const bytes = utf16('日本\r\nno end');
  const session = start({ 'notes.txt': bytes });
  session.rename('DSK1.NOTES', 'MEMO');
  expect(flushed(session)).toEqual({ MEMO: latin1(bytes) });
});

test.each([
  ['written anew', (session) => session.writeLines('DSK1.NOTES', ['new'])],
  [
    'deleted and made again',
    (session) => {
      session.must('DELETE', 'DSK1.NOTES');
      session.writeLines('DSK1.NOTES', ['new']);
    },
  ],
])('texts keep their form when %s, and then renamed', (_, change) => {
  const session = start({ 'notes.txt': utf16('old\r\n') });
  change(session);
  session.rename('DSK1.NOTES', 'MEMO');
  expect(flushed(session)).toEqual({ MEMO: latin1(utf16('new\r\n')) });
});

test('texts keep their form when renamed, and then written anew', () => {
  const session = start({ 'notes.txt': 'old\r\n' });
  session.rename('DSK1.NOTES', 'MEMO');
  session.writeLines('DSK1.MEMO', ['new']);
  expect(flushed(session)).toEqual({ MEMO: 'new\r\n' });
});

test('texts keep their form through a save with a backup, whatever form a left-over temporary file has', () => {
  const session = start({ 'notes.txt': utf16('old\r\n'), TEMP: 'left over\n' });
  session.writeLines('DSK1.TEMP', ['new']);
  session.rename('DSK1.NOTES', 'BACKUP');
  flushed(session);
  session.rename('DSK1.TEMP', 'NOTES');
  expect(flushed(session)).toEqual({ 'notes.txt': latin1(utf16('new\r\n')), BACKUP: latin1(utf16('old\r\n')) });
});

test('texts in UTF-8 are read and written as that in spite of a stray byte, which stays', () => {
  const session = start({ NOTES: bytesOf('caf\xc3\xa9\n\xa9 1989\nth\xc3\xa9\n') });
  const lines = session.readLines('DSK1.NOTES');
  expect(lines).toEqual(['café', '© 1989', 'thé']);
  session.writeLines('DSK1.NOTES', ['für', ...lines]);
  expect(flushed(session)).toEqual({ NOTES: 'f\xc3\xbcr\ncaf\xc3\xa9\n\xa9 1989\nth\xc3\xa9\n' });
});

test('texts stay text when protected, by the read-only mark', () => {
  const session = start({ NOTES: 'one\n' });
  session.must('PROTECT', 'DSK1.NOTES', { mode: 1 });
  expect([flushed(session), session.files.stat('/work/NOTES').writable]).toEqual([{ NOTES: 'one\n' }, false]);
  const next = again(session);
  expect(next.call('BWRITE', 'DSK1.NOTES', { count: 1 }).error).toBe(0x20);
  next.must('PROTECT', 'DSK1.NOTES', { mode: 0 });
  next.writeLines('DSK1.NOTES', ['two']);
  expect([flushed(next), next.files.stat('/work/NOTES').writable]).toEqual([{ NOTES: 'two\n' }, true]);
});
