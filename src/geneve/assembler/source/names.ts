// How names are spelled: where one ends, when two are the same, and which are registers.
import type { Dialect } from '../dialects';
import type { Span } from './fields';

const NAME_ENDS = new Uint8Array(128);
for (const character of ` \t+-*/%&|^~<>()'",;`) NAME_ENDS[character.charCodeAt(0)] = 1;

const DIGIT_0 = 0x30;
const LOWER_A = 0x61;
const LOWER_Z = 0x7a;
const LOWER_CASE = 0x20;
const LAST_REGISTER = 15;

/** The offset after the name or number that starts at `from`. */
export function nameEnd(text: string, from: number, limit: number): number {
  let at = from;
  while (at < limit && NAME_ENDS[text.charCodeAt(at)] !== 1) at++;
  return at;
}

/** Whether the span is one name that starts with a letter. */
export function isPlainName(text: string, { start, end }: Span): boolean {
  if (start === end) return false;
  const first = text.charCodeAt(start) | LOWER_CASE;
  return first >= LOWER_A && first <= LOWER_Z && nameEnd(text, start, end) === end;
}

export function hasLowerCase(text: string, start = 0, end = text.length): boolean {
  for (let at = start; at < end; at++) {
    if (text.charCodeAt(at) >= LOWER_A && text.charCodeAt(at) <= LOWER_Z) return true;
  }
  return false;
}

/** Equal for the spellings that a dialect takes for one name. */
export function nameKey({ caseSensitive }: Dialect, name: string): string {
  return caseSensitive ? name : name.toUpperCase();
}

/** xas99's `!name`. */
export const isLocalName = (name: string) => name.startsWith('!');

/** The number of R0 to R15, if that is the text from `start` to `end`. */
export function registerNumber(text: string, start = 0, end = text.length): number | undefined {
  const digits = end - start - 1;
  if (digits < 1 || digits > 2 || (text[start] !== 'R' && text[start] !== 'r')) return undefined;
  const last = text.charCodeAt(end - 1) - DIGIT_0;
  if (last < 0 || last > 9) return undefined;
  if (digits === 1) return last;
  return text[start + 1] === '1' && 10 + last <= LAST_REGISTER ? 10 + last : undefined;
}
