import type { Breakpoints } from '../breakpoints/breakpoints';
import type { History } from '../history/history';
import { shownLevel } from '../macroLevels';
import type { Statement, Target } from '../target';
import type { Motion, Stop } from './stop';

/** Emulated seconds between two chances to pause, to take input and to wait for real time. */
const SLICE = 1 / 60;

const END: Stop = { reason: 'end' };

/** A motion that may be cut short by a stop, and otherwise gives undefined. */
type Leg = Motion<Stop | undefined>;

/** Running and stepping forwards. `shown` is the statement that the user sees as the current one. */
export class Forward {
  /** The present step began at a breakpoint in hidden code, and so may end there. */
  private beganHidden = false;

  constructor(
    private readonly target: Target,
    private readonly history: History,
    private readonly breakpoints: Breakpoints,
  ) {}

  *run(): Motion {
    for (;;) {
      const stop = this.advance(SLICE * this.target.cyclesPerSecond);
      if (stop) return stop;
      yield;
    }
  }

  *stepInto(shown: Statement | undefined): Motion {
    this.begin();
    const statements = this.target.statements();
    const inner = shown && statements[statements.indexOf(shown) + 1];
    if (inner) return { reason: 'step', statement: inner };
    return (yield* this.instruction()) ?? { reason: 'step' };
  }

  *stepOver(shown: Statement | undefined): Motion {
    if (this.target.insideCall) return yield* this.stepOut(undefined);
    this.begin();
    const { thread, depth } = this.target;
    do {
      const stop = (yield* this.instruction()) ?? (yield* this.returnTo(thread, depth));
      if (stop) return stop;
      yield;
    } while (shown?.macro !== undefined && this.target.statements().includes(shown));
    return { reason: 'step' };
  }

  *stepOut(shown: Statement | undefined): Motion {
    this.begin();
    const statements = this.target.statements();
    const macroCall = statements[shownLevel(statements, shown) - 1];
    if (shown && macroCall) return yield* this.stepOver(macroCall);
    return (yield* this.returnTo(this.target.thread, this.target.depth - 1)) ?? { reason: 'step' };
  }

  /** Goes on, if need be, to where there is something to show. An idle CPU may never get there, hence the limit. */
  *pause(): Motion {
    const limit = this.target.cycles + 2 * SLICE * this.target.cyclesPerSecond;
    while ((this.target.hidden || this.target.inSystem) && this.target.cycles < limit) {
      const stop = this.advance(1);
      if (stop) return stop;
      yield;
    }
    return { reason: 'pause' };
  }

  private begin(): void {
    this.beganHidden = this.target.hidden && this.target.atInstruction;
  }

  private *instruction(): Leg {
    return this.advance(1) ?? (yield* this.surface());
  }

  /** Passes what the user did not ask to step into: the way into and out of the OS, and interrupts. */
  private *surface(): Leg {
    const { target } = this;
    while ((target.hidden && !(this.beganHidden && target.atInstruction)) || target.atInterruptEntry) {
      const stop = target.atInterruptEntry ? yield* this.runToDepth(target.thread, target.depth - 1) : this.advance(1);
      if (stop) return stop;
      yield;
    }
    return undefined;
  }

  private *returnTo(thread: number, depth: number): Leg {
    if (this.isBack(thread, depth)) return undefined;
    return (yield* this.runToDepth(thread, depth)) ?? (yield* this.surface());
  }

  private *runToDepth(thread: number, depth: number): Leg {
    const { target } = this;
    target.awaitReturn({ thread, depth });
    try {
      // An interrupt can come in with the very instruction that returns; it is then one deeper than awaited.
      do {
        const stop = this.advance(SLICE * target.cyclesPerSecond);
        if (stop) return stop;
        yield;
      } while (!this.isBack(thread, target.atInterruptEntry ? depth + 1 : depth));
      return undefined;
    } finally {
      target.awaitReturn(undefined);
    }
  }

  private isBack(thread: number, depth: number): boolean {
    return this.target.thread === thread && this.target.depth <= depth;
  }

  private advance(cycles: number): Stop | undefined {
    if (this.target.ended) return END;
    this.history.advance(this.target.cycles + cycles);
    return this.breakpoints.check() ?? (this.target.ended ? END : undefined);
  }
}
