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

const STATUS_BITS = [
  ['L>', status.LOGICAL_GREATER, 'logical greater than'],
  ['A>', status.ARITHMETIC_GREATER, 'arithmetic greater than'],
  ['EQ', status.EQUAL, 'equal'],
  ['C', status.CARRY, 'carry'],
  ['OV', status.OVERFLOW, 'overflow'],
  ['OP', status.ODD_PARITY, 'odd parity'],
  ['X', status.EXTENDED_OPERATION, 'inside an XOP'],
] as const;

export const REGISTER_NAMES = [...Array.from({ length: 16 }, (_, n) => `R${n}`), 'PC', 'WP', 'ST'];

/** By its index in REGISTER_NAMES. */
export function registerValue(geneve: Geneve, context: Context, index: number): Value {
  if (index < 16) return workspaceRegister(geneve, context, index);
  const name = (['pc', 'wp', 'st'] as const)[index - 16];
  const { cpu } = geneve.machine;
  const scalar = context.live ? cpu[name] : context[name];
  const meaning = name === 'st' ? describeStatus(scalar) : describeAddress(geneve, scalar);
  return {
    scalar,
    text: hex(scalar) + (meaning ? ` (${meaning})` : ''),
    memoryReference: name === 'st' ? undefined : referenceTo({ space: 'cpu', start: scalar }),
    assignment(given) {
      if (!context.live)
        throw new Error(`${REGISTER_NAMES[index]} can be set in the innermost frame of the program only.`);
      const value = fitted(given, 2);
      return () => (cpu[name] = name === 'st' ? value : value & 0xfffe);
    },
  };
}

export function statusBits({ machine: { cpu } }: Geneve, context: Context): Variable[] {
  const st = context.live ? cpu.st : context.st;
  function field(name: string, mask: number, meaning: string): Variable {
    const unit = mask & -mask;
    const scalar = (st & mask) / unit;
    const assignment = (given: Scalar) => {
      if (typeof given !== 'number' || given < 0 || given * unit > mask)
        throw new Error(`${name} is 0 to ${mask / unit}.`);
      return () => (cpu.st = (cpu.st & ~mask) | (given * unit));
    };
    const text = meaning ? `${scalar} (${meaning})` : String(scalar);
    return { name, value: { scalar, text, assignment: context.live ? assignment : undefined } };
  }
  return [
    ...STATUS_BITS.map(([name, bit, meaning]) => field(name, bit, st & bit ? meaning : '')),
    field('mask', status.INTERRUPT_MASK, st & status.INTERRUPT_MASK ? 'interrupts up to this level' : 'interrupts off'),
  ];
}

function workspaceRegister(geneve: Geneve, context: Context, n: number): Value {
  const { machine } = geneve;
  const start = ((context.live ? machine.cpu.wp : context.wp) + 2 * n) & 0xfffe;
  if (context.peek) return numberValue((context.peek(start) << 8) | context.peek(start + 1));
  const value = machine.memory.peekWord(start);
  return {
    ...storedNumber(machine, { space: 'cpu', start }, 2, `R${n}`),
    memoryReference: referenceTo({ space: 'cpu', start: value }),
    // Working out the label costs more than a condition in a busy loop should pay.
    get text() {
      const label = describeAddress(geneve, value);
      return label ? `${hex(value)} (${value}, ${label})` : showNumber(value);
    },
  };
}

/** `BUFFER+4`, if the address is in the program. */
function describeAddress({ program }: Geneve, address: number): string | undefined {
  const at = program.here(address);
  const label = program.entryAt(at)?.kind === 'code' ? program.labelAt(at) : program.dataLabel(address, true);
  const offset = label ? address - label.value : -1;
  return !label || offset < 0 ? undefined : `${label.name}${offset > 0 ? `+${offset}` : ''}`;
}

function describeStatus(st: number): string {
  const set = STATUS_BITS.filter(([, bit]) => st & bit).map(([name]) => name);
  return `${set.length > 0 ? `${set.join(' ')}, ` : ''}mask ${st & status.INTERRUPT_MASK}`;
}
