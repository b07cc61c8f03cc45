import { messageOf } from '../common/messageOf';
import { Breakpoints } from './breakpoints/breakpoints';
import { History } from './history/history';
import { shownLevel } from './macroLevels';
import { Backward } from './motion/backward';
import { Forward } from './motion/forward';
import type { HostClock } from './motion/pacer';
import { Runner } from './motion/runner';
import type { Motion, Stop } from './motion/stop';
import type { Line, Statement, Target } from './target';

export interface DebuggerEvents {
  /** The machine has moved on, or has been changed. */
  progressed(): void;
  stopped(stop: Stop): void;
  /** From a logpoint, or about a breakpoint whose expression failed. */
  logged(text: string, at?: Line): void;
}

export type StepKind = 'stepInto' | 'stepOver' | 'stepOut';

interface Moment {
  cycle: number;
  statement: Statement | undefined;
}

/** One program under the user's control. */
export class Debugger {
  readonly breakpoints: Breakpoints;
  readonly history: History;
  private readonly forward: Forward;
  private readonly backward: Backward;
  private readonly runner: Runner;
  /** Where each of the latest unbroken series of steps began, so that Step Back undoes exactly those. */
  private steps: Moment[] = [];
  /** Input that came while the debugger was searching the past. */
  private readonly heldInput: (() => void)[] = [];
  lastStop: Stop = { reason: 'entry' };

  constructor(
    readonly target: Target,
    clock: HostClock,
    speed: number,
    private readonly events: DebuggerEvents,
  ) {
    this.history = new History(target);
    this.breakpoints = new Breakpoints(target, (text, at) => events.logged(text, at));
    this.forward = new Forward(target, this.history, this.breakpoints);
    this.backward = new Backward(target, this.history, this.breakpoints);
    this.runner = new Runner(target, clock, speed, {
      progressed: () => events.progressed(),
      finished: (stop) => this.arrive(stop),
      failed: (error) => this.arrive({ reason: 'exception', text: `The emulator failed: ${messageOf(error)}` }),
    });
  }

  get running(): boolean {
    return this.runner.running;
  }

  /** A multiple of real time; Infinity for no limit. */
  get speed(): number {
    return this.runner.speed;
  }

  set speed(speed: number) {
    this.runner.speed = speed;
  }

  /** The statement that the user sees as the current one. */
  get statement(): Statement | undefined {
    const statements = this.target.statements();
    return statements[shownLevel(statements, this.lastStop.statement)];
  }

  /** The first instruction is reached without running, so its breakpoints are looked at here. */
  start(stopOnEntry: boolean): void {
    const stop = this.breakpoints.check() ?? (stopOnEntry ? ({ reason: 'entry' } as const) : undefined);
    this.move(stop ? this.backward.goTo(this.target.cycles, stop) : this.forward.run());
  }

  continue(): void {
    if (this.running && !this.target.silent) return;
    this.move(this.forward.run());
    this.steps = [];
  }

  step(kind: StepKind, byLine: boolean): void {
    const { statement } = this;
    this.move(this.forward[kind](byLine ? statement : undefined));
    this.steps.push({ cycle: this.target.cycles, statement });
  }

  stepBack(byLine: boolean): void {
    this.requireStopped();
    const origin = this.steps.pop();
    if (byLine && origin) {
      this.moveBack(this.backward.goTo(origin.cycle, { reason: 'step', statement: origin.statement }));
    } else {
      this.moveBack(this.backward.step(byLine));
      this.steps = [];
    }
  }

  reverseContinue(): void {
    this.moveBack(this.backward.run());
    this.steps = [];
  }

  /** Goes to a moment that has been run, in either direction, even while the program is running. */
  travel(cycle: number): void {
    this.runner.cancel();
    this.moveBack(this.backward.goTo(cycle, { reason: 'goto' }));
    this.steps = [];
  }

  jump(address: number, statement?: Statement): void {
    this.requireStopped();
    this.edit(() => this.target.jump(address));
    this.move(this.backward.goTo(this.target.cycles, { reason: 'goto', statement }));
  }

  pause(): void {
    if (!this.running) return;
    const searching = this.target.silent;
    this.runner.cancel();
    const { backward, forward } = this;
    this.runner.start(
      searching ? this.silently(backward.goTo(backward.reached, { reason: 'pause' })) : forward.pause(),
    );
  }

  /** Changes the machine for the user, as part of its history. */
  edit(apply: () => void): void {
    if (this.target.silent) throw new Error('Nothing can be changed while the debugger is running backwards.');
    this.history.input(apply);
    this.events.progressed();
  }

  /** Passes on a key or the like, which cannot be refused. */
  input(apply: () => void): void {
    if (this.target.silent) this.heldInput.push(apply);
    else this.history.input(apply);
  }

  /** Ends the run where it stands, or where a search of the past had got to. */
  dispose(): void {
    const searching = this.target.silent;
    this.runner.cancel();
    if (searching) Array.from(this.silently(this.backward.goTo(this.backward.reached, { reason: 'end' })));
    this.target.flush();
  }

  private requireStopped(): void {
    if (this.running) throw new Error('The program is running. Pause it first.');
  }

  private move(motion: Motion): void {
    this.requireStopped();
    this.target.noteDeparture();
    this.runner.start(motion);
  }

  private moveBack(motion: Motion): void {
    this.move(this.silently(motion));
    this.breakpoints.excused = undefined;
  }

  private *silently(motion: Motion): Motion {
    this.target.silent = true;
    try {
      return yield* motion;
    } finally {
      this.target.silent = false;
    }
  }

  private *toCause(stop: Stop): Motion {
    this.breakpoints.excused = this.target.cycles;
    for (let i = 0; i < (stop.back ?? 0); i++) yield* this.backward.undoInstruction();
    return { ...stop, back: undefined };
  }

  private arrive(stop: Stop): void {
    if (stop.back) {
      this.runner.start(this.silently(this.toCause(stop)));
      return;
    }
    this.lastStop = stop;
    for (const apply of this.heldInput.splice(0)) this.history.input(apply);
    this.target.flush();
    this.events.progressed();
    this.events.stopped(stop);
  }
}
