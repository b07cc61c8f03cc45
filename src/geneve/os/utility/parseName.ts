/** What a drive letter stands for. The device is empty if the letter is not assigned. */
export interface DriveEntry {
  device: string;
  directory: string;
}

export interface NameContext {
  current: DriveEntry;
  /** Undefined if the character is no drive letter. */
  drive(letter: string): DriveEntry | undefined;
  omitDevice: boolean;
  /** The most characters that the caller has room for. */
  room: number;
}

export interface ParsedName {
  /** Undefined after an error. */
  name?: string;
  /** Index of the character at which parsing stopped. */
  end: number;
}

/** The text to parse, a character at a time. */
type Source = (index: number) => string;

type Quoting = 'plain' | 'opened' | 'quoted' | 'closed';

const AFTER_QUOTE: Readonly<Record<Quoting, Quoting>> = {
  plain: 'opened',
  opened: 'plain',
  quoted: 'closed',
  closed: 'quoted',
};
const TERMINATORS = ' ,/;\0';
const LONGEST_NAME = 49;
/** Where a search for a delimiter gives up. */
const LONGEST_TEXT = 0x2000;

/** Longer names come before their beginnings. */
const RESERVED: Readonly<Record<string, string>> = {
  PRN: 'PIO/1',
  AUX: 'RS232/1',
  'PIO/1': 'PIO/1',
  'PIO/2': 'PIO/2',
  PIO: 'PIO/1',
  'RS232/1': 'RS232/1',
  'RS232/2': 'RS232/2',
  'RS232/3': 'RS232/3',
  'RS232/4': 'RS232/4',
  RS232: 'RS232/1',
  CON: 'CON',
};

function capital(character: string): string {
  return character >= 'a' && character <= 'z' ? character.toUpperCase() : character;
}

function textBefore(source: Source, delimiters: string): string {
  let text = '';
  while (text.length < LONGEST_TEXT && !delimiters.includes(source(text.length))) text += source(text.length);
  return text;
}

function reservedName(source: Source): ParsedName | undefined {
  const typed = Object.keys(RESERVED).find(
    (name) =>
      [...name].every((character, i) => capital(source(i)) === character) &&
      `${TERMINATORS}=:`.includes(source(name.length)),
  );
  return typed === undefined ? undefined : { name: RESERVED[typed], end: typed.length };
}

/** Appends the rest of the text. Quotes keep case and delimiters, though not blanks, and a doubled quote is one. */
function withPath(prefix: string, source: Source, start: number): ParsedName {
  let name = prefix;
  let state: Quoting = 'plain';
  for (let end = start; ; end++) {
    const character = source(end);
    if (character === '\0') return { name, end };
    if (character === '"') {
      if (state === 'opened' || state === 'closed') name += character;
      state = AFTER_QUOTE[state];
    } else if (state === 'opened' || state === 'quoted') {
      if (state === 'quoted' && character === ' ') return { name, end };
      name += character;
      state = 'quoted';
    } else {
      if (TERMINATORS.includes(character)) return { name, end };
      name += character === '\\' ? '.' : capital(character);
    }
    if (name.length > LONGEST_NAME) return { end };
  }
}

/** A path from `start`. Only its beginning may be `.` or `..`. */
function onDrive({ device, directory }: DriveEntry, omitDevice: boolean, source: Source, start: number): ParsedName {
  if (!omitDevice && device === '') return { end: start };
  const root = omitDevice ? '' : `${device}.`;
  if (source(start) === '\\') return withPath(root, source, start + 1);

  const dots = source(start) !== '.' ? 0 : source(start + 1) === '.' ? 2 : 1;
  const base = dots === 2 ? directory.slice(0, Math.max(directory.lastIndexOf('.'), 0)) : directory;
  const prefix = base === '' ? root : `${root}${base}.`;
  const end = start + dots;
  if (dots === 0) return withPath(prefix, source, end);
  if (source(end) === '\\') return withPath(prefix, source, end + 1);
  if (TERMINATORS.includes(source(end))) return { name: root + base, end };
  return { end: start + 2 * dots - 1 };
}

function afterColon(prefix: string, source: Source, context: NameContext): ParsedName {
  if (prefix === '') return { end: 1 };
  const start = prefix.length + 1;
  const drive = prefix.length === 1 ? context.drive(capital(prefix)) : undefined;
  if (drive || context.omitDevice) return onDrive(drive ?? context.current, context.omitDevice, source, start);
  if (TERMINATORS.includes(source(start))) return { name: prefix, end: start };
  return withPath(`WDS.${prefix}.`, source, start);
}

/** Turns a name as it is typed, with drive letters and backslashes, into the name that a device takes. */
export function parseName(source: Source, context: NameContext): ParsedName {
  const within = ({ name, end }: ParsedName, errorEnd = end) =>
    name === undefined || name.length <= context.room ? { name, end } : { end: errorEnd };

  const reserved = reservedName(source);
  if (reserved) return within(reserved, 0);

  const prefix = textBefore(source, `${TERMINATORS}:.\\`);
  const delimiter = source(prefix.length);
  if (delimiter === ':') return within(afterColon(prefix, source, context));
  if (delimiter === '.' && prefix !== '' && !context.omitDevice) {
    const name = textBefore(source, TERMINATORS);
    // Here alone, MDOS wants room for one character more.
    return name.length < context.room ? { name, end: name.length } : { end: prefix.length };
  }
  return within(onDrive(context.current, context.omitDevice, source, 0));
}
