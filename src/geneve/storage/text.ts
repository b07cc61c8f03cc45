import { bytesOf, stringOf } from './bytes';

// Node and browsers both have these, but the core is compiled without the types of either.
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

/** A host text file, in enough detail to write it again byte for byte. */
export interface HostText {
  encoding: TextEncoding;
  byteOrderMark: boolean;
  lines: string[];
  /** What ends each line. The last may be empty. */
  ends: string[];
  /** The ^Z marks with which DOS, CP/M and XMODEM end a file. */
  trailer: string;
}

const BYTE_ORDER_MARK = '\ufeff';
const CONTROL_Z = '\x1a';
/** A file that has been converted to CR LF twice has CR CR LF. */
const LINE_END = /\r\r?\n|\n|\r/g;
const BEYOND_ASCII = /[\x80-\xff]/;
const UTF8_SEQUENCE = /[\xc2-\xf4][\x80-\xbf]/;

/** The lines of a host text file, whatever its encoding and line ends. */
export function decodeText(bytes: Uint8Array): string[] {
  const { body, encoding } = decodeBody(bytes);
  const lines = linesOf(body);
  return encoding === 'latin1' ? withUtf8Lines(lines) : lines;
}

/** A few stray bytes make a file invalid as UTF-8, but should not garble its other lines. */
function withUtf8Lines(lines: string[]): string[] {
  const accented = lines.filter((line) => BEYOND_ASCII.test(line));
  if (2 * accented.filter((line) => UTF8_SEQUENCE.test(line) && asUtf8(bytesOf(line))).length <= accented.length)
    return lines;
  return lines.map((line) =>
    BEYOND_ASCII.test(line) ? (asUtf8(bytesOf(line))?.replace(/^\ufeff/, '') ?? line) : line,
  );
}

export function parseText(bytes: Uint8Array): HostText {
  const { body, ...form } = decodeBody(bytes);
  const lines = linesOf(body);
  const ends = body.match(LINE_END) ?? [];
  return { ...form, lines, ends: ends.length < lines.length ? [...ends, ''] : ends };
}

function linesOf(body: string): string[] {
  const lines = body.split(body.includes('\r') ? LINE_END : '\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** The text between a byte order mark and ^Z marks. */
function decodeBody(bytes: Uint8Array): Omit<HostText, 'lines' | 'ends'> & { body: string } {
  const { encoding, text } = decodeCharacters(bytes);
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  let end = text.length;
  while (text[end - 1] === CONTROL_Z) end--;
  return { encoding, byteOrderMark, body: text.slice(byteOrderMark ? 1 : 0, end), trailer: text.slice(end) };
}

function decodeCharacters(bytes: Uint8Array): { encoding: TextEncoding; text: string } {
  const wide = utf16Encoding(bytes);
  if (wide) {
    const low = wide === 'utf-16le' ? 0 : 1;
    const units = new Uint16Array(bytes.length / 2).map((_, i) => bytes[2 * i + low] | (bytes[2 * i + 1 - low] << 8));
    return { encoding: wide, text: stringOf(units) };
  }
  const text = asUtf8(bytes);
  return text === undefined ? { encoding: 'latin1', text: stringOf(bytes) } : { encoding: 'utf-8', text };
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** By the byte order mark, or else by a start in which every other byte is 0 and the rest is ASCII text. */
function utf16Encoding(bytes: Uint8Array): TextEncoding | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = stringOf(bytes.subarray(0, 16));
  if (/^([\t\n\r -~]\0){4,}$/.test(start)) return 'utf-16le';
  if (/^(\0[\t\n\r -~]){4,}$/.test(start)) return 'utf-16be';
  return undefined;
}

export function encodeText({ encoding, byteOrderMark, lines, ends, trailer }: HostText): Uint8Array {
  const text = (byteOrderMark ? BYTE_ORDER_MARK : '') + lines.map((line, i) => line + ends[i]).join('') + trailer;
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  if (encoding === 'latin1') return bytesOf(text);
  const low = encoding === 'utf-16le' ? 0 : 1;
  return new Uint8Array(text.length * 2).map((_, i) => text.charCodeAt(i >> 1) >> (i % 2 === low ? 0 : 8));
}
