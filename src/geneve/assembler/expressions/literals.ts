// The terms that spell out their value: numbers, and characters in quotes.
import { hex } from '../../hex';
import { Fault, type Reports } from '../passes/reports';
import type { Span } from '../source/fields';
import { unquote } from '../source/scanning';
import type { Place, Statement } from '../source/statement';
import { suggesting } from '../spelling';

const BASE_NAMES = { 2: 'binary', 10: 'decimal', 16: 'hexadecimal' };
export type Base = keyof typeof BASE_NAMES;

const NO_DIGIT = 0xff;
const DIGIT_VALUES = new Uint8Array(128).fill(NO_DIGIT);
for (const digit of '0123456789ABCDEFabcdef') DIGIT_VALUES[digit.charCodeAt(0)] = parseInt(digit, 16);

/** The number that is written from `start` to `end`, if that is one digit or more. */
export function parseDigits(text: string, start: number, end: number, base: Base): number | undefined {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = DIGIT_VALUES[text.charCodeAt(at)] ?? NO_DIGIT;
    if (digit >= base) return undefined;
    value = value * base + digit;
  }
  return end > start ? value : undefined;
}

/** A decimal or hexadecimal number that fits a word, if that is all of the span. */
export function plainWord(text: string, { start, end }: Span): number | undefined {
  const value =
    start < end && text[start] === '>' ? parseDigits(text, start + 1, end, 16) : parseDigits(text, start, end, 10);
  return value !== undefined && value <= 0xffff ? value : undefined;
}

/** The place includes the prefix of a number that is not decimal. */
export function readNumber(reports: Reports, place: Place, base: Base): number {
  const value = parseDigits(place.statement.text, place.start + (base === 10 ? 0 : 1), place.end, base);
  if (value === undefined) throw notNumber(place, base);
  if (value > 0xffff) reports.warn(place, `this does not fit a word and is cut to ${hex(value & 0xffff)}`);
  return value & 0xffff;
}

function notNumber(place: Place, base: Base): Fault {
  const text = place.statement.textOf(place);
  const digits = base === 10 ? /^(?:0x)?([\dA-F]+)h?$/i.exec(text)?.[1] : undefined;
  return new Fault(place, suggesting(`${text} is not a ${BASE_NAMES[base]} number`, place, digits && `>${digits}`));
}

/** `'A'` is >0041, and `'AB'` is >4142. */
export function readCharacters(statement: Statement, start: number): { value: number; end: number } {
  const { content, end } = readQuoted(statement, start);
  if (content.length > 2) {
    throw new Fault({ statement, start, end }, 'a word holds at most two characters; use TEXT for more');
  }
  return { value: [...content].reduce((word, character) => (word << 8) | character.charCodeAt(0), 0), end };
}

/** What stands between the quotes that start at `start`. Each character fits a byte, as in Latin-1. */
export function readQuoted(statement: Statement, start: number, mayBeOpen = false) {
  const quoted = unquote(statement.text, start);
  const place = { statement, start, end: quoted.end };
  if (!quoted.closed && !mayBeOpen) throw new Fault(place, notClosed(place, 'this text is not closed'));
  const wide = /[\u0100-\u{10FFFF}]/u.exec(quoted.content);
  if (wide) throw new Fault(place, `the character ${wide[0]} does not fit a byte`);
  return quoted;
}

export function notClosed({ statement, start, end }: Place, message: string) {
  return { message, edits: [{ title: 'Close the text', text: statement.text[start], start: end, end }] };
}
