import type { CallDefinition, CallerView, Parameter } from '../../calls/call';
import { findCall, findLibrary } from '../../calls/callTable';
import { DEVICE_LIBRARY } from '../../calls/libraries/device';
import { NO_KEY } from '../../calls/libraries/keyboard';
import { operationOf, readPab, type Pab } from '../../calls/pab';
import { hex } from '../../hex';
import { EQUAL } from '../../isa/status';
import type { Machine } from '../../machine/machine';
import { pageOf } from '../../machine/memory/pages';
import { printable } from '../../storage/bytes';
import type { CodeAddress } from '../code/programMap';

/** An argument or a result, as it was at the time. */
export interface Reading {
  name: string;
  value: number | string | boolean;
  text: string;
}

/** A system call as seen at its XOP instruction. */
export interface SystemCall {
  /** When the XOP began. */
  cycle: number;
  task: number;
  at: CodeAddress;
  wp: number;
  returnAddress: number;
  library: number;
  opcode: number;
  /** `device.OPEN`, or for a call that the table lacks, `video.>3B`. */
  name: string;
  /** The caller's R0 to R15 and ST. */
  registers: readonly number[];
  status: number;
  /** Only for a device call. */
  pab?: { address: number; before: Pab };
}

export interface FinishedCall extends SystemCall {
  endCycle: number;
  /** Empty unless somebody is looking; see `CallWatcher.decodes`. */
  inputs: readonly Reading[];
  /** Undefined for a call that never returned. */
  outputs: readonly Reading[] | undefined;
  pabAfter?: Pab;
  /** Why it failed. */
  failure?: string;
}

/** The call that the next instruction makes, if it is `XOP @n,0`. */
export function upcomingCall(machine: Machine, task: number): SystemCall | undefined {
  const { cpu, memory } = machine;
  const xop = cpu.upcomingXop();
  if (xop?.number !== 0) return undefined;

  const registers: number[] = [];
  for (let n = 0; n < 16; n++) registers.push(cpu.register(n));
  const library = memory.peekWord(xop.operand);
  const pab =
    library === DEVICE_LIBRARY.number
      ? { address: registers[0], before: readPab((address) => memory.peek(address), registers[0]) }
      : undefined;
  const opcode = pab ? pab.before.opcode : registers[0];
  const physical = memory.physicalAddress(cpu.pc);
  return {
    cycle: machine.cycles,
    task,
    at: { address: cpu.pc, page: physical === undefined ? undefined : pageOf(physical) },
    wp: cpu.wp,
    returnAddress: xop.returnAddress,
    library,
    opcode,
    name: findCall(library, opcode)?.name ?? `${findLibrary(library)?.name ?? `library${library}`}.${hex(opcode, 2)}`,
    registers,
    status: cpu.st,
    pab,
  };
}

export function definitionOf({ library, opcode }: SystemCall): CallDefinition | undefined {
  return findCall(library, opcode)?.call;
}

/** Whether a keyboard call that left this R1 and ST has given a key that the program had not had yet. */
export function foundKey({ name }: SystemCall, r1: number, status: number): boolean {
  const isEqual = (status & EQUAL) !== 0;
  if (name === 'keyboard.testBreak') return isEqual;
  return r1 >> 8 !== NO_KEY && (isEqual || name === 'keyboard.readScanCode');
}

/** `OPEN` for a device call, otherwise the whole name. */
export function shortName({ name, pab }: SystemCall): string {
  return (pab && operationOf(pab.before)) ?? name;
}

/** `OPEN DSK1.NOTES` */
export function titleOf(call: SystemCall): string {
  return call.pab ? `${shortName(call)} ${printable(call.pab.before.name)}`.trimEnd() : call.name;
}

/** The caller with its registers as they were at the XOP, and memory as it is now. */
export function callerBefore({ registers, status }: SystemCall, { memory }: Machine): CallerView {
  return { register: (n) => registers[n], status, peek: (address) => memory.peek(address) };
}

export function readInputs(call: SystemCall, machine: Machine): Reading[] {
  const caller = callerBefore(call, machine);
  return readAll(definitionOf(call)?.inputs, caller, caller);
}

/** For the moment at which the call has returned. */
export function readOutputs(call: SystemCall, machine: Machine): Reading[] {
  const { cpu, memory } = machine;
  const caller: CallerView = {
    register: (n) => memory.peekWord((call.wp + 2 * n) & 0xffff),
    status: cpu.st,
    peek: (address) => memory.peek(address),
  };
  return readAll(definitionOf(call)?.outputs, caller, callerBefore(call, machine));
}

function readAll(parameters: readonly Parameter[] = [], caller: CallerView, before: CallerView): Reading[] {
  return parameters.map((each) => ({
    name: each.name,
    value: each.read(caller, before),
    text: each.show(caller, before),
  }));
}
