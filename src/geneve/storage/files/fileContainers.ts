import { counted } from '../../../common/counted';
import {
  bytesOf,
  getLittleWord,
  getLong,
  getName,
  getWord,
  hasText,
  joinBytes,
  NAME_LENGTH,
  resized,
  SECTOR_SIZE,
  sectorsFor,
  setLittleWord,
  setLong,
  setName,
  setWord,
} from '../bytes';
import { sectorsForFixed } from './records';
import {
  decodeHeaderBlock,
  encodeHeaderBlock,
  FLAG,
  highNibblesOf,
  isProgram,
  isVariable,
  TYPE_FLAGS,
  type FileHeader,
  type TiFile,
} from './tiFile';

/** The two ways to keep a TI file on another computer: a header of 128 bytes, then its sectors. */
export type FileContainer = 'tifiles' | 'v9t9';

export const CONTAINER_HEADER_SIZE = 128;
const KNOWN_FLAGS = TYPE_FLAGS | FLAG.protected | FLAG.changed | FLAG.emulate;

const TIFILES = {
  signature: 0x01,
  sectors: 0x08,
  flags: 0x0a,
  recordsPerSector: 0x0b,
  eofOffset: 0x0c,
  recordLength: 0x0d,
  records: 0x0e,
  name: 0x10,
  hasStamps: 0x1c,
  created: 0x1e,
  updated: 0x22,
  /** The format has no place for what only hard disks store, so it follows a mark of ours in the unused part. */
  hardDiskMark: 0x7a,
  highNibbles: 0x7d,
  extendedLength: 0x7e,
} as const;
const HARD_DISK_MARK = 'EXT';

/** Judges by the first 128 bytes and the size. */
export function containerOf(bytes: Uint8Array): FileContainer | undefined {
  if ((bytes[0] === 7 || bytes[0] === 8) && hasText(bytes, TIFILES.signature, 'TIFILES')) return 'tifiles';
  return looksLikeV9t9(bytes) ? 'v9t9' : undefined;
}

/** The format has no signature: it is the start of a file descriptor record. */
function looksLikeV9t9(bytes: Uint8Array): boolean {
  if (bytes.length < CONTAINER_HEADER_SIZE || !isPlausibleName(getName(bytes, 0))) return false;
  const header = decodeHeaderBlock(bytes.subarray(NAME_LENGTH));
  const present = sectorsFor(bytes.length - CONTAINER_HEADER_SIZE);
  const typeFits =
    header.extended || (getWord(bytes, NAME_LENGTH) === 0 && (isProgram(header) || header.recordLength > 0));
  return (header.flags & ~KNOWN_FLAGS) === 0 && typeFits && Math.abs(header.sectors - present) <= 1;
}

function isPlausibleName(name: string): boolean {
  return /^[!-\-/-~]+$/.test(name);
}

/** Undefined if the bytes are neither TIFILES nor v9t9. Throws if the file is cut short; the caller adds its path. */
export function decodeTiFile(bytes: Uint8Array): (TiFile & { container: FileContainer }) | undefined {
  const container = containerOf(bytes);
  if (!container) return undefined;
  if (bytes.length < CONTAINER_HEADER_SIZE) throw new Error(`the TIFILES header is cut short at ${bytes.length} bytes`);
  const name = getName(bytes, container === 'tifiles' ? TIFILES.name : 0);
  const stated = container === 'tifiles' ? tifilesHeader(bytes) : decodeHeaderBlock(bytes.subarray(NAME_LENGTH));
  const present = sectorsFor(bytes.length - CONTAINER_HEADER_SIZE);
  if (present < stated.sectors) {
    throw new Error(
      `the file is cut short: its header names ${counted(stated.sectors, 'sector')}, but it holds ${present}`,
    );
  }
  const data = resized(bytes.subarray(CONTAINER_HEADER_SIZE), stated.sectors * SECTOR_SIZE);
  return {
    container,
    name: isPlausibleName(name) ? name : '',
    header: { ...stated, records: likelyRecords(stated, data) },
    data,
  };
}

