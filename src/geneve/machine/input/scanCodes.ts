// The keys of a US keyboard, by the names of KeyboardEvent.code.

/** Sent before the scan code of a key that the 83-key XT keyboard lacked. */
export const EXTENDED_PREFIX = 0xe0;
/** Added to a key's scan code when it goes up. */
export const RELEASE = 0x80;

const named = (prefix: string, characters: string) => [...characters].map((each) => prefix + each).join(' ');

/** Runs of keys whose scan codes (set 1) follow one another, each from its first code. */
const RUNS: readonly (readonly [number, string])[] = [
  [0x01, `Escape ${named('Digit', '1234567890')} Minus Equal Backspace`],
  [0x0f, `Tab ${named('Key', 'QWERTYUIOP')} BracketLeft BracketRight Enter`],
  [0x1d, `ControlLeft ${named('Key', 'ASDFGHJKL')} Semicolon Quote Backquote`],
  [0x2a, `ShiftLeft Backslash ${named('Key', 'ZXCVBNM')} Comma Period Slash ShiftRight`],
  [0x37, `NumpadMultiply AltLeft Space CapsLock ${named('F', '123456789')} F10 NumLock ScrollLock`],
  [0x47, `${named('Numpad', '789')} NumpadSubtract ${named('Numpad', '456')} NumpadAdd`],
  [0x4f, `${named('Numpad', '1230')} NumpadDecimal`],
  [0x57, 'F11 F12'],
  [0xe01c, 'NumpadEnter ControlRight'],
  [0xe035, 'NumpadDivide'],
  [0xe037, 'PrintScreen AltRight'],
  [0xe047, 'Home ArrowUp PageUp'],
  [0xe04b, 'ArrowLeft'],
  [0xe04d, 'ArrowRight'],
  [0xe04f, 'End ArrowDown PageDown Insert Delete'],
];

/** Make codes. An extended key has its prefix in the upper byte. */
export const SCAN_CODES: ReadonlyMap<string, number> = new Map(
  RUNS.flatMap(([first, codes]) => codes.split(' ').map((code, index) => [code, first + index] as const)),
);

/** Runs of keys that print: the first scan code, the characters, and those with Shift. */
export const PRINTING_KEYS = [
  [0x02, '1234567890-=', '!@#$%^&*()_+'],
  [0x10, 'qwertyuiop[]', 'QWERTYUIOP{}'],
  [0x1e, "asdfghjkl;'`", 'ASDFGHJKL:"~'],
  [0x2b, '\\zxcvbnm,./', '|ZXCVBNM<>?'],
  [0x39, ' ', ' '],
] as const;
