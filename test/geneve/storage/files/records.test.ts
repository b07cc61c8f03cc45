import { expect, test } from 'vitest';
import { decodeTiFile } from '../../../../src/geneve/storage/files/fileContainers';
import { recordFile, recordsOf } from '../../../../src/geneve/storage/files/records';
import { parseType } from '../../../../src/geneve/storage/files/tiFile';
import { emptyRecordsFile } from '../../../support/disks';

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

test('a file with more records than memory should hold is refused', () => {
  expect(() => recordsOf(decodeTiFile(emptyRecordsFile(4097)))).toThrow('more than the limit of 1048575 records');
});
