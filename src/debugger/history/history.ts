import type { Target } from '../target';
import { Checkpoints, type HistoryLimits } from './checkpoints';

/** The bytes are for snapshots and inputs together. */
const DEFAULT_LIMITS: HistoryLimits = { bytes: 160 * 2 ** 20, count: 600 };

/** Inputs cannot be thinned. When they take more of the bytes than this, the start of the run is given up. */
const JOURNAL_SHARE = 0.5;

/** Emulated seconds between snapshots: the most that a step back near the present has to run again. */
const INTERVAL = 1;

/** Moves a target through time. Going back is restoring the nearest snapshot and running forward under the journal. */
export class History {
  private readonly checkpoints = new Checkpoints();
  private readonly startOfRun: number;
  private readonly interval: number;
  private checkpointDue = 0;
  /** The latest moment that has been run. */
  private horizon: number;

  constructor(
    private readonly target: Target,
    private readonly limits = DEFAULT_LIMITS,
  ) {
    this.startOfRun = this.horizon = target.cycles;
    this.interval = INTERVAL * target.cyclesPerSecond;
    this.checkpoint();
  }

  get bytes(): number {
    return this.checkpoints.bytes + this.target.journal.bytes;
  }

  /** The earliest moment that can be gone back to. */
  get start(): number {
    return this.checkpoints.first.cycle;
  }

  get reachesStartOfRun(): boolean {
    return this.start === this.startOfRun;
  }

  /** `Target.run`, with the recorded inputs arriving as they did before. */
  advance(until: number): void {
    const { target } = this;
    target.run(Math.min(until, target.journal.nextCycle));
    const now = target.cycles;
    target.journal.applyDue(now);
    if (now > this.horizon) this.horizon = now;
    if (now < this.checkpointDue || !target.canSave) return;
    this.checkpointDue = this.checkpoints.before(now).cycle + this.interval;
    if (now >= this.checkpointDue) this.checkpoint();
  }

  /** Changes the machine from outside. Whatever had been run beyond this moment is forgotten. */
  input(apply: () => void): void {
    const { target } = this;
    const now = target.cycles;
    target.journal.record(now, apply);
    if (now !== this.horizon) {
      this.horizon = now;
      this.checkpoints.dropAfter(now);
      target.forgetFuture();
    }
    this.shortenJournal();
    this.thin();
  }

  /** The moment of the last snapshot at or before a cycle. */
  checkpointBefore(cycle: number): number {
    return this.checkpoints.before(cycle).cycle;
  }

  /** Goes to the first instruction boundary at or after a cycle that has been run. Yields as it goes. */
  *seek(cycle: number): Generator<void, void> {
    const { target } = this;
    const checkpoint = this.checkpoints.before(cycle);
    if (target.cycles > cycle || target.cycles < checkpoint.cycle) {
      target.restore(checkpoint.snapshot);
      target.journal.position = checkpoint.journalPosition;
      target.journal.applyDue(checkpoint.cycle);
      this.checkpointDue = checkpoint.cycle + this.interval;
    }
    while (target.cycles < cycle && !target.ended) {
      this.advance(Math.min(cycle, target.cycles + this.interval));
      yield;
    }
  }

  private checkpoint(): void {
    const { cycles, journal } = this.target;
    this.checkpoints.add({ cycle: cycles, journalPosition: journal.position, snapshot: this.target.save() });
    this.checkpointDue = cycles + this.interval;
    this.thin();
  }

  private shortenJournal(): void {
    const { checkpoints, limits } = this;
    const { journal } = this.target;
    while (journal.bytes > JOURNAL_SHARE * limits.bytes && checkpoints.dropFirst()) {
      journal.forgetBefore(checkpoints.first.journalPosition);
    }
  }

  private thin(): void {
    const { cycles, journal } = this.target;
    this.checkpoints.thin(cycles, { ...this.limits, bytes: this.limits.bytes - journal.bytes });
  }
}
