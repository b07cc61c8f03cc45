import { expect, test } from 'vitest';
import { stringOf } from '../../../../src/geneve/storage/bytes';
import { DeviceSession } from '../../../support/deviceSession';
import { memoryFiles } from '../../../support/memoryFiles';

const SWITCHES = 0x80;

test.each([
  ['PIO', 0x12, 'AB\r\n'],
  ['PIO', 0x02, 'AB'],
  ['RS232/2', 0x1a, '\x02AB'],
  ['PIO.CR', 0x12 | SWITCHES, 'AB'],
  ['PIO/1.LF', 0x12 | SWITCHES, 'AB\r'],
  ['RS232.BA=9600.DA=8.PA=N.NU', 0x12 | SWITCHES, 'AB\r\0\0\0\0\0\0\n'],
  ['PIO.CR', 0x12, 'AB\r\n'],
])('a WRITE to %s in mode %d sends %j', (name, mode, sent) => {
  const session = new DeviceSession();
  session.must('WRITE', name, { mode, data: 'AB' });
  expect(session.output).toBe(sent);
});

test.each([
  ['OPEN', 'RS232.BA=9601', 0x92, 0x40],
  ['OPEN', 'RS232.DA=6', 0x92, 0x40],
  ['OPEN', 'RS232.XX', 0x92, 0x40],
  ['OPEN', 'PIO.BA=9601', 0x92, 0x00],
  ['OPEN', 'PIO', 0x13, 0x40],
  ['SAVE', 'PIO', 0x00, 0x60],
  ['DELETE', 'PIO', 0x00, 0x00],
  ['READ', 'RS232', 0x14, 0xc0],
])('%s %s in mode %d gives error %d', (operation, name, mode, error) => {
  expect(new DeviceSession().call(operation, name, { mode }).error).toBe(error);
});

test('OPEN turns a length of 0 into 80, and returns it as the count', () => {
  expect(new DeviceSession().must('OPEN', 'PIO', { mode: 0x12 })).toMatchObject({ recordLength: 80, count: 80 });
});

test('output replaces a mounted file, and going back brings the old one back', () => {
  const files = memoryFiles({ '/out/print.txt': 'old' });
  const session = new DeviceSession(files, { 'PIO/1': '/out/print.txt', RS232: '/out/unused.txt' });
  const start = session.save();
  session.writeLines('PIO', ['one', 'two']);
  expect(session.drives.wantsFlush).toBe(true);
  session.drives.flush();
  expect([files.text('/out/print.txt'), files.list('/out'), session.output]).toEqual([
    'one\r\ntwo\r\n',
    ['print.txt'],
    '',
  ]);
  session.restore(start);
  session.drives.flush();
  expect(files.text('/out/print.txt')).toBe('old');
});

test('a file that the program reads is input: it is edited and echoed, and stays as it was', () => {
  const input = 'abx\x7fc\rsecond\nthird\r\n';
  const files = memoryFiles({ '/in.txt': input });
  const session = new DeviceSession(files, { RS232: '/in.txt' });
  session.must('WRITE', 'RS232', { mode: 0x00, data: '? ' });
  expect(session.readLines('RS232', 0x10)).toEqual(['abc', 'second', 'third']);
  expect(session.output).toBe('? abxxc\r\nsecond\r\nthird\r\n');
  session.drives.flush();
  expect(files.changes).toEqual([]);
});

test('EC turns echo and editing off, and an internal record has a length byte', () => {
  const session = new DeviceSession(memoryFiles({ '/in': 'a\x7f\r\x02hi\x09' }), { RS232: '/in' });
  const read = (mode) => session.call('READ', 'RS232.EC', { mode: mode | SWITCHES, recordLength: 8 });
  expect(stringOf(session.buffer(read(0x14).count))).toBe('a\x7f');
  expect(stringOf(session.buffer(read(0x1c).count))).toBe('hi');
  expect([read(0x1c).error, session.output]).toEqual([0x80, '']);
});

test.each([
  ['an empty file is input too', { '/port': '' }, '', 'before\r\nafter\r\n'],
  ['a file that was not there takes the output all the same', {}, 'before\r\nafter\r\n', ''],
])('once the program reads, %s', (_, contents, inFile, shown) => {
  const files = memoryFiles({ '/other': '', ...contents });
  const session = new DeviceSession(files, { RS232: '/port' });
  session.writeLines('RS232', ['before']);
  expect(session.readLines('RS232')).toEqual([]);
  session.writeLines('RS232', ['after']);
  session.drives.flush();
  expect([files.text('/port'), session.output]).toEqual([inFile, shown]);
});
