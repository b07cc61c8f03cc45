import { isPrintableAscii } from '../../common/ascii';
import { hex, hexDigits } from '../hex';
import { EQUAL } from '../isa/status';
import { signedWord } from '../isa/words';
import type { CallerView, Parameter } from './call';

/** What a number means, for the brackets after it. Undefined when there is nothing to add. */
export type Meaning = (value: number) => string | undefined;

type Reader<Value> = (caller: CallerView, before: CallerView) => Value;

/** Longer text is cut where it is shown; a trace's value has all of it. */
const SHOWN_CHARACTERS = 200;
const ESCAPES: Readonly<Record<string, string>> = { '\r': '\\r', '\n': '\\n', '\t': '\\t', '"': '\\"', '\\': '\\\\' };

export const decimal: Meaning = (value) => String(value);
export const signed: Meaning = (value) => String(signedWord(value));
export const character: Meaning = (value) => {
  const code = value & 0xff;
  return isPrintableAscii(code) ? quote(String.fromCharCode(code)) : undefined;
};

/** The meaning of each value, from a table. */
export function oneOf(names: Readonly<Record<number, string>>): Meaning {
  return (value) => names[value];
}

/** Text in quotes with all but printable ASCII escaped, so that a program's bytes cannot drive a terminal. */
export function quote(text: string): string {
  const shown = text
    .slice(0, SHOWN_CHARACTERS)
    .replace(/[^ -~]|["\\]/g, (character) => ESCAPES[character] ?? `\\x${hexDigits(character.charCodeAt(0), 2)}`);
  return `"${shown}"${text.length > SHOWN_CHARACTERS ? ` (first ${SHOWN_CHARACTERS} of ${text.length})` : ''}`;
}

export function peekBytes(caller: CallerView, address: number, length: number): number[] {
  return Array.from({ length }, (_, i) => caller.peek((address + i) & 0xffff));
}

export function peekWord(caller: CallerView, address: number): number {
  return (caller.peek(address & 0xfffe) << 8) | caller.peek((address & 0xfffe) + 1);
}

/** A character for each byte. */
export function peekText(caller: CallerView, address: number, length: number): string {
  return peekBytes(caller, address, length).reduce((text, byte) => text + String.fromCharCode(byte), '');
}

/** The text that follows a length byte. */
export function peekCountedText(caller: CallerView, address: number): string {
  return peekText(caller, address + 1, caller.peek(address & 0xffff));
}

/** The text up to the first NUL. */
export function peekTerminatedText(caller: CallerView, address: number): string {
  let length = 0;
  while (length < 0xffff && caller.peek((address + length) & 0xffff) !== 0) length++;
  return peekText(caller, address, length);
}

/** A number from anywhere, shown as `digits` hex digits and its meaning. */
export function numeric(
  name: string,
  place: string,
  description: string,
  read: Reader<number>,
  digits: number,
  meaning?: Meaning,
): Parameter {
  return {
    name,
    place,
    description,
    read,
    show(caller, before) {
      const value = read(caller, before);
      const meant = meaning?.(value);
      return meant === undefined ? hex(value, digits) : `${hex(value, digits)} (${meant})`;
    },
  };
}

/** All of register `n`. */
export function word(name: string, n: number, description: string, meaning?: Meaning): Parameter {
  return numeric(name, `R${n}`, description, (caller) => caller.register(n), 4, meaning);
}

export function highByte(name: string, n: number, description: string, meaning?: Meaning): Parameter {
  return numeric(name, `R${n} high byte`, description, (caller) => caller.register(n) >> 8, 2, meaning);
}

export function lowByte(name: string, n: number, description: string, meaning?: Meaning): Parameter {
  return numeric(name, `R${n} low byte`, description, (caller) => caller.register(n) & 0xff, 2, meaning);
}

/** The EQ bit of the status register. */
export function equalBit(name: string, description: string): Parameter {
  return described(name, 'EQ', description, (caller) => (caller.status & EQUAL) !== 0);
}

/** Text from anywhere, shown in quotes. */
export function text(name: string, place: string, description: string, read: Reader<string>): Parameter {
  return { name, place, description, read, show: (caller, before) => quote(read(caller, before)) };
}

/** A value that is shown just as it reads, such as a list. It must hold none of the program's own text. */
export function described(
  name: string,
  place: string,
  description: string,
  read: Reader<number | string | boolean>,
): Parameter {
  return { name, place, description, read, show: (caller, before) => String(read(caller, before)) };
}
