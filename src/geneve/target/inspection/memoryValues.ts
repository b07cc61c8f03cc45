import { isPrintableAscii } from '../../../common/ascii';
import type { Scalar, Value, Variable } from '../../../debugger/values';
import { quote } from '../../calls/parameters';
import { hex, hexBytes } from '../../hex';
import { signedWord } from '../../isa/words';
import type { Machine } from '../../machine/machine';
import { bytesOf, stringOf } from '../../storage/bytes';
import { labelWithin, peekRange, placeAt, pokeBytes, referenceTo, type Address } from '../addressSpaces';

/** What stands on a collapsed row: so many numbers, or so many characters. */
const PREVIEW_ITEMS = 8;
const PREVIEW_TEXT = 80;
/** Data of more items than this opens into stretches of itself, which open in turn. */
const MOST_ITEMS = 32;
const MOST_STRETCHES = 256;
const LEAST_STRETCH = 16;

type DataKind = 'byte' | 'word' | 'text' | 'reserved';

export function textValue(text: string): Value {
  return { text };
}

/** `>FFFE (65534, -2)`, `>41 (65, 'A')` */
export function showNumber(value: number, size = 2): string {
  if (value < 0) return value >= -0x8000 ? `${hex(value & 0xffff)} (${value})` : String(value);
  const meanings = [String(value)];
  if (size === 2 && value >= 0x8000 && value <= 0xffff) meanings.push(String(signedWord(value)));
  if (size === 1 && isPrintableAscii(value)) meanings.push(`'${String.fromCharCode(value)}'`);
  return `${hex(value, size * 2)} (${meanings.join(', ')})`;
}

export function numberValue(value: number): Value {
  const memoryReference = value >= 0 && value <= 0xffff ? referenceTo({ space: 'cpu', start: value }) : undefined;
  return { scalar: value, text: showNumber(value), memoryReference };
}

/** Throws unless the scalar is a number that fits into this many bytes, with or without a sign. */
export function fitted(scalar: Scalar, size: number): number {
  const limit = 2 ** (8 * size);
  if (typeof scalar === 'string') throw new Error('A number is needed here, not a string.');
  if (scalar < -limit / 2 || scalar >= limit) throw new Error(`${scalar} does not fit into ${8 * size} bits.`);
  return (scalar + limit) % limit;
}

/** A number of one to three bytes in memory. */
export function storedNumber(machine: Machine, address: Address, size: number, label?: string): Value {
  const place = placeAt(address, size, label);
  const scalar = peekRange(machine, place).reduce((value, byte) => value * 256 + byte, 0);
  return {
    scalar,
    text: showNumber(scalar, size),
    place,
    memoryReference: referenceTo(address),
    assignment(given) {
      const value = fitted(given, size);
      const bytes = Array.from({ length: size }, (_, i) => (value >> (8 * (size - 1 - i))) & 0xff);
      return () => pokeBytes(machine, address, bytes);
    },
  };
}

export function storedText(machine: Machine, address: Address, length: number, label?: string): Value {
  const place = placeAt(address, length, label);
  const scalar = stringOf(peekRange(machine, place));
  return {
    scalar,
    text: quote(scalar),
    place,
    memoryReference: referenceTo(address),
    assignment(given) {
      if (typeof given !== 'string') throw new Error('A string is needed here, in double quotes.');
      if (given.length > length) throw new Error(`There is room for ${length} characters only.`);
      return () => pokeBytes(machine, address, bytesOf(given));
    },
  };
}

/** The bytes under a label, shown as its directive suggests. */
export function storedData(machine: Machine, address: Address, length: number, kind: DataKind, label?: string): Value {
  if (kind === 'text') return storedText(machine, address, length, label);
  const size = kind === 'word' || (kind === 'reserved' && length === 2 && address.start % 2 === 0) ? 2 : 1;
  if (length <= size) return storedNumber(machine, address, length, label);

  const place = placeAt(address, length, label);
  const members = (): Variable[] => {
    const stretch = Math.max(LEAST_STRETCH, 2 ** Math.ceil(Math.log2(length / MOST_STRETCHES)));
    const step = length / size <= MOST_ITEMS ? size : stretch;
    return Array.from({ length: Math.ceil(length / step) }, (_, i) => {
      const offset = i * step;
      const at = { ...address, start: address.start + offset };
      const itemKind = size === 2 ? 'word' : 'byte';
      const value = storedData(
        machine,
        at,
        Math.min(step, length - offset),
        itemKind,
        labelWithin(place.label, offset),
      );
      return { name: `+${offset}`, value, expression: value.place?.expression };
    });
  };
  const bytes = peekRange(machine, { ...place, length: Math.min(length, PREVIEW_TEXT) });
  return { text: preview(bytes, length, size), place, memoryReference: referenceTo(address), members };
}

/** A buffer that starts with text shows the text. */
function preview(bytes: Uint8Array, length: number, size: number): string {
  const rest = (shown: number) => (shown < length ? ` … (${length} bytes)` : '');
  const text = /^[ -~\r\n]{4,}/.exec(stringOf(bytes))?.[0];
  if (text && size === 1) return quote(text) + rest(text.length);
  const count = Math.min(PREVIEW_ITEMS, Math.floor(bytes.length / size));
  const items = Array.from({ length: count }, (_, i) => `>${hexBytes(bytes.subarray(i * size, (i + 1) * size))}`);
  return items.join(' ') + rest(count * size);
}
