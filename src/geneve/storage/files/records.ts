import { getWord, joinBytes, resized, SECTOR_SIZE, sectorOf, sectorsFor } from '../bytes';
import { StorageError } from '../storageError';
import { bytesUsed, emptyHeader, isVariable, type FileHeader, type FileType, type TiFile } from './tiFile';

/** Ends the variable records of a sector. At offset 0 it is the length 255 instead. */
const END_OF_SECTOR = 0xff;
/** As many as a fixed file can count. Empty variable records take a byte each in a file, but a hundred in memory. */
const MOST_RECORDS = 0xfffff;

/** Where a fixed record starts, in bytes from the start of the file. */
export function fixedRecordOffset(header: FileHeader, record: number): number {
  const length = header.recordLength || SECTOR_SIZE;
  if (header.extended) return record * length;
  const perSector = Math.floor(SECTOR_SIZE / length);
  return Math.floor(record / perSector) * SECTOR_SIZE + (record % perSector) * length;
}

/** The sectors that `count` fixed records take. */
export function sectorsForFixed(header: FileHeader, count: number): number {
  return count === 0 ? 0 : sectorsFor(fixedRecordOffset(header, count - 1) + (header.recordLength || SECTOR_SIZE));
}

/** Whether a variable record of `length` bytes fits at `offset`, with its length byte and the end mark. */
export function fitsInSector(offset: number, length: number): boolean {
  return offset === 0 || offset + 1 + length < SECTOR_SIZE;
}

/** Whether a sector's variable records end at `offset`. */
export function endsSector(sector: Uint8Array, offset: number): boolean {
  return offset >= SECTOR_SIZE || (offset > 0 && sector[offset] === END_OF_SECTOR);
}

/**
 * The records of a file that is no program. They share the file's bytes. Those that a damaged file lacks are left out.
 * Throws a StorageError if there are too many to hold.
 */
export function recordsOf({ header, data }: TiFile): Uint8Array[] {
  if (!isVariable(header)) return fixedRecords(header, data);
  const used = Math.min(header.records, header.sectors);
  return header.extended
    ? streamedRecords(data.subarray(0, bytesUsed(used, header.eofOffset)))
    : variableRecords(data, used);
}

function fixedRecords(header: FileHeader, data: Uint8Array): Uint8Array[] {
  const records = [];
  for (let n = 0; n < header.records; n++) {
    const start = fixedRecordOffset(header, n);
    if (start >= data.length) break;
    records.push(data.subarray(start, start + (header.recordLength || SECTOR_SIZE)));
  }
  return records;
}

function variableRecords(data: Uint8Array, sectors: number): Uint8Array[] {
  const records: Uint8Array[] = [];
  for (let n = 0; n < sectors; n++) {
    const sector = sectorOf(data, n);
    for (let at = 0; !endsSector(sector, at); at += 1 + sector[at]) {
      addRecord(records, sector.subarray(at + 1, at + 1 + sector[at]));
    }
  }
  return records;
}

function streamedRecords(data: Uint8Array): Uint8Array[] {
  const records: Uint8Array[] = [];
  for (let at = 0; at + 2 <= data.length; at += 2 + getWord(data, at)) {
    addRecord(records, data.subarray(at + 2, at + 2 + getWord(data, at)));
  }
  return records;
}

function addRecord(records: Uint8Array[], record: Uint8Array): void {
  if (records.push(record) <= MOST_RECORDS) return;
  throw new StorageError('full', `the file has more than the limit of ${MOST_RECORDS} records`);
}

/** Packs records of up to 255 bytes into a file. A short fixed record is filled up with `padding`, a long one is cut. */
export function recordFile(name: string, type: FileType, records: readonly Uint8Array[], padding = 0x20): TiFile {
  const empty = emptyHeader(type);
  if (isVariable(type)) {
    const { data, eofOffset } = packVariable(records);
    const sectors = data.length / SECTOR_SIZE;
    return { name, header: { ...empty, sectors, records: sectors, eofOffset }, data };
  }
  const sectors = sectorsForFixed(empty, records.length);
  const data = new Uint8Array(sectors * SECTOR_SIZE);
  records.forEach((record, n) => {
    const start = fixedRecordOffset(empty, n);
    data.fill(padding, start, start + type.recordLength).set(record.subarray(0, type.recordLength), start);
  });
  return { name, header: { ...empty, sectors, records: records.length }, data };
}

function packVariable(records: readonly Uint8Array[]): { data: Uint8Array; eofOffset: number } {
  const sectors: Uint8Array[] = [];
  let at = SECTOR_SIZE;
  for (const record of records) {
    if (!fitsInSector(at, record.length)) {
      sectors.push(new Uint8Array(SECTOR_SIZE));
      at = 0;
    }
    at = putVariableRecord(sectors[sectors.length - 1], at, record);
  }
  return { data: joinBytes(sectors), eofOffset: at % SECTOR_SIZE };
}

/** Writes a record and the end mark into a sector. Returns the offset after the record. */
export function putVariableRecord(sector: Uint8Array, offset: number, record: Uint8Array): number {
  const end = offset + 1 + record.length;
  sector[offset] = record.length;
  sector.set(record, offset + 1);
  if (end < SECTOR_SIZE) sector[end] = END_OF_SECTOR;
  return end;
}

/** Cuts bytes into pieces of `length`; the last is filled up with zeros. */
export function cutIntoRecords(bytes: Uint8Array, length: number): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / length) }, (_, n) =>
    resized(bytes.subarray(n * length, (n + 1) * length), length),
  );
}
