import { describe, expect, test } from 'vitest';
import { bytesOf, stringOf } from '../../../src/geneve/storage/bytes';
import { containerOf, decodeTiFile, encodeTiFile } from '../../../src/geneve/storage/files/fileContainers';
import { recordFile } from '../../../src/geneve/storage/files/records';
import { DIS_VAR_80, programFile } from '../../../src/geneve/storage/files/tiFile';
import { DeviceSession, MODES, pattern } from '../../support/deviceSession';
import { floppyImage, treeOf } from '../../support/disks';
import { memoryFiles } from '../../support/memoryFiles';

/** A run with the given files in /work, mounted as DSK1 and as HDS1. */
function start(contents = {}, options = {}) {
  const inWork = Object.entries(contents).map(([name, content]) => [`/work/${name}`, content]);
  return again({ files: memoryFiles({ '/work/': '', ...Object.fromEntries(inWork) }, options) });
}

const again = ({ files }) => new DeviceSession(files, { DSK1: '/work', HDS1: '/work' });

/** The host's files after a flush, by their path within /work. */
function flushed(session) {
  expect(session.drives.flush()).toEqual([]);
  return Object.fromEntries(
    Object.entries(treeOf(session.files, '/work')).map(([path, text]) => [path.slice('/work/'.length), text]),
  );
}

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');

