import { TRAP_CYCLES } from '../../isa/cycles';
import { CLEARED_BY_TRAPS, INTERRUPT_MASK } from '../../isa/status';
import type { Memory } from '../memory/memory';
import type { Timeline } from '../timeline';
import { Bus } from './bus';
import type { Interrupts } from './interrupts';
import { findXop, type UpcomingXop } from './upcomingXop';

/** The illegal opcode by which code hands over to the built-in OS. */
export const TRAP_OPCODE = 0x0c5a;
/** It does so only in the task header, which ends here. */
const TRAPS_END = 0x0400;

/** Follows the flow of control, for the debugger's call stack and hazards. */
export interface FlowObserver {
  /** PC and WP are already new. `from` is the instruction's address; for an interrupt, where the program resumes. */
  called(kind: 'BL' | 'BLWP' | 'XOP' | 'interrupt', from: number, returnAddress: number, callerWp: number): void;
  /** B only, not jumps. The opcode tells RT from the others. */
  branched(to: number, opcode: number): void;
  /** RTWP. PC and WP are already new. */
  returned(): void;
  /** Before the MID trap is entered, which is then reported as an interrupt. */
  illegal(address: number, opcode: number): void;
}

/** Addresses are as in R12. */
export interface CruBus {
  read(address: number): boolean;
  write(address: number, value: boolean): void;
}

const SAVED = ['cursor', 'opcode', 'wp', 'st', 'idle', 'switchedAt', 'instructionAddress', 'instructions'] as const;
export type CpuState = Readonly<Pick<Cpu, (typeof SAVED)[number]>>;

/** The TMS9995's registers, and the steps that its instructions are made of. */
export class Cpu extends Bus {
  /** The program counter as it moves through an instruction. Between two it is the address of `opcode`. */
  cursor = 0;
  /** Fetched before the last instruction stored its result, so it may differ from memory. */
  opcode = 0;
  wp = 0;
  st = 0;
  /** PC stays on the IDLE until an interrupt comes. */
  idle = false;
  /** The cycle at which the last context switch ended. No interrupt is taken right then. */
  switchedAt = -1;
  /** The cycle at which the last interrupt's entry began, for profiles. It is no part of the state. */
  interruptedAt = -1;
  instructions = 0;
  /** Whether TRAP_OPCODE belongs to the built-in OS, so that a run ends before it. */
  traps = false;
  observer: FlowObserver | undefined = undefined;

  constructor(
    memory: Memory,
    time: Timeline,
    readonly cru: CruBus,
    private readonly interrupts: Interrupts,
  ) {
    super(memory, time);
    memory.onPoke = () => (this.pc = this.cursor);
  }

  get pc(): number {
    return this.cursor;
  }

  /** Fetches afresh, at no cost. */
  set pc(address: number) {
    this.cursor = address & 0xfffe;
    this.opcode = this.memory.peekWord(this.cursor);
    this.idle = false;
  }

  get atTrap(): boolean {
    return this.opcode === TRAP_OPCODE && this.traps && this.cursor < TRAPS_END;
  }

  get hasInterruptPending(): boolean {
    return this.interrupts.pending(this.st & INTERRUPT_MASK) !== undefined;
  }

  /** A peek. */
  register(n: number): number {
    return this.memory.peekWord(this.registerAddress(n));
  }

  /** A peek that sees through X. */
  upcomingXop(): UpcomingXop | undefined {
    return findXop(this.opcode, this.cursor, this.wp, (address) => this.memory.peekWord(address));
  }

  /** RTWP on behalf of the built-in OS. It takes no time. */
  returnFromContext(): void {
    const [st, pc, wp] = [15, 14, 13].map((n) => this.memory.readWord(this.registerAddress(n)));
    this.st = st;
    this.pc = pc;
    this.wp = wp & 0xfffe;
    this.switchedAt = -1;
    this.observer?.returned();
  }

  /** Enters the most urgent interrupt that may be taken between two instructions, if there is one. */
  takeInterrupt(): void {
    const level = this.interrupts.pending(this.st & INTERRUPT_MASK);
    if (level === undefined || this.time.now === this.switchedAt) return;
    this.interrupts.acknowledge(level);
    this.interruptedAt = this.time.now;
    if (this.idle) this.cursor = (this.cursor + 2) & 0xffff;
    // The chip looks for an interrupt first, and then does not prefetch.
    else this.time.refund(this.wordCycles(this.cursor, false));
    this.idle = false;
    this.time.remaining -= TRAP_CYCLES;
    this.enterTrap(level);
  }

  save(): CpuState {
    return Object.fromEntries(SAVED.map((name) => [name, this[name]])) as CpuState;
  }

  restore(state: CpuState): void {
    Object.assign(this, state);
  }

  // The rest is for the instructions.

  registerAddress(n: number): number {
    return (this.wp + 2 * n) & 0xfffe;
  }

  /** The next word of the instruction. */
  nextWord(): number {
    const address = this.cursor;
    this.cursor = (address + 2) & 0xffff;
    return this.fetchWord(address);
  }

  /** Every instruction does this once, before it stores its result. */
  prefetch(): void {
    this.opcode = this.fetchWord(this.cursor);
  }

  /** The address of the general operand in the low six bits of `field`. `size` is what `*R+` adds. */
  operandAddress(field: number, size: number): number {
    const register = (this.wp + 2 * (field & 15)) & 0xfffe;
    if (!(field & 0x30)) return register;
    return field & 0x10 ? this.readPointer(register, field & 0x20 ? size : 0) : this.indexedAddress(field, register);
  }

  /** The new mask may let a waiting interrupt in. */
  loadStatus(st: number): void {
    this.st = st;
    if (this.hasInterruptPending) this.time.endSlice();
  }

  /** What BLWP, XOP and the traps share. An XOP passes its operand's address. */
  switchContext(vector: number, operand?: number): void {
    const oldWp = this.wp;
    this.wp = this.readWord(vector) & 0xfffe;
    if (operand !== undefined) this.writeWord(this.registerAddress(11), operand);
    this.writeWord(this.registerAddress(15), this.st);
    this.writeWord(this.registerAddress(14), this.cursor);
    this.writeWord(this.registerAddress(13), oldWp);
    this.cursor = this.readWord((vector + 2) & 0xffff) & 0xfffe;
    this.prefetch();
    this.switchedAt = this.time.now;
  }

  enterTrap(level: number): void {
    const { cursor, wp } = this;
    this.switchContext(4 * level);
    this.loadStatus((this.st & ~(CLEARED_BY_TRAPS | INTERRUPT_MASK)) | (level - 1));
    this.observer?.called('interrupt', cursor, cursor, wp);
  }

  /** R0 cannot index: with it, the mode is the symbolic one. */
  private indexedAddress(field: number, register: number): number {
    const base = this.nextWord();
    return field & 15 ? (base + this.readWord(register)) & 0xffff : base;
  }
}

/** Executes the rest of an instruction whose opcode was fetched and whose base cycles are paid. */
export type Operation = (cpu: Cpu, opcode: number) => void;
