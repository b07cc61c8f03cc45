import type { Machine } from '../../machine/machine';
import { inPage, pageOf, WINDOWS } from '../../machine/memory/pages';
import { INTERPRETER_PAGE, type PageList, type PagePool } from '../memory/pagePool';
import { Header, HEADER } from './header';

/** The on-chip RAM that belongs to the running task. */
export const SCRATCH_PAD = { address: 0xf000, size: 0x80 } as const;
const FRAMES_PER_SLICE = 6;

export interface Task {
  /** Counts up from 1, and is never used again. */
  readonly id: number;
  readonly name: string;
  readonly headerPage: number;
  /** Starts with `headerPage`. */
  readonly pages: PageList;
}

export interface Context {
  wp: number;
  pc: number;
  st: number;
  /** The physical page in each window. */
  map: number[];
}

export interface TasksState {
  /** In the order in which they take turns. The first is running. */
  readonly ring: readonly Task[];
  readonly lastId: number;
}

/** The tasks and their turns on the CPU. As in MDOS, the context of one that waits is in its header. */
export class Tasks {
  private state: TasksState = { ring: [], lastId: 0 };

  constructor(
    private readonly machine: Machine,
    private readonly pool: PagePool,
  ) {}

  get all(): readonly Task[] {
    return this.state.ring;
  }

  get current(): Task {
    return this.state.ring[0];
  }

  /** The running task's. */
  get header(): Header {
    return this.headerOf(this.current);
  }

  setPages(pages: PageList): void {
    this.state = { ...this.state, ring: this.all.with(0, { ...this.current, pages }) };
  }

  contextOf(task: Task): Context {
    if (task !== this.current) return this.savedContext(task);
    const { cpu, memory } = this.machine;
    const map = WINDOWS.map((window) => memory.page(window));
    return { wp: cpu.wp, pc: cpu.pc, st: cpu.st, map };
  }

  /** A byte as the task would see it. */
  peek(task: Task, address: number): number {
    const { memory } = this.machine;
    if (task.id === this.current.id) return memory.peek(address);
    const header = this.headerOf(task);
    const offset = address - SCRATCH_PAD.address;
    if (offset >= 0 && offset < SCRATCH_PAD.size) return header.byte(HEADER.scratchPad + offset);
    if (memory.physicalAddress(address) === undefined) return memory.peek(address);
    return memory.peekPhysical(inPage(header.byte(HEADER.map + pageOf(address)), address));
  }

  /** The running task's. */
  scratchPad(): number[] {
    return Array.from({ length: SCRATCH_PAD.size }, (_, i) => this.machine.memory.peek(SCRATCH_PAD.address + i));
  }

  /** Makes a task whose turn comes next. Its header must be filled in but for what sets it apart from its parent. */
  add(task: Omit<Task, 'id'>, context: Context, scratchPad: ArrayLike<number>): void {
    const added = { ...task, id: this.state.lastId + 1 };
    const header = this.headerOf(added);
    header.setByte(HEADER.ownPage, added.headerPage);
    header.setByte(HEADER.state, 0);
    header.setWords(HEADER.generation, header.word(HEADER.generation) + 1);
    header.setWords(HEADER.parentPage, this.all.at(0)?.headerPage ?? INTERPRETER_PAGE);
    this.store(added, context, scratchPad);
    this.state = { ring: this.all.toSpliced(1, 0, added), lastId: added.id };
    if (added === this.current) this.resume();
  }

  /** Counts a frame of the running task's slice. True if that was the last. */
  countFrame(): boolean {
    const { header } = this;
    const left = header.byte(HEADER.framesLeft) - 1;
    header.setByte(HEADER.framesLeft, left || FRAMES_PER_SLICE);
    return left === 0;
  }

  /** A program stops a task, also itself, by a state other than 0 in its header. */
  canRun(task: Task): boolean {
    return this.headerOf(task).byte(HEADER.state) === 0;
  }

  canAnyRun(): boolean {
    return this.all.some((task) => this.canRun(task));
  }

  /** Gives the CPU to the next task that can run, if there is another. The CPU must be back in the running one. */
  switchTask(): void {
    const next = this.all.findIndex((task, i) => i > 0 && this.canRun(task));
    if (next < 0) return;
    this.store(this.current, this.contextOf(this.current), this.scratchPad());
    this.turnTo(next, this.all);
  }

  /** Ends the running task and goes on with the next. The last one stays, so that it can still be looked at. */
  exit(): 'switched' | 'last' {
    const next = this.all.findIndex((task, i) => i > 0 && this.canRun(task));
    if (next < 0) return 'last';
    this.pool.releaseAll(this.current.pages);
    this.turnTo(next - 1, this.all.slice(1));
    return 'switched';
  }

  /** Ends the last task and any that have stopped, to make room for a batch file's next program. */
  clear(): void {
    for (const task of this.all) this.pool.releaseAll(task.pages);
    this.state = { ...this.state, ring: [] };
  }

  save(): TasksState {
    return this.state;
  }

  restore(state: TasksState): void {
    this.state = state;
  }

  private headerOf(task: Task): Header {
    return new Header(this.machine.memory, task.headerPage);
  }

  private turnTo(index: number, ring: readonly Task[]): void {
    this.state = { ...this.state, ring: [...ring.slice(index), ...ring.slice(0, index)] };
    this.resume();
  }

  private store(task: Task, { wp, pc, st, map }: Context, scratchPad: ArrayLike<number>): void {
    const header = this.headerOf(task);
    header.setWords(HEADER.context, wp, pc, st);
    header.setBytes(HEADER.map, map);
    header.setBytes(HEADER.scratchPad, scratchPad);
  }

  private savedContext(task: Task): Context {
    const header = this.headerOf(task);
    const [wp, pc, st] = [0, 2, 4].map((offset) => header.word(HEADER.context + offset));
    return { wp, pc, st, map: header.bytes(HEADER.map, WINDOWS.length) };
  }

  private resume(): void {
    const { cpu, memory } = this.machine;
    const { header } = this;
    const { wp, pc, st, map } = this.savedContext(this.current);
    map.forEach((page, window) => memory.setPage(window, page));
    header.bytes(HEADER.scratchPad, SCRATCH_PAD.size).forEach((byte, i) => memory.poke(SCRATCH_PAD.address + i, byte));
    header.setByte(HEADER.framesLeft, FRAMES_PER_SLICE);
    cpu.wp = wp & 0xfffe;
    cpu.st = st;
    cpu.pc = pc;
  }
}
