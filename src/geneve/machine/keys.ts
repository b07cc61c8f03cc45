// The keys of a US keyboard, by the names of KeyboardEvent.code.

/** Sent before the scan code of a key that the 83-key XT keyboard lacked. */
export const EXTENDED_PREFIX = 0xe0;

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

/** Keys to press in this order, and then to release in the opposite one. */
export type KeyStroke = readonly string[];

/** What the keys type from a scan code on, alone and with Shift. */
const CHARACTER_RUNS = [
  [0x01, '\x1b1234567890-=\b\tqwertyuiop[]\r', '\x1b!@#$%^&*()_+\b\tQWERTYUIOP{}\r'],
  [0x1e, "asdfghjkl;'`", 'ASDFGHJKL:"~'],
  [0x2b, '\\zxcvbnm,./', '|ZXCVBNM<>?'],
  [0x39, ' ', ' '],
] as const;

const CODES = new Map([...SCAN_CODES].map(([code, scanCode]) => [scanCode, code]));

const ALIASES = {
  ctrl: 'ControlLeft',
  control: 'ControlLeft',
  shift: 'ShiftLeft',
  alt: 'AltLeft',
  esc: 'Escape',
  return: 'Enter',
  up: 'ArrowUp',
  down: 'ArrowDown',
  left: 'ArrowLeft',
  right: 'ArrowRight',
  ins: 'Insert',
  del: 'Delete',
  pgup: 'PageUp',
  pgdn: 'PageDown',
};

const NAMES = new Map([
  ...[...SCAN_CODES.keys()].map((code) => [code.toLowerCase(), code] as const),
  ...Object.entries(ALIASES),
]);

const ESCAPES: Partial<Record<string, string>> = {
  r: '\r',
  n: '\r',
  t: '\t',
  b: '\b',
  e: '\x1b',
  '\\': '\\',
  '{': '{',
};

/**
 * The strokes that type a text. `\r` and `\n` are Enter, `\t` Tab, `\b` Backspace and `\e` Escape, whether written so
 * or as the characters themselves; `\\` and `\{` are the plain characters. `{F1}` and `{Ctrl+C}` name keys.
 * Throws on what the keyboard lacks.
 */
export function keysOfText(text: string): KeyStroke[] {
  return Array.from(text.matchAll(/\{([^{}]+)\}|\\[rntbe\\{]|\r\n|./gsu), (match) => {
    const names = match.at(1);
    if (names) return names.split(/\+(?=.)/).flatMap(keysOfName);
    const token = match[0];
    return keysOfCharacter(token.endsWith('\n') ? '\r' : (token[0] === '\\' && ESCAPES[token[1]]) || token);
  });
}

function keysOfName(name: string): KeyStroke {
  if (name.length === 1) return keysOfCharacter(name.toLowerCase());
  const code = NAMES.get(name.toLowerCase());
  if (!code)
    throw new Error(`There is no key {${name}}. Names are like {F1}, {Up}, {Esc} and {Ctrl+C}; \\{ types a brace.`);
  return [code];
}

function keysOfCharacter(character: string): KeyStroke {
  for (const [first, plain, shifted] of CHARACTER_RUNS) {
    const index = Math.max(plain.indexOf(character), shifted.indexOf(character));
    const code = CODES.get(first + index);
    if (index >= 0 && code) return plain.includes(character) ? [code] : ['ShiftLeft', code];
  }
  const point = character.charCodeAt(0);
  if (point >= 1 && point <= 26) return ['ControlLeft', `Key${String.fromCharCode(64 + point)}`];
  throw new Error(`The Geneve's keyboard has no key for ${JSON.stringify(character)}.`);
}
