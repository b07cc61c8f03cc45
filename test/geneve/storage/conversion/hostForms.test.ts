import { describe, expect, test } from 'vitest';
import { bytesOf, stringOf } from '../../../../src/geneve/storage/bytes';
import { containerOf, decodeTiFile, encodeTiFile } from '../../../../src/geneve/storage/files/fileContainers';
import { recordFile } from '../../../../src/geneve/storage/files/records';
import { DIS_VAR_80 } from '../../../../src/geneve/storage/files/tiFile';
import { MODES, pattern } from '../../../support/deviceSession';
import { again, flushed, start } from '../../../support/folderSession';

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
