import { expect, test } from 'vitest';
import { bytesOf, stringOf } from '../../../../src/geneve/storage/bytes';
import { decodeTiFile, encodeTiFile } from '../../../../src/geneve/storage/files/fileContainers';
import { recordFile, recordsOf } from '../../../../src/geneve/storage/files/records';
import { parseType, typeName } from '../../../../src/geneve/storage/files/tiFile';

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
