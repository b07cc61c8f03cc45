import { resolve } from 'pathe';
import { DIALECT_NAMES, type DialectChoice } from '../assembler/dialects';
import { keysOfText, type KeyStroke } from '../machine/input/keyStrokes';
import { deviceNamed } from '../storage/devices';
import { parseFailure, type Failure } from './calls/failures';

/** The launch attributes, checked, with absolute paths. The options of `geneve run` are the same things. */
export interface LaunchOptions {
  /** Several files are modules to link. Empty only where `os` or `command` is given. */
  programs: string[];
  /** Instead of a program: a line as typed at MDOS's prompt. */
  command: string | undefined;
  dialect: DialectChoice;
  includeFolders: string[];
  defines: Record<string, number>;
  mounts: Map<string, string>;
  readOnly: string[];
  args: string;
  keys: KeyStroke[];
  /** The calendar's fields, as `Date.UTC` would take them. */
  clock: number;
  bare: boolean;
  os: string | undefined;
  allowRawWrites: boolean;
  fail: Failure[];
  speed: number;
  stopOnEntry: boolean;
}

/** An attribute or option whose value makes no sense. */
export class OptionError extends Error {}

const DIALECT_CHOICES = ['auto', ...DIALECT_NAMES] as const;
const CLOCK = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?)?$/;

/** Throws an OptionError that names the attribute. */
export function readOptions(
  attributes: Record<string, unknown>,
  defaults: { folder: string; clock: number; speed: number },
): LaunchOptions {
  function read<T>(name: string, fallback: T, convert: (value: unknown) => T): T {
    try {
      return attributes[name] === undefined || attributes[name] === null ? fallback : convert(attributes[name]);
    } catch (error) {
      throw new OptionError(`${name}: ${(error as Error).message}`, { cause: error });
    }
  }
  const folder = read('cwd', defaults.folder, (value) => resolve(defaults.folder, string(value)));
  const path = (value: unknown) => resolve(folder, string(value) || refuse('a path', value));
  const device = (value: unknown) => deviceNamed(string(value)).name;

  const options: LaunchOptions = {
    programs: read('program', [], (value) => list(value).map(path)),
    command: read<string | undefined>(
      'command',
      undefined,
      (value) => string(value).trim() || refuse('a command', value),
    ),
    dialect: read('dialect', 'auto', dialect),
    includeFolders: read('includeFolders', [], (value) => list(value).map(path)),
    defines: read('defines', {}, (value) => Object.fromEntries(entries(value).map(([name, is]) => [name, word(is)]))),
    mounts: read(
      'mounts',
      new Map<string, string>(),
      (value) => new Map(entries(value).map(([on, what]) => [device(on), path(what)])),
    ),
    readOnly: read('readOnly', [], (value) => list(value).map(device)),
    args: read('args', '', (value) => list(value).map(string).join(' ')),
    keys: read('keys', [], (value) => keysOfText(string(value))),
    clock: read('clock', defaults.clock, clock),
    bare: read('bare', false, boolean),
    os: read<string | undefined>('os', undefined, path),
    allowRawWrites: read('allowRawWrites', false, boolean),
    fail: read('fail', [], (value) => list(value).map((rule) => parseFailure(string(rule)))),
    speed: read('speed', defaults.speed, speed),
    stopOnEntry: read('stopOnEntry', false, boolean),
  };
  if (options.command !== undefined) {
    if (options.programs.length > 0 || options.args || options.bare) {
      throw new OptionError('command: it names its own program and arguments, and needs an OS');
    }
    if (options.mounts.size === 0) options.mounts.set('DSK1', folder);
  } else if (options.programs.length === 0 && !options.os) {
    throw new OptionError('program: say which file to run');
  }
  if (options.bare && options.os) throw new OptionError('bare: a machine cannot both be bare and boot an OS');
  return options;
}

function refuse(expected: string, value: unknown): never {
  throw new Error(`expected ${expected}, not ${JSON.stringify(value)}`);
}

function string(value: unknown): string {
  return typeof value === 'string' ? value : refuse('text', value);
}

function boolean(value: unknown): boolean {
  return typeof value === 'boolean' ? value : refuse('true or false', value);
}

function word(value: unknown): number {
  const fits = typeof value === 'number' && Number.isInteger(value) && value >= -0x8000 && value <= 0xffff;
  return fits ? value & 0xffff : refuse('a number of 16 bits', value);
}

/** One item needs no brackets. */
function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [value];
}

function entries(value: unknown): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) refuse('names with their values', value);
  return Object.entries(value);
}

function dialect(value: unknown): DialectChoice {
  return DIALECT_CHOICES.find((choice) => choice === value) ?? refuse(`one of ${DIALECT_CHOICES.join(', ')}`, value);
}

function speed(value: unknown): number {
  if (value === 'max') return Infinity;
  const multiple = typeof value === 'string' ? Number(value) : value;
  return typeof multiple === 'number' && multiple > 0 ? multiple : refuse('a number above 0 or "max"', value);
}

function clock(value: unknown): number {
  const [, date, minutes = '00:00', seconds = ':00'] = CLOCK.exec(string(value)) ?? [];
  const text = `${date}T${minutes}${seconds}.000Z`;
  // Date would take 30 February for a day in March.
  return new Date(text).toJSON() === text ? Date.parse(text) : refuse('a time such as 2026-01-31T12:00:00', value);
}
