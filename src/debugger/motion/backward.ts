import type { Breakpoints } from '../breakpoints/breakpoints';
import type { History } from '../history/history';
import { shownLevel } from '../macroLevels';
import type { Target } from '../target';
import type { Motion, Stop } from './stop';

/** The cycles before the present that are first searched for the previous instruction. */
const FIRST_MARGIN = 500;

/** Running and stepping backwards, by running stretches of the past again in silence. */
export class Backward {
  /** Where to stand if the search is given up: the earliest moment that it has passed. */
  reached = 0;

  constructor(
    private readonly target: Target,
    private readonly history: History,
    private readonly breakpoints: Breakpoints,
  ) {}

  /** Goes to the last moment at which running forwards would have stopped. */
  *run(): Motion {
    const { target, history, breakpoints } = this;
    const now = (this.reached = target.cycles);
    // Which hit is the third can only be told by counting from the start.
    const fromStart = breakpoints.countsHits;
    if (fromStart) breakpoints.forgetHitsFrom(history.start);

    for (let end = now - 1; end >= history.start;) {
      const begin = fromStart ? history.start : history.checkpointBefore(end - 1);
      const found = yield* this.lastStop(begin, end);
      if (found) return yield* this.goTo(found.cycle, found.stop);
      this.reached = begin;
      end = begin === history.start ? -1 : begin;
    }
    return yield* this.goTo(history.start, this.atStart());
  }

  /** Goes back one instruction, taking a system call or an interrupt as one, and with `byLine` a macro too. */
  *step(byLine: boolean): Motion {
    const { target } = this;
    const { thread, systemDepth } = target;
    const beganHidden = target.hidden && target.atInstruction;
    const statements = target.statements();
    const outsideOtherMacros = () => {
      const there = target.statements();
      const macroCall = there[shownLevel(there) - 1];
      return !macroCall || statements.includes(macroCall);
    };
    const found = yield* this.toPrevious(
      () =>
        (!target.hidden || (beganHidden && target.atInstruction)) &&
        target.thread === thread &&
        target.systemDepth <= systemDepth &&
        (!byLine || outsideOtherMacros()),
    );
    return found ? { reason: 'step' } : this.atStart();
  }

  /** Goes back to the instruction that was run last, whatever it belongs to. */
  *undoInstruction(): Motion<void> {
    yield* this.toPrevious(() => !this.target.hidden && !this.target.insideCall);
  }

  *goTo(cycle: number, stop: Stop): Motion {
    this.reached = cycle;
    yield* this.history.seek(cycle);
    return stop;
  }

  private atStart(): Stop {
    const text = this.history.reachesStartOfRun
      ? 'This is the start of the run.'
      : 'History starts here. What came before has made room for later keys and mouse movements.';
    return { reason: 'entry', text };
  }

  /** The last stop after `begin`, or at it if that is the start, and no later than `end`. */
  private *lastStop(begin: number, end: number): Motion<{ cycle: number; stop: Stop } | undefined> {
    const { target, history, breakpoints } = this;
    yield* history.seek(begin);
    const first = begin === history.start ? breakpoints.check() : undefined;
    let last = first && { cycle: begin, stop: first };
    while (target.cycles < end) {
      history.advance(Math.min(end, target.cycles + target.cyclesPerSecond));
      const stop = breakpoints.check();
      if (stop && target.cycles <= end) last = { cycle: target.cycles, stop };
      yield;
    }
    return last;
  }

  private *toPrevious(suits: () => boolean): Motion<boolean> {
    const { target, history } = this;
    let end = (this.reached = target.cycles);
    for (let margin = FIRST_MARGIN; end > history.start; margin *= 4) {
      const begin = Math.max(history.start, end - margin);
      let last: number | undefined;
      yield* history.seek(begin);
      while (target.cycles < end) {
        if (suits()) last = target.cycles;
        history.advance(target.cycles + 1);
        yield;
      }
      if (last !== undefined) {
        yield* history.seek(last);
        return true;
      }
      end = begin;
    }
    yield* history.seek(history.start);
    return false;
  }
}