describe('text files', () => {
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

  test.each(Object.entries(FORMS))('with %s are read alike, and keep their name and form when added to', (_, form) => {
    const session = start({ 'Notes.txt': form('café\n\ntwo  \n') });
    expect(session.readLines('DSK1.NOTES')).toEqual(['café', '', 'two  ']);
    session.writeLines('DSK1.NOTES', ['thé'], MODES.append);
    expect(flushed(session)).toEqual({ 'Notes.txt': latin1(form('café\n\ntwo  \nthé\n')) });
  });

  test.each(['NOTES', 'notes', 'notes.txt', 'NOTES.TXT', 'Notes.Txt'])('are found as %s', (hostName) => {
    const session = start({ [hostName]: 'one' });
    expect([session.readLines('DSK1.NOTES'), session.readLines('DSK1.notes'), session.catalog('DSK1.')]).toEqual([
      ['one'],
      ['one'],
      ['NOTES'],
    ]);
  });

  test('are never rewritten by a program that only reads them, in whichever mode', () => {
    const session = start({ 'notes.txt': 'one\r\ntwo\nno end' });
    for (const mode of [MODES.input, MODES.update, MODES.append]) session.readLines('DSK1.NOTES', mode);
    session.writeLines('DSK1.NOTES', [], MODES.update);
    session.catalog('DSK1.');
    flushed(session);
    expect(session.files.changes).toEqual([]);
  });

  test('keep long lines and foreign letters through an edit by way of a temporary file', () => {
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

  test('keep their bytes when renamed', () => {
    const bytes = utf16('日本\r\nno end');
    const session = start({ 'notes.txt': bytes });
    session.rename('DSK1.NOTES', 'MEMO');
    expect(flushed(session)).toEqual({ MEMO: latin1(bytes) });
  });

  test('stay text when protected, by the read-only mark', () => {
    const session = start({ NOTES: 'one\n' });
    session.must('PROTECT', 'DSK1.NOTES', { mode: 1 });
    expect([flushed(session), session.files.stat('/work/NOTES').writable]).toEqual([{ NOTES: 'one\n' }, false]);
    const next = again(session);
    expect(next.call('BWRITE', 'DSK1.NOTES', { count: 1 }).error).toBe(0x20);
    next.must('PROTECT', 'DSK1.NOTES', { mode: 0 });
    next.writeLines('DSK1.NOTES', ['two']);
    expect([flushed(next), next.files.stat('/work/NOTES').writable]).toEqual([{ NOTES: 'two\n' }, true]);
  });
});

describe('the form of a file on the host', () => {
  test.each([
    ['plain text', ['one', '', '\ttwo '], undefined],
    ['a line feed in a record', ['one\ntwo'], 'tifiles'],
    ['a byte above >7F', ['\xc3\xa9'], 'tifiles'],
    ['a record of more than 80 bytes', ['x'.repeat(81)], 'tifiles'],
    ['lines that look like object code', ['00010NAME    A0000', ':'], 'tifiles'],
  ])('of a new DIS/VAR 80 file with %s loses nothing', (_, lines, container) => {
    const session = start();
    session.writeLines('DSK1.NEW', lines);
    expect(containerOf(bytesOf(flushed(session).NEW))).toBe(container);
    expect(again(session).readLines('DSK1.NEW')).toEqual(lines);
  });

  test.each(['tifiles', 'v9t9'])('stays %s', (container) => {
    const session = start({
      [`notes.${container}`]: encodeTiFile(recordFile('NOTES', DIS_VAR_80, [bytesOf('one')]), container),
    });
    session.writeLines('DSK1.NOTES', ['two'], MODES.append);
    expect(decodeTiFile(bytesOf(flushed(session)[`notes.${container}`]))).toMatchObject({ container, name: 'NOTES' });
    expect(again(session).readLines('DSK1.NOTES')).toEqual(['one', 'two']);
  });

  test('that has no header and is no text is a program, and stays without a header', () => {
    const session = start({ 'font.bin': pattern(300) });
    expect(session.load('DSK1.FONT/BIN')).toEqual(pattern(300));
    session.must('SAVE', 'DSK1.FONT/BIN', { data: pattern(200, 1) });
    expect(flushed(session)).toEqual({ 'font.bin': stringOf(pattern(200, 1)) });
  });

  test.each(['', '\n', '\r\n'])('that holds object code with the line end %j is DIS/FIX 80', (end) => {
    const records = ['00002NAME    A0000B045B7F000F', ':'].map((record) => record.padEnd(80));
    expect(start({ 'main.obj': records.join(end) + end }).readLines('DSK1.MAIN/OBJ', 0x04)).toEqual(records);
  });
});

describe('names', () => {
  const NAMES = [
    'abc',
    'ABC',
    'Abc',
    'CON',
    'nul/x',
    'COM1',
    '*?\\:"<>|',
    '/',
    '//',
    '/A',
    'A/',
    '%41',
    'A',
    '\x01',
    'X/TXT',
  ];

  test.each([true, false])(
    'that a host cannot hold or tell apart lead back to their files (case-blind: %s)',
    (caseBlind) => {
      const session = start({}, { caseBlind });
      NAMES.forEach((name, n) => session.must('SAVE', `DSK1.${name}`, { data: pattern(5, n) }));
      const hostNames = Object.keys(flushed(session));
      expect(new Set(hostNames.map((name) => name.toLowerCase())).size).toBe(NAMES.length);
      for (const name of hostNames) expect(name).not.toMatch(/[^ -~]|[\\/:*?"<>|]|^\.|\.$|^(con|nul|com1)(\.|$)/i);
      const next = again(session);
      NAMES.forEach((name, n) => expect(next.load(`DSK1.${name}`), name).toEqual(pattern(5, n)));
    },
  );

  test('from RENAME cannot lead out of the folder', () => {
    const session = start({ A: 'one\n', 'SUB/': '' });
    session.rename('DSK1.A', '../../X');
    session.rename('DSK1.SUB.', '..');
    flushed(session);
    expect([session.files.list('/'), session.files.list('/work').length]).toEqual([['work'], 2]);
  });

  test('of the host that collide or are too long all get one of their own', () => {
    const header = encodeTiFile(programFile('INVADERS', pattern(5)));
    const session = start({
      IO: '1',
      io: '2',
      'io.txt': '3',
      'a long name.txt': '4',
      'a long name too': '5',
      'Space Invaders.tfi': header,
      '.git/': '',
    });
    const names = session.catalog('DSK1.');
    expect(names).toEqual(['A_LONG_N~1', 'A_LONG_N~2', 'INVADERS', 'IO', 'IO/TXT', 'io']);
    expect(['IO', 'io', 'IO/TXT'].map((name) => session.readLines(`DSK1.${name}`)[0])).toEqual(['1', '2', '3']);
  });

  test('of a file and a directory may be the same', () => {
    const session = start();
    session.must('SAVE', 'HDS1.SRC.');
    session.writeLines('HDS1.SRC', ['file']);
    session.writeLines('HDS1.SRC.A', ['inside']);
    flushed(session);
    expect(['HDS1.SRC', 'HDS1.SRC.A'].map((name) => again(session).readLines(name))).toEqual([['file'], ['inside']]);
  });
});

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

describe('what could be lost', () => {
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
    expect(session.warnings[0]).toContain('/work/CUT: the file is cut short: its header names 4 sectors, but 2 follow');
    expect(session.catalog('DSK1.')).toEqual(['CUT']);
  });

  test('a file beyond the limit is refused at once', () => {
    const header = Uint8Array.of(0, 0, 1, 0, 0, 0, ...Array(12).fill(0), 1, 0);
    expect(start().call('BWRITE', 'HDS1.HUGE', { data: header, count: 0 }).error).toBe(0x80);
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
