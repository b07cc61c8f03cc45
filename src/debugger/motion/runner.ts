import type { Target } from '../target';
import { Pacer, type HostClock } from './pacer';
import type { Motion, Stop } from './stop';

/** Milliseconds of work between two looks at the host's messages. */
const TURN = 8;
/** A lead too short to be worth a timer. */
const MIN_WAIT = 4;
/** A motion can yield after each instruction; reading the clock that often would cost more than running them. */
const YIELDS_PER_LOOK = 64;

export interface RunnerEvents {
  /** After each turn of work. */
  progressed(): void;
  finished(stop: Stop): void;
  failed(error: unknown): void;
}

/** Carries a motion on in short turns, at the chosen speed, leaving the thread free in between. */
export class Runner {
  private motion: Motion | undefined;
  private cancelTurn: (() => void) | undefined;
  private pacer: Pacer;

  constructor(
    private readonly target: Target,
    private readonly clock: HostClock,
    speed: number,
    private readonly events: RunnerEvents,
  ) {
    this.pacer = new Pacer(clock, speed);
  }

  get running(): boolean {
    return this.motion !== undefined;
  }

  get speed(): number {
    return this.pacer.speed;
  }

  set speed(speed: number) {
    this.pacer = new Pacer(this.clock, speed);
    this.pacer.restart(this.seconds);
  }

  /** Replaces the present motion. Nothing happens before the caller has returned. */
  start(motion: Motion): void {
    this.cancel();
    this.motion = motion;
    this.pacer.restart(this.seconds);
    this.schedule(motion, 0);
  }

  cancel(): void {
    this.cancelTurn?.();
    this.motion?.return({ reason: 'pause' });
    this.motion = undefined;
  }

  private get seconds(): number {
    return this.target.cycles / this.target.cyclesPerSecond;
  }

  private schedule(motion: Motion, wait: number): void {
    this.cancelTurn = this.clock.after(wait, () => {
      try {
        this.turn(motion);
      } catch (error) {
        this.cancel();
        this.events.failed(error);
      }
    });
  }

  private turn(motion: Motion): void {
    const deadline = this.clock.now() + TURN;
    let lookedAt = this.seconds;
    for (let yields = 1; ; yields++) {
      const result = motion.next();
      if (result.done) {
        this.motion = undefined;
        this.events.finished(result.value);
        return;
      }
      if (yields % YIELDS_PER_LOOK !== 0 && Math.abs(this.seconds - lookedAt) < MIN_WAIT / 1000) continue;
      lookedAt = this.seconds;
      const lead = this.target.silent ? 0 : this.pacer.lead(lookedAt);
      if (lead >= MIN_WAIT || this.clock.now() >= deadline) {
        this.schedule(motion, lead >= MIN_WAIT ? lead : 0);
        if (!this.target.silent) this.events.progressed();
        return;
      }
    }
  }
}
