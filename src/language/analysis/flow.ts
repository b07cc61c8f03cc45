// What registers and memory hold at an instruction, as far as the source shows. It is a reader's view, not a proof:
// a write through a pointer of unknown value is taken to go somewhere else.
import type { Assembly } from '../../geneve/assembler/assembly';
import type { Statement } from '../../geneve/assembler/source/statement';
import { findCall } from '../../geneve/calls/callTable';
import { DEVICE_LIBRARY } from '../../geneve/calls/libraries/device';
import { VIDEO_LIBRARY } from '../../geneve/calls/libraries/video/video';
import type { GeneralOperand } from '../../geneve/isa/formats';
import type { Mnemonic } from '../../geneve/isa/instructions';
import { byteOf, isAbsolute, isRegisterAddress, plus, registerAddress, type Image, type Tagged } from './image';
import { asGeneral, findSteps, isCall, routineOf, sizeOf, symbolicAddress, type Step } from './steps';

/** The constant that another module has at one of its DEFs. */
export type ReadExternal = (name: string, size: 1 | 2) => number | undefined;

/** What it may be, by the paths that lead there. Undefined stands for a path on which it is not known. */
export type Candidates = readonly (Tagged | undefined)[];

const R0 = registerAddress(0);
const UNKNOWN: Candidates = [undefined];
/** How far one search goes back, and how many values one value may be traced through. */
const MOST_STEPS = 200;
const MOST_LINKS = 4;

const INCREMENTS: Partial<Record<Mnemonic, number>> = { INC: 1, INCT: 2, DEC: -1, DECT: -2 };

/** The value, if all paths agree on it. */
export const certain = (candidates: Candidates) => (candidates.length === 1 ? candidates[0] : undefined);

function derive(candidates: Candidates, next: (value: Tagged) => Candidates): Candidates {
  if (candidates.length === 1) return candidates[0] === undefined ? UNKNOWN : next(candidates[0]);
  return [...new Set(candidates.flatMap((value) => (value === undefined ? UNKNOWN : next(value))))];
}

export class Flow {
  readonly steps: ReadonlyMap<Statement, Step>;
  /** By byte. */
  private writers: Map<Tagged, Set<Step>> | undefined;
  /** By their first step. */
  private readonly routines = new Map<Step | undefined, Set<Step> | undefined>();

  constructor(
    assembly: Assembly,
    private readonly image: Image,
    private readonly readExternal: ReadExternal,
  ) {
    this.steps = findSteps(assembly, image);
  }

  register(step: Step, register: number, links = 0): Candidates {
    return this.read(step, registerAddress(register), 2, links);
  }

  operand(step: Step, operand: GeneralOperand, size: 1 | 2, links = 0): Candidates {
    return derive(this.addresses(step, operand, links), (address) => this.read(step, address, size, links));
  }

  /** Just before a step runs. */
  read(step: Step, address: Tagged, size: 1 | 2, links = 0): Candidates {
    if (links > MOST_LINKS) return UNKNOWN;
    const constant = isRegisterAddress(address) ? undefined : this.constantAt(address, size);
    return constant === undefined ? this.lastWritten(step, address, size, links) : [constant];
  }

  /** The assembled value, if the program is not seen to write there. */
  constantAt(address: Tagged, size: 1 | 2): Tagged | undefined {
    if (this.isWritten(address) || this.isWritten(address + size - 1)) return undefined;
    const external = this.image.externalAt(address);
    return external === undefined ? this.assembled(address, size) : this.readExternal(external, size);
  }

  /** Whether any instruction is seen to write to this byte. */
  isWritten(address: Tagged): boolean {
    return this.writersByByte().has(address);
  }

  private writersByByte(): Map<Tagged, Set<Step>> {
    if (this.writers) return this.writers;
    const writers = (this.writers = new Map<Tagged, Set<Step>>());
    const writing = [...this.steps.values()].filter(
      ({ isFaulty, results }) => !isFaulty && results.length > 0 && results[0].mode !== 'register',
    );
    const note = (step: Step, address: Tagged | undefined) => {
      if (address === undefined) return;
      for (const byte of sizeOf(step) === 2 ? [address, address ^ 1] : [address]) {
        writers.set(byte, (writers.get(byte) ?? new Set()).add(step));
      }
    };
    // Tracing a pointer reads memory, so the writes that need no tracing are noted first.
    for (const step of writing) note(step, step.results[0].address);
    for (const step of writing) {
      const [result] = step.results;
      if (result.mode === 'symbolic') continue;
      for (const address of this.addresses(step, result, MOST_LINKS - 1)) note(step, address);
    }
    return writers;
  }

  private addresses(step: Step, { mode, register, address = 0 }: GeneralOperand, links: number): Candidates {
    if (mode === 'register') return [registerAddress(register)];
    if (mode === 'symbolic') return [address];
    return derive(this.register(step, register, links + 1), (base) => [sum(base, address)]);
  }

