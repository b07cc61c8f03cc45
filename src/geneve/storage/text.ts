import { bytesOf, hasText, joinBytes, stringOf } from './bytes';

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
  /** The indexes of the lines that are in Latin-1, although the file is in UTF-8. */
  strayLines: ReadonlySet<number>;
  /** The ^Z marks with which DOS, CP/M and XMODEM end a file. */
  trailer: string;
}

const BYTE_ORDER_MARK = '\ufeff';
const UTF8_BYTE_ORDER_MARK = '\xef\xbb\xbf';
const CONTROL_Z = '\x1a';
/** A file that has been converted to CR LF twice has CR CR LF. */
const LINE_END = /\r\r?\n|\n|\r/g;
const BEYOND_ASCII = /[\x80-\xff]/;
const UTF8_SEQUENCE = /[\xc2-\xf4][\x80-\xbf]/;
const REPLACEMENT_CHARACTER = '\ufffd';
/** For single lines: a strict decoder throws, and a million exceptions take many seconds. */
const LENIENT_UTF8 = new TextDecoder('utf-8', { fatal: false, ignoreBOM: true });

/** The lines of a host text file, whatever its encoding and line ends. */
export function decodeText(bytes: Uint8Array): string[] {
  return decodeLines(decodeBody(bytes)).lines;
}

export function parseText(bytes: Uint8Array): HostText {
  const decoded = decodeBody(bytes);
  const { lines, encoding, strayLines } = decodeLines(decoded);
  const { body, byteOrderMark, trailer } = decoded;
  const ends = body.match(LINE_END) ?? [];
  return {
    encoding,
    byteOrderMark,
    lines,
    ends: ends.length < lines.length ? [...ends, ''] : ends,
    strayLines,
    trailer,
  };
}

/** The text between a byte order mark and ^Z marks. */
interface Body extends Pick<HostText, 'encoding' | 'byteOrderMark' | 'trailer'> {
  body: string;
}

/** A few stray bytes make a file invalid as UTF-8, but should not garble its other lines. */
function decodeLines({ body, encoding, byteOrderMark }: Body): Pick<HostText, 'lines' | 'encoding' | 'strayLines'> {
  const lines = linesOf(body);
  const asItIs = { lines, encoding, strayLines: new Set<number>() };
  if (encoding !== 'latin1' || !(byteOrderMark || UTF8_SEQUENCE.test(body))) return asItIs;
  const strayLines = new Set<number>();
  let utf8Lines = 0;
  const decoded = lines.map((line, n) => {
    if (!BEYOND_ASCII.test(line)) return line;
    const text = LENIENT_UTF8.decode(bytesOf(line));
    const isStray = text.includes(REPLACEMENT_CHARACTER);
    if (isStray) strayLines.add(n);
    else utf8Lines++;
    return isStray ? line : text;
  });
  return byteOrderMark || utf8Lines >= strayLines.size ? { lines: decoded, encoding: 'utf-8', strayLines } : asItIs;
}

function linesOf(body: string): string[] {
  const lines = body.split(body.includes('\r') ? LINE_END : '\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

function decodeBody(bytes: Uint8Array): Body {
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
  if (text !== undefined) return { encoding: 'utf-8', text };
  const isMarked = hasText(bytes, 0, UTF8_BYTE_ORDER_MARK);
  const latin1 = stringOf(bytes);
  return { encoding: 'latin1', text: isMarked ? latin1.replace(UTF8_BYTE_ORDER_MARK, BYTE_ORDER_MARK) : latin1 };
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

export function encodeText({ encoding, byteOrderMark, lines, ends, strayLines, trailer }: HostText): Uint8Array {
  const start = byteOrderMark ? BYTE_ORDER_MARK : '';
  const ended = lines.map((line, n) => line + ends[n]);
  if (strayLines.size === 0) return encodeCharacters(start + ended.join('') + trailer, encoding);
  const body = ended.map((line, n) => encodeCharacters(line, strayLines.has(n) ? 'latin1' : encoding));
  return joinBytes([encodeCharacters(start, encoding), ...body, encodeCharacters(trailer, encoding)]);
}

function encodeCharacters(text: string, encoding: TextEncoding): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  if (encoding === 'latin1') return bytesOf(text);
  const low = encoding === 'utf-16le' ? 0 : 1;
  return new Uint8Array(text.length * 2).map((_, i) => text.charCodeAt(i >> 1) >> (i % 2 === low ? 0 : 8));
}
