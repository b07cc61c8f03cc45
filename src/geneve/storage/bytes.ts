export const SECTOR_SIZE = 256;
export const NAME_LENGTH = 10;

/** A big-endian word, as the Geneve stores it. */
export function getWord(bytes: Uint8Array, offset: number): number {
  return (bytes[offset] << 8) | bytes[offset + 1];
}

export function setWord(bytes: Uint8Array, offset: number, value: number): void {
  bytes[offset] = value >> 8;
  bytes[offset + 1] = value;
}

export function getLong(bytes: Uint8Array, offset: number): number {
  return getWord(bytes, offset) * 0x10000 + getWord(bytes, offset + 2);
}

export function setLong(bytes: Uint8Array, offset: number, value: number): void {
  setWord(bytes, offset, value >>> 16);
  setWord(bytes, offset + 2, value);
}

export function getLittleWord(bytes: Uint8Array, offset: number): number {
  return bytes[offset] | (bytes[offset + 1] << 8);
}

export function setLittleWord(bytes: Uint8Array, offset: number, value: number): void {
  bytes[offset] = value;
  bytes[offset + 1] = value >> 8;
}

/** One character for each byte (Latin-1). */
export function stringOf(bytes: Uint8Array | Uint16Array): string {
  const PIECE = 0x2000;
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE) text += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return text;
}

/** One byte for each character; `?` for one beyond Latin-1. */
export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i) > 0xff ? 0x3f : text.charCodeAt(i);
  return bytes;
}

/** A name of ten bytes, without its padding. */
export function getName(bytes: Uint8Array, offset: number): string {
  let end = offset + NAME_LENGTH;
  while (end > offset && !(bytes[end - 1] & ~0x20)) end--;
  return stringOf(bytes.subarray(offset, end));
}

export function setName(bytes: Uint8Array, offset: number, name: string): void {
  bytes.set(bytesOf(name.slice(0, NAME_LENGTH).padEnd(NAME_LENGTH)), offset);
}

export function hasText(bytes: Uint8Array, offset: number, text: string): boolean {
  return stringOf(bytes.subarray(offset, offset + text.length)) === text;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** A copy of the given length: cut short, or filled up with zeros. */
export function resized(bytes: Uint8Array, length: number): Uint8Array {
  const copy = new Uint8Array(length);
  copy.set(bytes.subarray(0, length));
  return copy;
}

export function sectorsFor(byteCount: number): number {
  return Math.ceil(byteCount / SECTOR_SIZE);
}

/** Sector `n` of `bytes`, not copied. */
export function sectorOf(bytes: Uint8Array, n: number): Uint8Array {
  return bytes.subarray(n * SECTOR_SIZE, (n + 1) * SECTOR_SIZE);
}

/** A disk's or a program's text, with control characters spelled out so that no terminal acts on them. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
