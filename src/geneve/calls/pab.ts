import { hex } from '../hex';
import { bytesOf } from '../storage/bytes';
import { FLAG, typeName, type FileType } from '../storage/files/tiFile';
import { quote } from './parameters';

/** The opcodes of a Peripheral Access Block, in order. */
export const OPERATIONS = [
  'OPEN',
  'CLOSE',
  'READ',
  'WRITE',
  'RESTORE',
  'LOAD',
  'SAVE',
  'DELETE',
  'SCRATCH',
  'STATUS',
  'BREAD',
  'BWRITE',
  'PROTECT',
  'RENAME',
  'FORMAT',
] as const;
export type Operation = (typeof OPERATIONS)[number];

export const MODE = { relative: 0x01, direction: 0x06, internal: 0x08, variable: 0x10, switches: 0x80 } as const;
const DIRECTIONS = ['update', 'output', 'input', 'append'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export const STATUS = {
  missing: 0x80,
  protected: 0x40,
  internal: 0x10,
  program: 0x08,
  variable: 0x04,
  full: 0x02,
  atEnd: 0x01,
} as const;
const STATUS_NAMES = [
  [STATUS.missing, 'no such file'],
  [STATUS.protected, 'protected'],
  [STATUS.internal, 'internal'],
  [STATUS.program, 'program'],
  [STATUS.variable, 'variable'],
  [STATUS.full, 'disk full'],
  [STATUS.atEnd, 'at the end'],
] as const;

/** By error number, which is the top three bits of the error byte. */
export const ERROR_NAMES = [
  'no error',
  'write-protected',
  'illegal open attribute',
  'illegal operation',
  'out of buffer space',
  'read beyond EOF',
  'device error',
  'file error',
] as const;

/** The bytes before the name, which are all that the OS writes back. The last holds the name's length. */
export const PAB_SIZE = 16;
export const MAX_NAME_LENGTH = 40;

export interface Pab {
  opcode: number;
  mode: number;
  error: number;
  buffer: number;
  record: number;
  recordLength: number;
  memory: number;
  count: number;
  status: number;
  name: string;
}

export interface PabField {
  name: keyof Pab;
  offset: number;
  /** In bytes. For `name` it is the length byte alone; the characters follow. */
  size: number;
  /** What the PAB's operation uses the field for: in BREAD, `record` is the `sector offset`. */
  label(pab: Pab): string;
  /** The value, then any meaning. */
  show(pab: Pab): string;
}

export function operationOf(pab: Pab): Operation | undefined {
  return OPERATIONS[pab.opcode];
}

export function directionOf(mode: number): Direction {
  return DIRECTIONS[(mode & MODE.direction) >> 1];
}

/** The file type that a PAB's mode and record length ask for. */
export function typeAskedBy({ mode, recordLength }: Pick<Pab, 'mode' | 'recordLength'>): FileType {
  return {
    flags: (mode & MODE.variable ? FLAG.variable : 0) | (mode & MODE.internal ? FLAG.internal : 0),
    recordLength,
  };
}

function describeMode({ mode, ...pab }: Pab): string {
  if (OPERATIONS[pab.opcode] === 'PROTECT') return mode ? 'protect' : 'unprotect';
  const parts = [
    typeName(typeAskedBy({ mode, recordLength: 0 })),
    directionOf(mode),
    mode & MODE.relative ? 'relative' : 'sequential',
  ];
  return [...parts, ...(mode & MODE.switches ? ['with switches'] : [])].join(', ');
}

function describeStatus(pab: Pab): string | undefined {
  if (operationOf(pab) !== 'STATUS') return undefined;
  const names = STATUS_NAMES.filter(([bit]) => pab.status & bit).map(([, name]) => name);
  return names.length > 0 ? names.join(', ') : 'display, fixed';
}

function describeError({ error }: Pab): string {
  return error === 0 ? ERROR_NAMES[0] : `${error >> 5}, ${error >> 5 ? ERROR_NAMES[error >> 5] : 'no such device'}`;
}

type Labels = Partial<Record<Operation, string>> & { otherwise: string };

function numberField(
  name: Exclude<keyof Pab, 'name'>,
  offset: number,
  size: number,
  labels: Labels,
  meaning: (pab: Pab) => string | undefined = (pab) => String(pab[name]),
): PabField {
  return {
    name,
    offset,
    size,
    label: (pab) => labels[OPERATIONS[pab.opcode]] ?? labels.otherwise,
    show(pab) {
      const meant = meaning(pab);
      return hex(pab[name], size * 2) + (meant === undefined ? '' : ` (${meant})`);
    },
  };
}

const forBlocks = (label: string) => ({ BREAD: label, BWRITE: label });

/** In the order of their offsets. */
export const PAB_FIELDS: readonly PabField[] = [
  numberField('opcode', 0x00, 1, { otherwise: 'opcode' }, operationOf),
  numberField('mode', 0x01, 1, { otherwise: 'mode', PROTECT: 'protection' }, describeMode),
  numberField('error', 0x02, 1, { otherwise: 'error' }, describeError),
  numberField(
    'buffer',
    0x03,
    3,
    { otherwise: 'buffer', RENAME: 'buffer with the new name', FORMAT: 'tracks, skew, interleave' },
    () => undefined,
  ),
  numberField('record', 0x06, 2, {
    otherwise: 'record number',
    OPEN: 'records to reserve',
    LOAD: 'file size, high part',
    ...forBlocks('sector offset'),
    FORMAT: 'density, sides',
  }),
  numberField('recordLength', 0x08, 2, {
    otherwise: 'record length',
    LOAD: 'file size, low part',
    FORMAT: 'total sectors',
  }),
  numberField('memory', 0x0a, 1, { otherwise: 'memory type' }, (pab) => (pab.memory ? 'VDP' : 'CPU')),
  numberField('count', 0x0b, 3, {
    otherwise: 'character count',
    OPEN: 'true record length',
    LOAD: 'buffer size',
    SAVE: 'file size',
    ...forBlocks('sector count'),
    FORMAT: 'sides, sectors per track',
  }),
  numberField('status', 0x0e, 1, { otherwise: 'status', ...forBlocks('sector offset, high byte') }, describeStatus),
  { name: 'name', offset: 0x0f, size: 1, label: () => 'name', show: (pab) => quote(pab.name) },
];

export const EMPTY_PAB: Readonly<Pab> = {
  opcode: 0,
  mode: 0,
  error: 0,
  buffer: 0,
  record: 0,
  recordLength: 0,
  memory: 0,
  count: 0,
  status: 0,
  name: '',
};

/** Reads a PAB at a CPU address. A name is cut one character past the longest that the OS takes. */
export function readPab(peek: (address: number) => number, address: number): Pab {
  const byte = (offset: number) => peek((address + offset) & 0xffff);
  const pab = { ...EMPTY_PAB };
  for (const { name, offset, size } of PAB_FIELDS) {
    if (name === 'name') continue;
    for (let i = 0; i < size; i++) pab[name] = (pab[name] << 8) | byte(offset + i);
  }
  const nameLength = Math.min(byte(PAB_SIZE - 1), MAX_NAME_LENGTH + 1);
  for (let i = 0; i < nameLength; i++) pab.name += String.fromCharCode(byte(PAB_SIZE + i));
  return pab;
}

/** A PAB's bytes, with its name. */
export function encodePab(pab: Pab): Uint8Array {
  const bytes = new Uint8Array(PAB_SIZE + pab.name.length);
  for (const { name, offset, size } of PAB_FIELDS) {
    const value = name === 'name' ? pab.name.length : pab[name];
    for (let i = 0; i < size; i++) bytes[offset + i] = value >> (8 * (size - 1 - i));
  }
  bytes.set(bytesOf(pab.name), PAB_SIZE);
  return bytes;
}