function tifilesHeader(bytes: Uint8Array): FileHeader {
  const stamped = getWord(bytes, TIFILES.hasStamps) === 0xffff;
  const marked = hasText(bytes, TIFILES.hardDiskMark, HARD_DISK_MARK);
  const extendedLength = marked ? getWord(bytes, TIFILES.extendedLength) : 0;
  const highNibbles = marked ? bytes[TIFILES.highNibbles] : 0;
  return {
    flags: bytes[TIFILES.flags],
    recordLength: extendedLength || bytes[TIFILES.recordLength],
    extended: extendedLength !== 0,
    recordsPerSector: bytes[TIFILES.recordsPerSector],
    sectors: getWord(bytes, TIFILES.sectors) + ((highNibbles >> 4) << 16),
    eofOffset: bytes[TIFILES.eofOffset],
    records: getLittleWord(bytes, TIFILES.records) + ((highNibbles & 0x0f) << 16),
    created: stamped ? getLong(bytes, TIFILES.created) : 0,
    updated: stamped ? getLong(bytes, TIFILES.updated) : 0,
  };
}

/** Some writers swap the two bytes of the record count, or leave it 0 although there is data. */
function likelyRecords(header: FileHeader, data: Uint8Array): number {
  if (isProgram(header)) return header.records;
  const needs = (records: number) => (isVariable(header) ? records : sectorsForFixed(header, records));
  const { records, sectors } = header;
  if (records === 0) {
    // Sectors that OPEN reserved and nothing has filled each hold one value throughout.
    if (data.every((byte, at) => byte === data[at - (at % SECTOR_SIZE)])) return 0;
    return isVariable(header) ? sectors : fixedRecordsIn(header);
  }
  const swapped = ((records & 0xff) << 8) | (records >> 8);
  return needs(records) > sectors && needs(swapped) <= sectors ? swapped : records;
}

function fixedRecordsIn({ sectors, eofOffset, recordLength }: FileHeader): number {
  const length = recordLength || SECTOR_SIZE;
  return (sectors - 1) * Math.floor(SECTOR_SIZE / length) + Math.floor((eofOffset || SECTOR_SIZE) / length);
}

export function encodeTiFile({ name, header, data }: TiFile, container: FileContainer = 'tifiles'): Uint8Array {
  const head = new Uint8Array(CONTAINER_HEADER_SIZE);
  // TI's disk controller trips over this flag, and a file that has left its disk has no backup to differ from.
  const flags = header.flags & ~FLAG.changed;
  if (container === 'v9t9' && isPlausibleName(name) && highNibblesOf(header) === 0) {
    setName(head, 0, name);
    head.set(encodeHeaderBlock({ ...header, flags }), NAME_LENGTH);
    return joinBytes([head, data]);
  }
  head.set(bytesOf('\x07TIFILES'));
  setWord(head, TIFILES.sectors, header.sectors);
  head[TIFILES.flags] = flags;
  head[TIFILES.recordsPerSector] = header.recordsPerSector;
  head[TIFILES.eofOffset] = header.eofOffset;
  head[TIFILES.recordLength] = header.recordLength > 255 ? 0 : header.recordLength;
  setLittleWord(head, TIFILES.records, header.records);
  setName(head, TIFILES.name, name);
  setWord(head, TIFILES.hasStamps, 0xffff);
  setLong(head, TIFILES.created, header.created);
  setLong(head, TIFILES.updated, header.updated);
  if (header.extended || highNibblesOf(header) !== 0) {
    head.set(bytesOf(HARD_DISK_MARK), TIFILES.hardDiskMark);
    head[TIFILES.highNibbles] = highNibblesOf(header);
    setWord(head, TIFILES.extendedLength, header.extended ? header.recordLength : 0);
  }
  return joinBytes([head, data]);
}
