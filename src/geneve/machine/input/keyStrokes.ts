// What to press in order to type a text.
import { PRINTING_KEYS, SCAN_CODES } from './scanCodes';

/** Keys to press in this order, and then to release in the opposite one. */
export type KeyStroke = readonly string[];

/** The characters that have a key of their own, though they do not print. */
const CONTROL_KEYS: Partial<Record<string, string>> = {
  '\r': 'Enter',
  '\t': 'Tab',
  '\b': 'Backspace',
  '\x1b': 'Escape',
};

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

/** The other ways to write a character. */
const SPELLINGS: Partial<Record<string, string>> = {
  '\n': '\r',
  '\r\n': '\r',
  '\\r': '\r',
  '\\n': '\r',
  '\\t': '\t',
  '\\b': '\b',
  '\\e': '\x1b',
  '\\\\': '\\',
  '\\{': '{',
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
    return keysOfCharacter(SPELLINGS[match[0]] ?? match[0]);
  });
}

function keysOfName(name: string): KeyStroke {
  if (name.length === 1) return keysOfCharacter(name.toLowerCase());
  const code = NAMES.get(name.toLowerCase());
  if (!code) {
    throw new Error(`There is no key {${name}}. Names are like {F1}, {Up}, {Esc} and {Ctrl+C}; \\{ types a brace.`);
  }
  return [code];
}

function keysOfCharacter(character: string): KeyStroke {
  const controlKey = CONTROL_KEYS[character];
  if (controlKey) return [controlKey];
  for (const [first, plain, shifted] of PRINTING_KEYS) {
    const index = Math.max(plain.indexOf(character), shifted.indexOf(character));
    const code = CODES.get(first + index);
    if (index >= 0 && code) return plain.includes(character) ? [code] : ['ShiftLeft', code];
  }
  const point = character.charCodeAt(0);
  if (point >= 1 && point <= 26) return ['ControlLeft', `Key${String.fromCharCode(64 + point)}`];
  throw new Error(`The Geneve's keyboard has no key for ${JSON.stringify(character)}.`);
}
