import type { Journal } from '../../debugger/history/journal';
import type { Frame, Instruction, Memory, Site, Statement, Target, TargetEvent, Traps } from '../../debugger/target';
import type { Environment } from '../../debugger/values';
import { CYCLES_PER_SECOND } from '../machine/timeline';
import { openMemory } from './addressSpaces';
import { callEvents, findCalls } from './calls/callEvents';
import { disassembleAround } from './code/disassembly';
import { instructionSites } from './code/instructionSites';
import type { TaskStacks } from './code/taskStacks';
import { FILTERS } from './filters';
import type { Geneve, GeneveState } from './geneve';
import { Inspector } from './inspection/inspector';
import { DataWatcher } from './watching/dataWatcher';

/** A call that has been pending this long is waiting for something, and must not keep snapshots from being taken. */
const LONG_CALL = 5 * CYCLES_PER_SECOND;

const ENDED: readonly TargetEvent[] = [{ text: 'The program ends here.', filters: ['exit'], back: 1 }];

/** The Geneve as the debugger sees it. */
export class GeneveTarget implements Target {
  readonly cyclesPerSecond = CYCLES_PER_SECOND;
  readonly filters = FILTERS;
  /** These are told when what had been run beyond the present is forgotten. */
  readonly futureListeners: (() => void)[] = [];
  readonly stacks: TaskStacks;
  private readonly data: DataWatcher;
  private readonly inspector: Inspector;
  private wantsEveryCall = false;

  constructor(readonly geneve: Geneve) {
    this.stacks = geneve.followCalls();
    this.data = new DataWatcher(geneve);
    this.inspector = new Inspector(geneve, this.stacks);
    geneve.calls.decodes = true;
  }

  get cycles(): number {
    return this.geneve.machine.cycles;
  }

  get ended(): boolean {
    return this.geneve.system.ended;
  }

  get journal(): Journal {
    return this.geneve.journal;
  }

  get silent(): boolean {
    return this.geneve.messages.silent;
  }

  set silent(silent: boolean) {
    this.geneve.messages.silent = silent;
  }

  get canSave(): boolean {
    const { system, calls, hidden } = this.geneve;
    const { pending } = calls;
    const inShortCall = pending !== undefined && this.cycles - pending.cycle <= LONG_CALL;
    return !system.busy && !hidden && !system.ended && !inShortCall;
  }

  get pc(): number {
    return this.geneve.machine.cpu.pc;
  }

  get thread(): number {
    return this.geneve.system.currentTask;
  }

  get depth(): number {
    return this.stacks.current.depth;
  }

  get systemDepth(): number {
    return this.stacks.current.countOf('interrupt') + (this.geneve.calls.pending ? 1 : 0);
  }

  get hidden(): boolean {
    return this.geneve.hidden || this.geneve.machine.cpu.idle;
  }

  get atInstruction(): boolean {
    return !this.geneve.system.busy && !this.geneve.machine.cpu.idle && !this.ended;
  }

  get inSystem(): boolean {
    return this.geneve.inSystem;
  }

  get atInterruptEntry(): boolean {
    const top = this.stacks.current.entry(0);
    return top?.kind === 'interrupt' && top.entry.address === this.pc;
  }

  get insideCall(): boolean {
    return this.geneve.system.steppedCall !== undefined;
  }

  run(until: number): void {
    this.data.run(until);
    const failure = this.geneve.system.booted?.failure;
    if (failure) this.geneve.messages.fail(failure);
  }

  events(): readonly TargetEvent[] {
    if (this.ended) return ENDED;
    const changes = this.data.events;
    if (this.geneve.hidden) return changes;
    const events = callEvents(this.geneve, this.wantsEveryCall);
    return changes.length > 0 ? [...changes, ...events] : events;
  }

  arm({ addresses, watches, filters, calls }: Traps): void {
    this.wantsEveryCall = calls || filters.has('anyCall');
    let marks: Uint8Array | undefined;
    for (const address of addresses) (marks ??= new Uint8Array(0x8000))[address >> 1] = 1;
    this.geneve.machine.marks = marks;
    this.data.set(watches, filters.has('pabChange'));
  }

  awaitReturn(awaited: TaskStacks['awaitedReturn']): void {
    this.stacks.awaitedReturn = awaited;
  }

  save(): GeneveState {
    return this.geneve.save();
  }

  restore(snapshot: object): void {
    this.geneve.restore(snapshot as GeneveState);
    this.data.reset();
  }

  forgetFuture(): void {
    for (const listener of this.futureListeners) listener();
  }

  flush(): void {
    this.geneve.flush();
  }

  statements(): readonly Statement[] {
    const { program, system } = this.geneve;
    return (system.busy ? undefined : program.entryAt(program.here(this.pc)))?.statements ?? [];
  }

  findLine(file: string, line: number): { line: number; sites: readonly Site[] } {
    return this.geneve.program.findLine(file, line);
  }

  findLabel(name: string): readonly Site[] {
    return this.geneve.program.findLabel(name);
  }

  findCalls(pattern: string): readonly string[] {
    return this.geneve.system.takesCalls ? findCalls(pattern) : [];
  }

  findInstruction(at: Pick<Memory, 'space' | 'start'>): readonly Site[] {
    return instructionSites(this.geneve, at);
  }

  jump(address: number): void {
    if (this.geneve.system.busy) throw new Error('The program is inside a system call. Step out of it first.');
    this.geneve.machine.cpu.pc = address;
  }

  threads(): readonly { id: number; name: string }[] {
    return this.geneve.system.tasks().map(({ id, name }) => ({ id, name }));
  }

  frames(thread: number): readonly Frame[] {
    return this.inspector.frames(thread);
  }

  environment(): Environment {
    return this.inspector.environment();
  }

  memory(reference: string): Memory {
    return openMemory(this.geneve.machine, reference);
  }

  disassemble(from: Memory, offset: number, count: number): Instruction[] {
    return disassembleAround(from, offset, count, this.geneve.program, this.pc);
  }

  noteDeparture(): void {
    this.inspector.noteDeparture();
  }
}
