import type { Machine } from '../../machine/machine';
import { pageOf } from '../../machine/memory/pages';
import { PROGRAM_START } from '../../storage/files/programImage';
import type { System } from '../systems/system';
import { CallStack, type CallKind, type CallStackState, type StackEntry } from './callStack';
import type { ProgramMap } from './programMap';

/** Where BL leaves its return address. */
export const LINK_REGISTER = 11;
/** The operand of `B @ADDRESS`, which returns from nothing. */
const SYMBOLIC = 0x20;

/** Whether a call or an interrupt has led into the task's header, where the system's code is. */
export function entersSystem({ kind, entry }: StackEntry): boolean {
  return kind !== 'BL' && entry.address < PROGRAM_START;
}

/** Keeps a call stack for each task, from what the CPU reports. */
export class TaskStacks {
  /** The machine is halted when this task's stack is no deeper than this. */
  awaitedReturn: { thread: number; depth: number } | undefined;
  private readonly stacks = new Map<number, CallStack>();
  private cachedTask = 0;
  private cached: CallStack;

  constructor(
    private readonly machine: Machine,
    private readonly system: System,
    private readonly program: ProgramMap,
  ) {
    this.cached = this.of(0);
  }

  get current(): CallStack {
    const task = this.system.currentTask;
    if (task !== this.cachedTask) [this.cachedTask, this.cached] = [task, this.of(task)];
    return this.cached;
  }

  of(task: number): CallStack {
    const stack = this.stacks.get(task) ?? new CallStack((address) => this.program.inlineData(address));
    this.stacks.set(task, stack);
    return stack;
  }

  called(kind: CallKind, from: number, returnAddress: number, callerWp: number): void {
    const { pc } = this.machine.cpu;
    this.current.push(kind, from, this.pageAt(from), returnAddress, callerWp, pc, this.pageAt(pc));
  }

  branched(to: number, opcode: number): void {
    if ((opcode & 0x3f) === SYMBOLIC) return;
    this.current.branch(to, (opcode & 0x0f) === LINK_REGISTER);
    this.haltIfBack();
  }

  returned(): void {
    const { wp, pc, instructionAddress } = this.machine.cpu;
    const { booted } = this.system;
    const { current } = this;
    const inSystem = booted?.running;
    current.returnToWorkspace(wp, inSystem ? pc : undefined);
    // An interrupt that comes in between MDOS's two RTWPs ends the call as well.
    const left = booted && !inSystem && instructionAddress < PROGRAM_START ? current.entry(0) : undefined;
    if (left && entersSystem(left)) current.returnToWorkspace(wp);
    this.haltIfBack();
  }

  save(): Map<number, CallStackState> {
    return new Map([...this.stacks].flatMap(([task, stack]) => (stack.depth > 0 ? [[task, stack.save()]] : [])));
  }

  restore(states: Map<number, CallStackState>): void {
    this.stacks.clear();
    for (const [task, state] of states) this.of(task).restore(state);
    this.cached = this.of(this.cachedTask);
  }

  private pageAt(address: number): number {
    const physical = this.machine.memory.physicalAddress(address);
    return physical === undefined ? -1 : pageOf(physical);
  }

  private haltIfBack(): void {
    const awaited = this.awaitedReturn;
    if (awaited?.thread === this.system.currentTask && this.current.depth <= awaited.depth) this.machine.halt();
  }
}
