import type { Scalar, Value, Variable } from '../../../debugger/values';
import { hex } from '../../hex';
import * as status from '../../isa/status';
import { referenceTo } from '../addressSpaces';
import type { Geneve } from '../geneve';
import { fitted, numberValue, showNumber, storedNumber } from './memoryValues';

/** The CPU as one frame has it. */
export interface Context {
  pc: number;
  wp: number;
  st: number;
  /** PC, WP and ST are to be read from the CPU itself, and can be set. Otherwise they are copies saved by a call. */
  live: boolean;
  /** For a task that is not running, whose memory is not all mapped. */
  peek?: (address: number) => number;
}

interface StatusField {
  /** As the manual prints it. */
  name: string;
  /** In expressions, after `ST.` */
  key: string;
  mask: number;
  /** While it is not 0. */
  meaning: string;
}

const STATUS_BITS: readonly StatusField[] = [
  { name: 'L>', key: 'LGT', mask: status.LOGICAL_GREATER, meaning: 'logical greater than' },
  { name: 'A>', key: 'AGT', mask: status.ARITHMETIC_GREATER, meaning: 'arithmetic greater than' },
  { name: 'EQ', key: 'EQ', mask: status.EQUAL, meaning: 'equal' },
  { name: 'C', key: 'C', mask: status.CARRY, meaning: 'carry' },
  { name: 'OV', key: 'OV', mask: status.OVERFLOW, meaning: 'overflow' },
  { name: 'OP', key: 'OP', mask: status.ODD_PARITY, meaning: 'odd parity' },
  { name: 'X', key: 'X', mask: status.EXTENDED_OPERATION, meaning: 'inside an XOP' },
];
const MASK: StatusField = {
  name: 'mask',
  key: 'mask',
  mask: status.INTERRUPT_MASK,
  meaning: 'interrupts up to this level',
};

export const STATUS_FIELDS = [...STATUS_BITS, MASK];

const WORKSPACE_REGISTERS = Array.from({ length: 16 }, (_, n) => `R${n}`);
const CPU_REGISTERS = { PC: 'pc', WP: 'wp', ST: 'st' } as const;

export const REGISTER_NAMES = [...WORKSPACE_REGISTERS, ...Object.keys(CPU_REGISTERS)];

export function isWorkspaceRegister(name: string): boolean {
  return WORKSPACE_REGISTERS.includes(name);
}

/** `name` is one of REGISTER_NAMES. */
export function registerValue(geneve: Geneve, context: Context, name: string): Value {
  const n = WORKSPACE_REGISTERS.indexOf(name);
  return n >= 0
    ? workspaceRegister(geneve, context, n)
    : cpuRegister(geneve, context, name as keyof typeof CPU_REGISTERS);
}

export function statusFields({ machine: { cpu } }: Geneve, context: Context): Variable[] {
  const { st } = context.live ? cpu : context;
  return STATUS_FIELDS.map((field) => {
    const { name, key, mask } = field;
    const unit = mask & -mask;
    const scalar = (st & mask) / unit;
    const meaning = scalar > 0 ? field.meaning : field === MASK && 'interrupts off';
    const assignment = (given: Scalar) => {
      if (typeof given !== 'number' || given < 0 || given * unit > mask) {
        throw new Error(`${name} is 0 to ${mask / unit}.`);
      }
      return () => (cpu.st = (cpu.st & ~mask) | (given * unit));
    };
    const expression = `ST.${key}`;
    const value: Value = {
      scalar,
      text: meaning ? `${scalar} (${meaning})` : String(scalar),
      place: { register: 'ST', mask, expression, label: expression },
      assignment: context.live ? assignment : undefined,
    };
    return { name, key, expression, value };
  });
}

function cpuRegister(geneve: Geneve, context: Context, name: keyof typeof CPU_REGISTERS): Value {
  const { cpu } = geneve.machine;
  const key = CPU_REGISTERS[name];
  const scalar = (context.live ? cpu : context)[key];
  const isStatus = name === 'ST';
  return {
    scalar,
    get text() {
      const meaning = isStatus ? describeStatus(scalar) : geneve.program.nameAddress(scalar);
      return meaning ? `${hex(scalar)} (${meaning})` : hex(scalar);
    },
    place: { register: name, mask: 0xffff, expression: name, label: name },
    memoryReference: isStatus ? undefined : referenceTo({ space: 'cpu', start: scalar }),
    members: isStatus ? () => statusFields(geneve, context) : undefined,
    assignment(given) {
      if (!context.live) throw new Error(`${name} can be set in the innermost frame of the program only.`);
      const value = fitted(given, 2);
      return () => (cpu[key] = isStatus ? value : value & 0xfffe);
    },
  };
}

function workspaceRegister({ machine, program }: Geneve, context: Context, n: number): Value {
  const start = ((context.live ? machine.cpu.wp : context.wp) + 2 * n) & 0xfffe;
  if (context.peek) return numberValue((context.peek(start) << 8) | context.peek(start + 1));
  const value = machine.memory.peekWord(start);
  return {
    ...storedNumber(machine, { space: 'cpu', start }, 2, `R${n}`),
    memoryReference: referenceTo({ space: 'cpu', start: value }),
    // Working out the label costs more than a condition in a busy loop should pay.
    get text() {
      const label = program.nameAddress(value);
      return label ? `${hex(value)} (${value}, ${label})` : showNumber(value);
    },
  };
}

function describeStatus(st: number): string {
  const set = STATUS_BITS.filter(({ mask }) => st & mask).map(({ name }) => name);
  return `${set.length > 0 ? `${set.join(' ')}, ` : ''}mask ${st & MASK.mask}`;
}
