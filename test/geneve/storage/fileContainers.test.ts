import { expect, test } from 'vitest';
import { bytesOf, stringOf } from '../../../src/geneve/storage/bytes';
import { decodeTiFile, encodeTiFile } from '../../../src/geneve/storage/files/fileContainers';
import { recordFile, recordsOf } from '../../../src/geneve/storage/files/records';
import { parseType, typeName } from '../../../src/geneve/storage/files/tiFile';
import { decodeText } from '../../../src/geneve/storage/text';
import { emptyRecordsFile } from '../../support/disks';

/** DIS/FIX 100 with three records in two sectors, laid out as the format's description says. */
function tifiles(change) {
  const bytes = new Uint8Array(128 + 512);
  bytes.set([7, ...bytesOf('TIFILES'), 0, 2, 0x00, 2, 100, 100, 3, 0, ...bytesOf('THREE     ')]);
  ['a', 'b', 'c'].forEach((letter, n) => bytes.set(bytesOf(letter.repeat(100)), 128 + [0, 100, 256][n]));
  return change(bytes) ?? bytes;
}

test.each([
  ['as it should be', () => {}, 'THREE'],
  ['a first byte of 8', (bytes) => void (bytes[0] = 8), 'THREE'],
  ['a name padded with zeros', (bytes) => bytes.fill(0, 0x15, 0x1a), 'THREE'],
  ['filler for a name', (bytes) => bytes.set([0xca, 0x53, 0xca, 0x53], 0x10), ''],
  ['a swapped record count', (bytes) => bytes.set([0, 3], 0x0e), 'THREE'],
  ['a record count of 0', (bytes) => bytes.set([0, 0], 0x0e), 'THREE'],
  ['a short last sector', (bytes) => bytes.slice(0, 128 + 356), 'THREE'],
])('TIFILES with %s is read', (_, change, name) => {
  const file = decodeTiFile(tifiles(change));
  expect([file.name, typeName(file.header)]).toEqual([name, 'DIS/FIX 100']);
  expect(recordsOf(file).map(stringOf)).toEqual(['a', 'b', 'c'].map((letter) => letter.repeat(100)));
});

test('an empty file with reserved sectors stays empty', () => {
  const { header } = recordFile('R', parseType('DV80'), []);
  const data = new Uint8Array(512).fill(0xe5).fill(0, 256);
  expect(recordsOf(decodeTiFile(encodeTiFile({ name: 'R', header: { ...header, sectors: 2 }, data })))).toEqual([]);
});

test.each([
  // The headers that real MDOS gave these files in the probe `variable`.
  [[3, 0, 80, 80, 80, 80, 1], { sectors: 2, eofOffset: 0x53 }],
  [[200, 53], { sectors: 1, eofOffset: 0xff }],
  [[200, 54], { sectors: 2, eofOffset: 0x37 }],
  [[255, 255], { sectors: 2, eofOffset: 0 }],
])('variable records of %j bytes are packed as MDOS packs them', (lengths, header) => {
  const records = lengths.map((length) => new Uint8Array(length).fill(0xff));
  const file = recordFile('V', parseType('INT/VAR 255'), records);
  expect(file.header).toMatchObject(header);
  expect(recordsOf(file)).toEqual(records);
});

test.each([
  ['', []],
  ['\n', ['']],
  ['a\r\nb', ['a', 'b']],
  ['a\r\r\nb\r', ['a', 'b']],
  ['\xef\xbb\xbf\xc3\xa9\n\x1a\x1a', ['é']],
  ['\xe9\n', ['é']],
  ['o\0n\0e\0\n\0', ['one']],
])('the text %j has the lines %j', (bytes, lines) => {
  expect(decodeText(bytesOf(bytes))).toEqual(lines);
});

test('a file with more records than memory should hold is refused', () => {
  expect(() => recordsOf(decodeTiFile(emptyRecordsFile(4097)))).toThrow('more than the limit of 1048575 records');
});
