import { hexDigits } from '../../hex';
import { NAME_LENGTH } from '../bytes';

// A TI name's `/` is the host's `.`, as in Classic99 and TIPI. What a host cannot hold is written as `%` and two hex digits.

const UNSAFE = /[^!-~]|[%.\\:*?"<>|]|^\/|\/$/g;
const RESERVED_ON_WINDOWS = /^(CON|PRN|AUX|NUL|COM\d|LPT\d|CONIN\$|CONOUT\$)(\.|$)/i;
const ESCAPE = /%([0-9A-F]{2})/g;
/** These say what kind of file it is, and are no part of its name. */
const KIND_SUFFIX = /(?<=.)\/(txt|tfi|tifiles?|v9t9)$/i;

const escape = (character: string) => `%${hexDigits(character.charCodeAt(0), 2)}`;

/**
 * A name that every host can hold and that leads back to `name`. `taken` holds the folder's names in lower case; where
 * they are in the way, more characters are escaped.
 */
export function hostNameFor(name: string, taken: ReadonlySet<string> = new Set()): string {
  const characters = name.replace(UNSAFE, escape).replaceAll('/', '.').match(/%..|./g) ?? [];
  for (let count = 0; ; count++) {
    const escaped = characters.map((part, n) => (n < count && part.length === 1 ? escape(name[n]) : part)).join('');
    const candidate = count > characters.length ? `${escaped}~${count}` : escaped;
    if (!taken.has(candidate.toLowerCase()) && !RESERVED_ON_WINDOWS.test(candidate)) return candidate;
  }
}

export function isValidName(name: string): boolean {
  return name.length <= NAME_LENGTH && /^[!-\-/-\x7f]+$/.test(name);
}

/** For the user, who may be advised after a semicolon. */
export const whyInvalid = (name: string) =>
  `"${name}" cannot be a TI name, which has 1 to ${NAME_LENGTH} ASCII characters and no blank or dot`;

export const upperCase = (name: string) => name.replace(/[a-z]+/g, (letters) => letters.toUpperCase());

/** The TI name that a host name spells, in its own letter case. It may be too long. */
export function spelledName(hostName: string): string {
  return hostName
    .replaceAll('.', '/')
    .replace(ESCAPE, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}

/** The TI name for a host file by itself. It may not be a valid one. */
export function nameForHostFile(hostName: string): string {
  return upperCase(spelledName(hostName).replace(KIND_SUFFIX, ''));
}

/** A valid name that resembles `text`. */
export function labelFor(text: string): string {
  return (
    upperCase(text)
      .replace(/[^!-\-/-~]/g, '_')
      .slice(0, NAME_LENGTH) || '_'
  );
}

interface Unnamed {
  hostName: string;
  /** The name in its TIFILES or v9t9 header. */
  headerName?: string;
}

/** Gives each host entry a TI name of its own. An entry that is spelled exactly right goes before one that is not. */
export function assignNames<Entry extends Unnamed>(entries: readonly Entry[]): Map<string, Entry> {
  const named = new Map<string, Entry>();
  const waiting = new Map(entries.map((entry) => [entry, candidatesFor(entry)]));
  const lastNumbers = new Map<string, number>();
  for (let choice = 0; waiting.size > 0; choice++) {
    for (const [entry, candidates] of waiting) {
      const name = choice < candidates.length ? candidates[choice] : freeShortName(entry.hostName, named, lastNumbers);
      if (name === undefined || !isValidName(name) || named.has(name)) continue;
      named.set(name, entry);
      waiting.delete(entry);
    }
  }
  return named;
}

/** The names that it could have, the best first. All entries get their first choice before any gets its second. */
function candidatesFor({ hostName, headerName }: Unnamed): (string | undefined)[] {
  const spelled = spelledName(hostName);
  const stem = spelled.replace(KIND_SUFFIX, '');
  const hasSuffix = stem !== spelled;
  const isExact =
    spelled === headerName || hostName.search(ESCAPE) >= 0 || (!hasSuffix && spelled === upperCase(spelled));
  return [
    isExact ? spelled : undefined,
    hasSuffix ? undefined : upperCase(stem),
    upperCase(stem),
    upperCase(spelled),
    spelled,
    headerName,
  ];
}

/** `LONG-NAM~1`. `lastNumbers` spares a folder of many like names from trying each number again for each. */
function freeShortName(
  hostName: string,
  named: ReadonlyMap<string, unknown>,
  lastNumbers: Map<string, number>,
): string {
  const stem = labelFor(nameForHostFile(hostName)).slice(0, NAME_LENGTH - '~1'.length);
  for (let n = lastNumbers.get(stem) ?? 1; ; n++) {
    const name = `${stem.slice(0, NAME_LENGTH - `~${n}`.length)}~${n}`;
    if (named.has(name)) continue;
    lastNumbers.set(stem, n);
    return name;
  }
}