  /** Goes back along every path to the instruction that wrote last. */
  lastWritten(from: Step, address: Tagged, size: 1 | 2, links = 0): Candidates {
    const found = new Set<Tagged | undefined>();
    const reached = new Set([from]);
    let passesVideoCall = false;
    for (const step of reached) {
      if (reached.size > MOST_STEPS) return [...found.add(undefined)];
      if (step.role === 'start') found.add(this.assembled(address, size));
      else if (step.role === 'entry' || step.before.length === 0) found.add(undefined);
      for (const earlier of step.before) {
        const isChanged = earlier.next === step && isCall(earlier) && this.routineMayWrite(earlier, address);
        const values = isChanged ? UNKNOWN : this.effect(earlier, address, size, links);
        if (values) for (const value of values) found.add(value);
        else reached.add(earlier);
        passesVideoCall ||= address === R0 && this.libraryOf(earlier) === VIDEO_LIBRARY.number;
      }
    }
    // R0 was also the opcode of each video call on the way, so it tells whether they kept it.
    if (passesVideoCall && ![...found].every(keepsOpcode)) found.add(undefined);
    return found.size > 0 ? [...found] : UNKNOWN;
  }

  /** Any routine is taken to change every register. */
  private routineMayWrite(call: Step, address: Tagged): boolean {
    if (isRegisterAddress(address)) return true;
    if (!this.routines.has(call.destination)) this.routines.set(call.destination, routineOf(call));
    const routine = this.routines.get(call.destination);
    return !routine || [...(this.writersByByte().get(address) ?? [])].some((writer) => routine.has(writer));
  }

  private assembled(address: Tagged, size: 1 | 2): Tagged | undefined {
    return size === 2 ? this.image.word(address) : this.image.byte(address);
  }

  /** What a step leaves at an address; nothing if it does not write there. */
  private effect(step: Step, address: Tagged, size: 1 | 2, links: number): Candidates | undefined {
    const isRegister = isRegisterAddress(address);
    if (step.isFaulty || (isRegister && this.spoils(step, address))) return UNKNOWN;
    for (const result of step.results) {
      if (isRegister !== (result.mode === 'register')) continue;
      const targets = this.addresses(step, result, links);
      const isByte = sizeOf(step) === 1;
      const overlaps = (at?: Tagged) =>
        at !== undefined && (isByte && size === 1 ? at === address : at >> 1 === address >> 1);
      if (!targets.some(overlaps)) continue;
      if (targets.length > 1 || sizeOf(step) < size) return UNKNOWN;
      const values = this.result(step, links + 1);
      return sizeOf(step) === size
        ? values
        : derive(values, (word) => [isAbsolute(word) ? byteOf(word, address) : undefined]);
    }
    return undefined;
  }

  /** Whether a step changes a register other than as its result. */
  private spoils(step: Step, register: Tagged): boolean {
    const { mnemonic } = step.instruction;
    if (mnemonic === 'LWPI' || mnemonic === 'LWP' || mnemonic === 'X') return true;
    if (mnemonic === 'BL' && register === registerAddress(11)) return true;
    if (mnemonic === 'XOP') {
      // A device call answers in its PAB alone. Whether a video call keeps R0 is for `lastWritten` to see.
      const library = this.libraryOf(step);
      return library !== DEVICE_LIBRARY.number && !(library === VIDEO_LIBRARY.number && register === R0);
    }
    return step.operands.some(
      (each) =>
        typeof each === 'object' && each.mode === 'autoIncrement' && registerAddress(each.register) === register,
    );
  }

  private libraryOf({ instruction, operands }: Step): number | undefined {
    const address = instruction.mnemonic === 'XOP' && operands[1] === 0 ? symbolicAddress(operands[0]) : undefined;
    return address === undefined ? undefined : this.constantAt(address, 2);
  }

  private result(step: Step, links: number): Candidates {
    const { instruction, operands } = step;
    const first = () => this.operand(step, asGeneral(operands[0]), sizeOf(step), links);
    switch (instruction.mnemonic) {
      case 'LI':
        return [Number(operands[1])];
      case 'CLR':
        return [0];
      case 'SETO':
        return [0xffff];
      case 'MOV':
      case 'MOVB':
        return first();
      case 'AI':
        return derive(first(), (value) => [sum(value, Number(operands[1]))]);
      case 'SWPB':
        return derive(first(), (value) => [isAbsolute(value) ? (byteOf(value, 1) << 8) | byteOf(value, 0) : undefined]);
      default: {
        const increment = INCREMENTS[instruction.mnemonic];
        return increment ? derive(first(), (value) => [plus(value, increment)]) : UNKNOWN;
      }
    }
  }
}

function keepsOpcode(opcode: Tagged | undefined): boolean {
  const outputs = opcode === undefined ? undefined : findCall(VIDEO_LIBRARY.number, opcode)?.call.outputs;
  return outputs?.every(({ place }) => !/^R0\b/.test(place)) ?? false;
}

function sum(a: Tagged, b: Tagged): Tagged | undefined {
  if (isAbsolute(b)) return plus(a, b);
  return isAbsolute(a) ? plus(b, a) : undefined;
}
