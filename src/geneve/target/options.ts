import { resolve } from 'pathe';
import { messageOf } from '../../common/messageOf';
import { DIALECT_NAMES, type DialectChoice } from '../assembler/dialects';
import { keysOfText, type KeyStroke } from '../machine/input/keyStrokes';
import { deviceNamed } from '../storage/drives/devices';
import { parseFailure, type Failure } from './calls/failures';
import { TEST_CLOCK } from './testing/testProgram';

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
  /** The label of a unit test, to call in place of the program's start. */
  test: string | undefined;
  profile: string | undefined;
}

/** What a launch falls back on. */
export interface LaunchDefaults {
  /** Where relative paths start. */
  folder: string;
  clock: number;
  speed: number;
}

export const ATTRIBUTES = [
  'program',
  'command',
  'args',
  'keys',
  'mounts',
  'readOnly',
  'allowRawWrites',
  'fail',
  'dialect',
  'includeFolders',
  'defines',
  'clock',
  'speed',
  'bare',
  'os',
  'stopOnEntry',
  'test',
  'profile',
  'cwd',
] as const;

export type Attribute = (typeof ATTRIBUTES)[number];

/** An attribute whose value makes no sense. */
export class OptionError extends Error {
  constructor(
    readonly attribute: Attribute,
    readonly problem: string,
  ) {
    super(`${attribute}: ${problem}`);
  }
}

const DIALECT_CHOICES = ['auto', ...DIALECT_NAMES] as const;
const CLOCK = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?)?$/;

/** Throws an OptionError. */
export function readOptions(attributes: Record<string, unknown>, defaults: LaunchDefaults): LaunchOptions {
  function read<T>(name: Attribute, convert: (value: unknown) => T): T | undefined {
    const value = attributes[name];
    try {
      return value === undefined || value === null ? undefined : convert(value);
    } catch (error) {
      throw new OptionError(name, messageOf(error));
    }
  }
  const folder = resolve(defaults.folder, read('cwd', string) ?? '');
  const path = (value: unknown) => resolve(folder, string(value) || refuse('a path', value));
  const test = read('test', (value) => string(value) || undefined);

  return settle(folder, {
    programs: read('program', listOf(path)) ?? [],
    command: read('command', (value) => string(value).trim() || refuse('a command', value)),
    dialect: read('dialect', dialect) ?? 'auto',
    includeFolders: read('includeFolders', listOf(path)) ?? [],
    defines: Object.fromEntries(read('defines', entriesOf(string, word)) ?? []),
    mounts: new Map(read('mounts', entriesOf(device, path))),
    readOnly: read('readOnly', listOf(device)) ?? [],
    args: read('args', listOf(string))?.join(' ') ?? '',
    keys: read('keys', (value) => keysOfText(string(value))) ?? [],
    clock: read('clock', clock) ?? (test === undefined ? defaults.clock : TEST_CLOCK),
    bare: read('bare', boolean) ?? false,
    os: read('os', path),
    allowRawWrites: read('allowRawWrites', boolean) ?? false,
    fail: read('fail', listOf(failure)) ?? [],
    speed: read('speed', speed) ?? defaults.speed,
    stopOnEntry: read('stopOnEntry', boolean) ?? false,
    test,
    profile: read('profile', (value) => (value === '' ? undefined : path(value))),
  });
}

/** Editors add attributes of their own, so only those that are nearly ours are warned of: `readonly`, `mount`. */
export function misspeltAttributes(attributes: Record<string, unknown>): string[] {
  const stem = (name: string) => name.toLowerCase().replace(/[-_]|s$/g, '');
  return Object.keys(attributes).flatMap((given) => {
    const meant = ATTRIBUTES.find((name) => stem(name) === stem(given));
    return meant && meant !== given ? `The attribute "${given}" has no effect. Did you mean "${meant}"?` : [];
  });
}

/** Checks the options against each other. A command without mounts finds its files in `folder`. */
function settle(folder: string, options: LaunchOptions): LaunchOptions {
  const { programs, command, args, bare, os, mounts } = options;
  if (bare && os) throw new OptionError('bare', 'a machine cannot both be bare and boot an OS');
  if (command === undefined) {
    if (programs.length === 0 && !os) throw new OptionError('program', 'say which file to run');
    return options;
  }
  if (programs.length > 0 || args || bare) {
    throw new OptionError('command', 'it names its own program and arguments, and needs an OS');
  }
  return mounts.size > 0 ? options : { ...options, mounts: new Map([['DSK1', folder]]) };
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
function listOf<T>(item: (value: unknown) => T): (value: unknown) => T[] {
  return (value) => (Array.isArray(value) ? value : [value]).map(item);
}

function entriesOf<T>(key: (name: string) => string, item: (value: unknown) => T): (value: unknown) => [string, T][] {
  return (value) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) refuse('names with their values', value);
    return Object.entries(value).map(([name, each]) => [key(name), item(each)]);
  };
}

function device(value: unknown): string {
  return deviceNamed(string(value)).name;
}

function failure(value: unknown): Failure {
  return parseFailure(string(value));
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
