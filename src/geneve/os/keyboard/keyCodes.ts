// What library 5 makes of the keyboard's XT scan codes.
import { NO_KEY } from '../../calls/libraries/keyboard';
import { PRINTING_KEYS } from '../../machine/input/scanCodes';

export const KEY = {
  four: 0x05,
  p: 0x19,
  ctrl: 0x1d,
  s: 0x1f,
  leftShift: 0x2a,
  c: 0x2e,
  rightShift: 0x36,
  printScreen: 0x37,
  alt: 0x38,
  capsLock: 0x3a,
  f1: 0x3b,
  f4: 0x3e,
  f10: 0x44,
  numLock: 0x45,
  scrollLock: 0x46,
  delete: 0x53,
} as const;

export type Modifier = 'plain' | 'shift' | 'ctrl' | 'alt';

export interface Locks {
  readonly caps: boolean;
  readonly num: boolean;
  readonly scroll: boolean;
}

function codesOf(characters: string, codes: readonly number[]): [string, number][] {
  return [...characters].map((character, i) => [character, codes[i]]);
}

/** F1 to F10. Alt with 1 to 9 and 0 gives the same, as FCTN did on the TI-99/4A. */
const FUNCTION_KEYS = [0x03, 0x04, 0x07, 0x02, 0x0e, 0x0c, 0x01, 0x06, 0x0f, 0xbc];
const CTRL_F1 = 0xb1;
const SCROLL_LOCK_F1 = 0xe2;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** Other printing keys give nothing with Ctrl. */
const WITH_CTRL = new Map([
  ...[...LETTERS].map((letter, i): [string, number] => [letter, 0x81 + i]),
  ...codesOf('1234567890', [0xb1, 0xb2, 0xb3, 0xb4, 0xb5, 0xb6, 0xb7, 0x9e, 0x9f, 0xb0]),
  ...codesOf('=;,./', [0x9d, 0x9c, 0x80, 0x9b, 0xbb]),
]);

/** Other printing keys ignore Alt. */
const WITH_ALT = new Map([
  ...codesOf('abcdefghijklm', [0x7c, 0xbe, 0x60, 0x09, 0x0b, 0x7b, 0x7d, 0xbf, 0x3f, 0xc0, 0xc1, 0xc2, 0xc3]),
  ...codesOf('nopqrstuvwxyz', [0xc4, 0x27, 0x22, 0xc5, 0x5b, 0x08, 0x5d, 0x5f, 0x7f, 0x7e, 0x0a, 0xc6, 0x5c]),
  ...codesOf('1234567890', FUNCTION_KEYS),
  ...codesOf('-=;,.', [NO_KEY, 0x05, 0xbd, 0xb8, 0xb9]),
]);

type Codes = Readonly<Record<Modifier, number>>;

const always = (code: number): Codes => ({ plain: code, shift: code, ctrl: code, alt: code });
const onlyPlain = (code: number): Codes => ({ ...always(NO_KEY), plain: code });

const CODES = new Map<number, Codes>([
  ...PRINTING_KEYS.flatMap(([first, plain, shifted]) =>
    [...plain].map((character, i): [number, Codes] => [
      first + i,
      {
        plain: plain.charCodeAt(i),
        shift: shifted.charCodeAt(i),
        ctrl: WITH_CTRL.get(character) ?? NO_KEY,
        alt: WITH_ALT.get(character) ?? plain.charCodeAt(i),
      },
    ]),
  ),
  ...FUNCTION_KEYS.map((code, i): [number, Codes] => [KEY.f1 + i, { ...always(code), ctrl: CTRL_F1 + i }]),
  [0x01, always(0x9b)], // Esc
  [0x0e, always(0x08)], // Backspace
  [0x0f, always(0x89)], // Tab
  [0x1c, always(0x0d)], // Enter
  [0x37, onlyPlain(0x2a)], // keypad *
  [0x47, onlyPlain(0x8c)], // Home
  [0x48, always(0x0b)], // Up
  [0x49, always(0x0c)], // Page Up
  [0x4a, always(0x2d)], // keypad -
  [0x4b, { ...always(0x08), ctrl: 0x88 }], // Left
  [0x4d, always(0x09)], // Right
  [0x4e, always(0x2b)], // keypad +
  [0x4f, onlyPlain(0x8a)], // End
  [0x50, always(0x0a)], // Down
  [0x51, always(0x02)], // Page Down
  [0x52, always(0x04)], // Insert
  [0x53, always(0x03)], // Delete
  [0x57, always(0xe0)], // F11
  [0x58, always(0xe1)], // F12
]);

const FIRST_KEYPAD_KEY = 0x47;
const KEYPAD = '789-456+1230.';

function isLetter(code: number): boolean {
  return LETTERS.includes(String.fromCharCode(code | 0x20));
}

/** A key's code in mode 5, of which modes 3 and 4 are variants. */
function basicCode(scanCode: number, modifier: Modifier, locks: Locks): number {
  if (modifier === 'plain') {
    const onKeypad = KEYPAD.charCodeAt(scanCode - FIRST_KEYPAD_KEY);
    if (locks.num && !Number.isNaN(onKeypad)) return onKeypad;
    if (locks.scroll && scanCode >= KEY.f1 && scanCode <= KEY.f10) return SCROLL_LOCK_F1 + scanCode - KEY.f1;
  }
  const code = CODES.get(scanCode)?.[modifier] ?? NO_KEY;
  return locks.caps && isLetter(code) ? code ^ 0x20 : code;
}

export function keyCode(mode: 3 | 4 | 5, scanCode: number, modifier: Modifier, locks: Locks): number {
  const code = basicCode(scanCode, modifier, locks);
  if (mode === 4) return (code & 0x7f) < 0x20 && (code & 0x7f) !== 0x0d ? code ^ 0x80 : code;
  if (mode === 5) return code;
  if (code === 0x7f) return NO_KEY;
  return isLetter(code) ? code & ~0x20 : code;
}

export const FIRE = 18;

function scanCodeOf(character: string): number {
  return [...CODES].find(([, codes]) => codes.plain === character.charCodeAt(0))?.[0] ?? 0;
}

function half(characters: string, codes: readonly number[]): [scanCode: number, code: number][] {
  return codesOf(characters, codes).map(([character, code]) => [scanCodeOf(character), code]);
}

/** Scan codes and codes for modes 1 and 2. Of several keys that are down, the first here counts. */
export const KEYBOARD_HALVES: Readonly<Record<1 | 2, readonly (readonly [scanCode: number, code: number])[]>> = {
  1: [
    ...half('q', [FIRE]),
    [0x47, FIRE], // Home
    ...half('e', [5]),
    [0x48, 5], // Up
    ...half('s', [2]),
    [0x4b, 2], // Left
    ...half('d', [3]),
    [0x4d, 3], // Right
    ...half('x', [0]),
    [0x50, 0], // Down
    ...half('12345wrtafgzcvb', [19, 7, 8, 9, 10, 4, 6, 11, 1, 12, 17, 15, 14, 13, 16]),
  ],
  2: half('yijkm67890uop[hl;n,./', [FIRE, 5, 2, 3, 0, 19, 7, 8, 9, 10, 4, 6, 11, 16, 1, 12, 17, 15, 14, 13, 16]),
};
