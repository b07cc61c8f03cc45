import { hex } from '../../hex';
import { getWord, resized, SECTOR_SIZE, setWord } from '../bytes';

/** One PROGRAM file that GeneveOS can load. A longer program is a chain of them. */
export interface ProgramImage {
  /** Another file follows; see `nextImageName`. */
  more: boolean;
  /** Type `F`, which prefers fast RAM, rather than `G`. */
  fast: boolean;
  /** The task's page number × >2000 + offset. */
  address: number;
  bytes: Uint8Array;
}

/** Where GeneveOS starts every program, and the lowest address that it loads. */
export const PROGRAM_START = 0x0400;
/** What GenLINK puts into one file of a chain. */
export const IMAGE_PAYLOAD = 0x3dfa;

const HEADER_SIZE = 6;
const LARGEST_FILE = 0x3f80;
const MORE_FOLLOWS = 0x50;
const FAST = 'F'.charCodeAt(0);
const ANY_RAM = 'G'.charCodeAt(0);

/** True if the bytes start as a GeneveOS program does. `parseProgramImage` may still find fault with them. */
export function hasProgramHeader(file: Uint8Array): boolean {
  return file.length > HEADER_SIZE && (file[1] === FAST || file[1] === ANY_RAM);
}

/** A program for the TI-99/4A. Its length word may count the header or not, and the file may be padded to a sector. */
export function isOption5Image(file: Uint8Array): boolean {
  if (file.length <= HEADER_SIZE || ![0, 0xffff].includes(getWord(file, 0))) return false;
  const surplus = file.length - getWord(file, 2);
  return getWord(file, 2) > 0 && surplus >= 0 && surplus < SECTOR_SIZE + HEADER_SIZE;
}

/**
 * Reads the contents of a PROGRAM file, and unscrambles it if its load address is odd.
 * Throws an Error with the cause, for the caller to put after the file's name, where the real loader would refuse it.
 */
export function parseProgramImage(file: Uint8Array): ProgramImage {
  if (isOption5Image(file)) throw new Error("not a GeneveOS program, but one for the TI-99/4A's option 5");
  if (!hasProgramHeader(file)) throw new Error('not a GeneveOS program: its second byte is neither F nor G');
  if (file.length > LARGEST_FILE) {
    throw new Error(`the file has ${hex(file.length)} bytes, and GeneveOS loads at most ${hex(LARGEST_FILE)} from one`);
  }
  const length = getWord(file, 2);
  const address = getWord(file, 4) & ~1;
  if (length > file.length - HEADER_SIZE) {
    throw new Error(`the header promises ${hex(length)} bytes, but only ${hex(file.length - HEADER_SIZE)} follow`);
  }
  if (address < PROGRAM_START || address + length > 0xffff) {
    throw new Error(`${hex(length)} bytes at ${hex(address)} do not fit between ${hex(PROGRAM_START)} and >FFFF`);
  }
  const clear = file[5] & 1 ? unscramble(file) : file;
  const bytes = Uint8Array.from(clear.subarray(HEADER_SIZE, HEADER_SIZE + length));
  return { more: file[0] !== 0, fast: file[1] === FAST, address, bytes };
}

function unscramble(file: Uint8Array): Uint8Array {
  const clear = resized(file, file.length + 1);
  for (let offset = HEADER_SIZE; offset < file.length; offset += 2) {
    const inverted = ~getWord(clear, offset) & 0xffff;
    setWord(clear, offset, ((inverted >> 11) | (inverted << 5)) ^ (0xa000 + offset));
  }
  return clear;
}

/** The contents of the PROGRAM file, with the header that GenLINK writes. */
export function encodeProgramImage({ more, fast, address, bytes }: ProgramImage): Uint8Array {
  return withImageHeader(((more ? MORE_FOLLOWS : 0) << 8) | (fast ? FAST : ANY_RAM), bytes.length, address, bytes);
}

/** The three words that also start the memory images of other loaders, then the bytes. */
export function withImageHeader(flag: number, length: number, address: number, bytes: Uint8Array): Uint8Array {
  const file = new Uint8Array(HEADER_SIZE + bytes.length);
  file.set([flag >> 8, flag, length >> 8, length, address >> 8, address]);
  file.set(bytes, HEADER_SIZE);
  return file;
}

/** The name of the next file of a chain: ASM is followed by ASN. */
export function nextImageName(name: string): string {
  return name.slice(0, -1) + String.fromCharCode(name.charCodeAt(name.length - 1) + 1);
}
