import type { Memory } from '../../debugger/target';
import type { MemoryPlace, MemoryRange } from '../../debugger/values';
import { hex, hexDigits } from '../hex';
import type { Machine } from '../machine/machine';
import type { AddressSpace } from '../machine/watches';

interface SpaceDefinition {
  name: string;
  size: number;
  digits: number;
  /** The function that reads a byte of it in expressions. */
  reader: string;
  peek(machine: Machine, address: number): number;
  poke(machine: Machine, address: number, value: number): void;
}

export const SPACES: Record<AddressSpace, SpaceDefinition> = {
  cpu: {
    name: 'CPU memory',
    size: 0x10000,
    digits: 4,
    reader: 'byte',
    peek: ({ memory }, address) => memory.peek(address),
    poke: ({ memory }, address, value) => memory.poke(address, value),
  },
  physical: {
    name: 'physical memory',
    size: 0x200000,
    digits: 6,
    reader: 'physical',
    peek: ({ memory }, address) => memory.peekPhysical(address),
    poke: ({ memory }, address, value) => memory.pokePhysical(address, value),
  },
  vram: {
    name: 'VRAM',
    size: 0x20000,
    digits: 5,
    reader: 'vram',
    peek: ({ vdp }, address) => vdp.peekVram(address),
    poke: ({ vdp }, address, value) => vdp.pokeVram(address, value),
  },
};

const REFERENCE = /^(?:(cpu|physical|vram):)?(?:(?:0x|>)([\da-f]+)|(\d+))$/i;

export interface Address {
  space: AddressSpace;
  start: number;
}

/** `0x0400`, `vram:0x00800` or `physical:0x1D0400`. */
export function referenceTo({ space, start }: Address): string {
  const digits = `0x${hexDigits(Math.abs(start), SPACES[space].digits)}`;
  return `${space === 'cpu' ? '' : `${space}:`}${start < 0 ? '-' : ''}${digits}`;
}

/** Throws unless the whole range exists. */
export function requireRange({ space, start }: Address, length: number): void {
  const { name, size, digits } = SPACES[space];
  if (!Number.isInteger(start + length) || start < 0 || length < 1 || start + length > size) {
    throw new Error(`That lies outside ${name}, which ends at ${hex(size - 1, digits)}.`);
  }
}

/** `BUFFER+18` for two bytes into `BUFFER+16`. */
export function labelWithin(label: string, offset: number): string {
  const [, name = label, earlier = 0] = /^(.+)\+(\d+)$/.exec(label) ?? [];
  const sum = Number(earlier) + offset;
  return sum === 0 ? name : `${name}+${sum}`;
}

/** Throws unless the whole range exists. */
export function placeAt(address: Address, length: number, label?: string): MemoryPlace {
  requireRange(address, length);
  const { space, start } = address;
  const { digits, reader } = SPACES[space];
  const isWord = space === 'cpu' && length === 2 && start % 2 === 0;
  const expression = isWord ? `@${hex(start)}` : `${reader}(${hex(start, digits)}${length === 1 ? '' : `, ${length}`})`;
  return { space, start, length, expression, label: label ?? expression };
}

/** A range that runs past the end of its space wraps, as addresses do. */
export function peekRange(
  machine: Machine,
  { space, start, length }: MemoryRange,
  bytes: Uint8Array = new Uint8Array(length),
): Uint8Array {
  const { size, peek } = SPACES[space as AddressSpace];
  for (let i = 0; i < length; i++) bytes[i] = peek(machine, (start + i) % size);
  return bytes;
}

export function pokeBytes(machine: Machine, { space, start }: Address, bytes: Iterable<number>): void {
  const { size, poke } = SPACES[space];
  let address = start;
  for (const byte of bytes) poke(machine, address++ % size, byte);
}

export function openMemory(machine: Machine, reference: string): Memory {
  const [found, prefix = 'cpu', hexNumber, decimal] = REFERENCE.exec(reference.trim()) ?? [];
  if (!found) throw new Error(`"${reference}" is no address. Write 0x0400, vram:0x0800 or physical:0x1D0000.`);
  const space = prefix.toLowerCase() as AddressSpace;
  const start = hexNumber ? parseInt(hexNumber, 16) : Number(decimal);
  const { size, peek, poke } = SPACES[space];
  return {
    space,
    start,
    size,
    reference: (address) => referenceTo({ space, start: address }),
    peek: (address) => peek(machine, address),
    poke: (address, value) => poke(machine, address, value),
    place: (length) => placeAt({ space, start }, length),
  };
}
