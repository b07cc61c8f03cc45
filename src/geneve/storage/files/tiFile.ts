import {
  getLittleWord,
  getLong,
  getWord,
  resized,
  SECTOR_SIZE,
  sectorsFor,
  setLittleWord,
  setLong,
  setWord,
} from '../bytes';
import type { TimeStamp } from './timeStamp';

export const FLAG = {
  program: 0x01,
  internal: 0x02,
  protected: 0x08,
  /** Changed since the last backup; hard disks only. */
  changed: 0x10,
  /** Holds a floppy for the HFDC to emulate. */
  emulate: 0x20,
  variable: 0x80,
} as const;

/** The flags that make a file's type. */
export const TYPE_FLAGS = FLAG.program | FLAG.internal | FLAG.variable;

export interface FileType {
  readonly flags: number;
  /** 0 for a program. */
  readonly recordLength: number;
}

/** What a directory knows about a file, apart from its name and place. */
export interface FileHeader extends FileType {
  /** Records run on across sectors, and their length is kept in a word. */
  readonly extended: boolean;
  readonly recordsPerSector: number;
  /** Data sectors allocated. */
  readonly sectors: number;
  /** Bytes used in the last sector; 0 means all. */
  readonly eofOffset: number;
  /** Fixed: the number of records. Variable: the sectors in use. */
  readonly records: number;
  readonly created: TimeStamp;
  readonly updated: TimeStamp;
}

export interface TiFile {
  /** Empty if its container holds none. */
  readonly name: string;
  readonly header: FileHeader;
  /** `header.sectors` whole sectors. */
  readonly data: Uint8Array;
}

const PROGRAM: FileType = { flags: FLAG.program, recordLength: 0 };
export const DIS_VAR_80: FileType = { flags: FLAG.variable, recordLength: 80 };
export const DIS_FIX_80: FileType = { flags: 0, recordLength: 80 };

export const isProgram = (type: FileType) => (type.flags & FLAG.program) !== 0;
export const isVariable = (type: FileType) => !isProgram(type) && (type.flags & FLAG.variable) !== 0;
export const isDisplay = (type: FileType) => (type.flags & (FLAG.program | FLAG.internal)) === 0;
export const isProtected = (type: FileType) => (type.flags & FLAG.protected) !== 0;

/** `DIS/VAR 80`, `INT/FIX 128`, `PROGRAM`. A length of 0 is left out. */
export function typeName(type: FileType): string {
  if (isProgram(type)) return 'PROGRAM';
  const kind = `${type.flags & FLAG.internal ? 'INT' : 'DIS'}/${isVariable(type) ? 'VAR' : 'FIX'}`;
  return type.recordLength ? `${kind} ${type.recordLength}` : kind;
}

export function sameType(a: FileType, b: FileType): boolean {
  return typeName(a) === typeName(b);
}

/** Takes `DIS/VAR 80`, `dv80`, `PROGRAM` and the like. */
export function parseType(text: string): FileType | undefined {
  if (/^(P|PGM|PROGRAM)$/i.test(text)) return PROGRAM;
  const match = /^(D|DIS|I|INT)\/?(F|FIX|V|VAR) ?(\d{1,3})$/.exec(text.toUpperCase());
  if (!match) return undefined;
  const flags = (match[1][0] === 'I' ? FLAG.internal : 0) | (match[2][0] === 'V' ? FLAG.variable : 0);
  const recordLength = Number(match[3]);
  return recordLength >= 1 && recordLength <= 255 ? { flags, recordLength } : undefined;
}

/** The header of a file with nothing in it. */
export function emptyHeader(type: FileType, extended = type.recordLength > 255): FileHeader {
  const { flags, recordLength } = type;
  const room = recordLength + (isVariable(type) ? 1 : 0);
  const recordsPerSector = isProgram(type) || extended ? 0 : Math.floor(SECTOR_SIZE / room) & 0xff;
  return {
    flags,
    recordLength,
    extended,
    recordsPerSector,
    sectors: 0,
    eofOffset: 0,
    records: 0,
    created: 0,
    updated: 0,
  };
}

/** The bytes up to the EOF offset in the last of `sectors`. */
export function bytesUsed(sectors: number, eofOffset: number): number {
  return sectors === 0 ? 0 : (sectors - 1) * SECTOR_SIZE + (eofOffset || SECTOR_SIZE);
}

export function programSize(header: FileHeader): number {
  return bytesUsed(header.sectors, header.eofOffset);
}

export function programHeader(size: number): FileHeader {
  return { ...emptyHeader(PROGRAM), sectors: sectorsFor(size), eofOffset: size % SECTOR_SIZE };
}

export function programFile(name: string, bytes: Uint8Array): TiFile {
  const header = programHeader(bytes.length);
  return { name, header, data: resized(bytes, header.sectors * SECTOR_SIZE) };
}

export function programBytes(file: TiFile): Uint8Array {
  return file.data.subarray(0, programSize(file.header));
}

/** The header block is bytes >0A to >1B of a file descriptor record, and what BREAD gives for a count of 0. */
export const HEADER_BLOCK_SIZE = 18;

/** `highNibbles` is the hard disk's extension: bits 16 to 19 of `sectors`, then of `records`. */
export function decodeHeaderBlock(block: Uint8Array, highNibbles = 0): FileHeader {
  const extended = block[7] === 0 && getWord(block, 0) !== 0;
  return {
    flags: block[2],
    recordLength: extended ? getWord(block, 0) : block[7],
    extended,
    recordsPerSector: block[3],
    sectors: getWord(block, 4) + ((highNibbles >> 4) << 16),
    eofOffset: block[6],
    records: getLittleWord(block, 8) + ((highNibbles & 0x0f) << 16),
    created: getLong(block, 10),
    updated: getLong(block, 14),
  };
}

export function encodeHeaderBlock(header: FileHeader): Uint8Array {
  const block = new Uint8Array(HEADER_BLOCK_SIZE);
  if (header.extended) setWord(block, 0, header.recordLength);
  else block[7] = header.recordLength;
  block[2] = header.flags;
  block[3] = header.recordsPerSector;
  setWord(block, 4, header.sectors);
  block[6] = header.eofOffset;
  setLittleWord(block, 8, header.records);
  setLong(block, 10, header.created);
  setLong(block, 14, header.updated);
  return block;
}

export function highNibblesOf(header: FileHeader): number {
  return ((header.sectors >> 16) << 4) | (header.records >> 16);
}
