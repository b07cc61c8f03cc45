import { compare, COMPARISON } from '../isa/status';
import type { Call } from './call';

/** What a library does, keyed by the call table's names. */
export type Handlers = Readonly<Record<string, (call: Call) => void>>;

/** R0 after a call that does not exist, and several calls' sign of failure. */
export const FAILED = 0xffff;

/** Sets L>, A> and EQ as `C left,right` would. */
export function setComparison(call: Call, left: number, right = 0): void {
  call.status = (call.status & ~COMPARISON) | compare(left, right);
}

/** Returns a word in R0 with the status bits that testing it would give. */
export function setOutcome(call: Call, code: number): void {
  call.setRegister(0, code);
  setComparison(call, code);
}

/** The same calls, each served by `serve`. */
export function wrapHandlers<Inner>(
  inner: Readonly<Record<string, Inner>>,
  serve: (inner: Inner, call: Call) => void,
): Handlers {
  return Object.fromEntries(Object.entries(inner).map(([name, each]) => [name, (call: Call) => serve(each, call)]));
}

export function readText(call: Call, address: number, length: number): string {
  let text = '';
  for (let i = 0; i < length; i++) text += String.fromCharCode(call.readByte(address + i));
  return text;
}

export function writeText(call: Call, address: number, text: string): void {
  for (let i = 0; i < text.length; i++) call.writeByte(address + i, text.charCodeAt(i));
}

/** A text of unknown length, of which only as much is read as is asked for, since data breakpoints see every read. */
export function lazyText(call: Call, address: number): (index: number) => string {
  return (index) => String.fromCharCode(call.readByte(address + index));
}
