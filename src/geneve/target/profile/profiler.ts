import type { CodeAddress } from '../code/programMap';
import type { SourceEntry } from '../code/sourceIndex';
import type { TaskStacks } from '../code/taskStacks';
import type { Geneve } from '../geneve';
import { lineCosts, Tally, type LineCost } from './lineCosts';
import { Routines, type Routine } from './routines';

/** How many changes of routine are kept in their order. Later cycles are still counted. */
const MAX_SPANS = 50_000;
/** A BL that is used as a jump never returns. With this many calls open, the older half is taken as ended. */
const MAX_FRAMES = 2048;

/** A stretch of time in one routine. */
export interface Span {
  routine: Routine;
  cycles: number;
}

export interface Profile {
  cycles: number;
  routines: readonly Routine[];
  /** The start of the run, or all of a short one. */
  spans: readonly Span[];
  lines: readonly LineCost[];
}

/** The calls that one task is inside. `frames[n]` stands for depth `base + n` of its call stack. */
interface Thread {
  base: number;
  frames: { routine: Routine; site?: Tally }[];
}

/** Gives every cycle of a run to a routine and a line, by running one instruction at a time. Nothing is sampled. */
export class Profiler {
  /** Those counted so far. */
  cycles = 0;
  private readonly stacks: TaskStacks;
  private readonly routines: Routines;
  private readonly tallies = new Map<SourceEntry, Tally>();
  private readonly threads = new Map<number, Thread>();
  private readonly spans: Span[] = [];
  private routine: Routine;
  /** What lies before this cycle is counted already, should the debugger run it again. */
  private reached: number;

  /** `advance` is `Geneve.run`, or something around it. */
  constructor(
    private readonly geneve: Geneve,
    private readonly advance = (until: number) => geneve.run(until),
  ) {
    this.stacks = geneve.followCalls();
    this.routines = new Routines(geneve);
    this.reached = geneve.machine.cycles;
    this.routine = this.followCalls(false);
  }

  /** In place of `Geneve.run`. It returns after each instruction or piece of the system's work. */
  run(until: number): void {
    const { machine, program, system } = this.geneve;
    const { cpu, cycles: start } = machine;
    if (start < this.reached) return this.advance(Math.min(until, this.reached));

    const entry = system.busy ? undefined : program.entryAt(program.here(cpu.pc));
    const { idle, interruptedAt } = cpu;
    this.advance(0);
    this.reached = machine.cycles;

    // The machine enters an interrupt along with the instruction before it, which is not to blame for that.
    const interrupted = cpu.interruptedAt !== interruptedAt;
    const end = interrupted ? cpu.interruptedAt : this.reached;
    this.spend(end - start);
    if (entry) this.charge(entry, end - start, idle ? 0 : 1);
    if (system.ended) return;
    this.routine = this.followCalls(interrupted);
    if (interrupted) this.spend(this.reached - end);
  }

  /** The run takes another way from the present moment. What was counted beyond it stays. */
  divert(): void {
    for (const { frames } of this.threads.values()) for (const { site } of frames) site?.leaveCall(this.cycles);
    this.threads.clear();
    this.reached = this.geneve.machine.cycles;
    this.routine = this.followCalls(false);
  }

  profile(): Profile {
    const { cycles, spans, routines, tallies, geneve } = this;
    return { cycles, spans, routines: routines.all, lines: lineCosts(geneve.program.index.entries, tallies, cycles) };
  }

  private spend(cycles: number): void {
    const { routine, spans } = this;
    this.cycles += cycles;
    routine.cycles += cycles;
    if (spans.length === MAX_SPANS) return;
    const last = spans.at(-1);
    if (last?.routine === routine) last.cycles += cycles;
    else spans.push({ routine, cycles });
  }

  private charge(entry: SourceEntry, cycles: number, runs: number): void {
    const tally = this.tallyOf(entry);
    tally.runs += runs;
    tally.cycles += cycles;
    const { file, line } = entry.statements[0];
    const { source, lines } = this.routine;
    if (file === source?.file) lines.set(line, (lines.get(line) ?? 0) + cycles);
  }

  private tallyOf(entry: SourceEntry): Tally {
    let tally = this.tallies.get(entry);
    if (!tally) this.tallies.set(entry, (tally = new Tally()));
    return tally;
  }

  /** Brings the running task's frames in line with its call stack, and gives the routine that it is in. */
  private followCalls(interrupted: boolean): Routine {
    const stack = this.stacks.current;
    const thread = this.thread(stack.depth);
    const { frames } = thread;
    // An interrupt on the heels of a return leaves the depth as it was.
    const kept = interrupted ? stack.depth - 1 : stack.depth;
    thread.base = Math.min(thread.base, kept);
    while (thread.base + frames.length - 1 > kept) frames.pop()?.site?.leaveCall(this.cycles);

    for (let index = stack.depth - thread.base - frames.length; index >= 0; index--) {
      const [call, { routine }] = [stack.entry(index), frames[frames.length - 1]];
      const site = call && call.kind !== 'interrupt' ? this.siteAt(call.from) : undefined;
      site?.enterCall(this.cycles);
      frames.push({ routine: call ? this.routines.calledBy(routine, call) : routine, site });
    }
    if (frames.length > MAX_FRAMES) {
      for (const { site } of frames.splice(1, MAX_FRAMES / 2)) site?.leaveCall(this.cycles);
      thread.base += MAX_FRAMES / 2;
    }
    return frames[frames.length - 1].routine;
  }

  private thread(depth: number): Thread {
    const task = this.geneve.system.currentTask;
    let thread = this.threads.get(task);
    if (!thread) {
      thread = { base: Math.max(0, depth - MAX_FRAMES), frames: [{ routine: this.routines.outermost() }] };
      this.threads.set(task, thread);
    }
    return thread;
  }

  private siteAt(at: CodeAddress): Tally | undefined {
    const entry = this.geneve.program.entryAt(at);
    return entry && this.tallyOf(entry);
  }
}
