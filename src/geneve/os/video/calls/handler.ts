import { pageOf } from '../../../machine/memory/pages';
import type { Call } from '../../call';
import type { Rectangle } from '../rectangle';
import type { Screen } from '../screen';

export interface VideoOutput {
  /** What WriteTTY was given, a character for each byte. */
  print(text: string): void;
  /** Bytes for the parallel port. */
  printer(text: string): void;
}

export type VideoHandler = (screen: Screen, call: Call, output: VideoOutput) => void;

/** By the names in the call table. */
export type VideoHandlers = Readonly<Record<string, VideoHandler>>;

const MAPPED_WINDOW = 0xa000;
/** The page after it is mapped too. */
const MAPPED_END = 0xe000;

/**
 * The address in register `n`. MDOS maps a low buffer at >A000, and for some calls leaves the new address in the
 * caller's register; a program that uses the register again must fail here too.
 */
export function takePointer(call: Call, n: number): number {
  const address = call.register(n);
  if (address < MAPPED_WINDOW) call.setRegister(n, MAPPED_WINDOW + (address & 0x1fff));
  return address;
}

/** Whether MDOS, by mapping the buffer at `mapped`, loses sight of the one at `other`. */
export function hides(mapped: number, other: number): boolean {
  return mapped < MAPPED_WINDOW && other < MAPPED_END && pageOf(mapped) !== pageOf(other);
}

/** The count in register `n`. */
export function takeCount(call: Call, n: number): number {
  const count = call.register(n);
  if (count === 0) call.warn(`The count in R${n} is 0, so nothing was done. MDOS takes it as 65,536.`);
  return count;
}

/** Top, left, bottom and right, from register `first` on. */
export function takeRectangle(call: Call, first: number): Rectangle {
  const [top, left, bottom, right] = [0, 1, 2, 3].map((i) => call.register(first + i));
  return { top, left, bottom, right };
}

/** Sets the registers from `first` on. */
export function giveWords(call: Call, first: number, words: readonly number[]): void {
  words.forEach((value, i) => call.setRegister(first + i, value & 0xffff));
}

export function readWords(call: Call, address: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => call.readWord((address + 2 * i) & 0xffff));
}

export function writeWords(call: Call, address: number, words: readonly number[]): void {
  words.forEach((value, i) => call.writeWord((address + 2 * i) & 0xffff, value & 0xffff));
}

/** For a call that does as documented here, but not on the current MDOS. */
export function warnOfMdosFault(call: Call, fault: string): void {
  call.warn(`This call works as documented here, but MDOS 7.45 ${fault}.`);
}
