import type { Scalar, Value, Variable } from '../../../debugger/values';
import {
  MAX_NAME_LENGTH,
  operationOf,
  OPERATIONS,
  PAB_FIELDS,
  PAB_SIZE,
  readPab,
  type Pab,
  type PabField,
} from '../../calls/pab';
import { quote } from '../../calls/parameters';
import { hex } from '../../hex';
import type { Machine } from '../../machine/machine';
import { inPage, pageOf } from '../../machine/memory/pages';
import { bytesOf } from '../../storage/bytes';
import { placeAt, pokeBytes, referenceTo, SPACES, type Address } from '../addressSpaces';
import type { Geneve } from '../geneve';
import { pabChangeDescriber } from '../watching/pabChanges';
import { storedNumber } from './memoryValues';

/**
 * A field goes by the name that it has in expressions, and by its label too where the operation puts it to another
 * use. OPEN's other uses hold only before the call or only after it, so its fields keep their plain names.
 */
function rowName(field: PabField, pab: Pab): string {
  const label = field.label(pab);
  const usual = field.label({ ...pab, opcode: OPERATIONS.indexOf('READ') });
  return label === usual || operationOf(pab) === 'OPEN' ? field.name : `${field.name} (${label})`;
}

/** A PAB as it was at some moment. */
export function pabRows(pab: Pab, earlier?: Pab): Variable[] {
  return PAB_FIELDS.map((field) => ({
    name: rowName(field, pab),
    key: field.name,
    value: { scalar: pab[field.name], text: field.show(pab) },
    changed: earlier && earlier[field.name] !== pab[field.name],
  }));
}

export function summarisePab(pab: Pab): string {
  return `${operationOf(pab) ?? hex(pab.opcode, 2)} ${quote(pab.name)}${pab.error ? `, error ${hex(pab.error, 2)}` : ''}`;
}

export function peekPab(machine: Machine, { space, start }: Address): Pab {
  const { size, peek } = SPACES[space];
  return readPab((offset) => peek(machine, (start + offset) % size), 0);
}

/** The PAB in memory. Its fields can be set and watched. */
export function pabValue(geneve: Geneve, address: Address, earlier?: Pab): Value & { members(): Variable[] } {
  const { machine, program } = geneve;
  const { size, digits } = SPACES[address.space];
  const expression = `${address.space === 'cpu' ? 'pab' : 'physicalPab'}(${hex(address.start, digits)})`;
  const name = address.space === 'cpu' ? program.dataLabel(address.start)?.name : undefined;
  const label = name ? `pab(${name})` : expression;

  function fieldValue(field: PabField, pab: Pab): Value {
    const at = { ...address, start: address.start + field.offset };
    const isName = field.name === 'name';
    const stored = storedNumber(machine, at, field.size);
    const buffer = field.name === 'buffer' ? bufferAddress(geneve, pab) : undefined;
    return {
      scalar: pab[field.name],
      text: field.show(pab),
      place: {
        ...placeAt(at, isName ? Math.min(1 + nameRoom(pab), size - at.start) : field.size, `${label}.${field.name}`),
        expression: `${expression}.${field.name}`,
        describeChange: pabChangeDescriber(field),
      },
      memoryReference: referenceTo(buffer ?? at),
      assignment: isName ? (given) => nameAssignment(machine, at, given) : stored.assignment,
    };
  }

  const pab = peekPab(machine, address);
  const whole = placeAt(address, Math.min(PAB_SIZE + nameRoom(pab), size - address.start), label);
  return {
    text: `${hex(address.start, digits)} (${summarisePab(pab)})`,
    scalar: address.start,
    memoryReference: referenceTo(address),
    place: { ...whole, expression, describeChange: pabChangeDescriber() },
    members() {
      const now = peekPab(machine, address);
      return pabRows(now, earlier).map((row, i) => ({
        ...row,
        value: fieldValue(PAB_FIELDS[i], now),
        expression: `${label}.${row.key}`,
      }));
    },
  };
}

/** Where a PAB's buffer is: at a CPU address if its page is mapped there. */
export function bufferAddress({ machine, system }: Geneve, pab: Pab): Address | undefined {
  if (pab.memory) return { space: 'vram', start: pab.buffer % SPACES.vram.size };
  const page = system.physicalPage(pageOf(pab.buffer));
  if (page === undefined) return undefined;
  const physical = inPage(page, pab.buffer);
  const isMapped = pab.buffer < SPACES.cpu.size && machine.memory.physicalAddress(pab.buffer) === physical;
  return isMapped ? { space: 'cpu', start: pab.buffer } : { space: 'physical', start: physical };
}

/** A PAB that has no name yet may get one of any length. */
function nameRoom({ name }: Pab): number {
  return name.length || MAX_NAME_LENGTH;
}

function nameAssignment(machine: Machine, lengthByte: Address, given: Scalar): () => void {
  if (typeof given !== 'string' || given.length > MAX_NAME_LENGTH) {
    throw new Error(`A name is a string of at most ${MAX_NAME_LENGTH} characters, in double quotes.`);
  }
  return () => pokeBytes(machine, lengthByte, [given.length, ...bytesOf(given)]);
}
