import { RetainedSize } from './retainedSize';

export interface Checkpoint {
  cycle: number;
  journalPosition: number;
  snapshot: object;
}

export interface HistoryLimits {
  bytes: number;
  count: number;
}

/** Snapshots in order of time, kept within limits by thinning those far from where the user is. */
export class Checkpoints {
  private readonly list: Checkpoint[] = [];
  private readonly size = new RetainedSize();

  constructor(private readonly limits: HistoryLimits) {}

  get bytes(): number {
    return this.size.bytes;
  }

  /** The last one at or before a cycle, or else the first. */
  before(cycle: number): Checkpoint {
    return this.list[this.indexBefore(cycle)];
  }

  add(checkpoint: Checkpoint): void {
    this.list.splice(this.indexBefore(checkpoint.cycle) + 1, 0, checkpoint);
    this.size.add(checkpoint.snapshot);
    while (this.list.length > 2 && (this.list.length > this.limits.count || this.bytes > this.limits.bytes)) {
      this.size.remove(this.list.splice(this.leastMissed(checkpoint.cycle), 1)[0].snapshot);
    }
  }

  dropAfter(cycle: number): void {
    for (const { snapshot } of this.list.splice(this.indexBefore(cycle) + 1)) this.size.remove(snapshot);
  }

  private indexBefore(cycle: number): number {
    return Math.max(
      0,
      this.list.findLastIndex((checkpoint) => checkpoint.cycle <= cycle),
    );
  }

  /** The one whose loss leaves the smallest gap for its distance from now. The first always stays. */
  private leastMissed(now: number): number {
    let best = 1;
    let bestCost = Infinity;
    for (let i = 1; i < this.list.length; i++) {
      const gap = (this.list[i + 1] ?? this.list[i]).cycle - this.list[i - 1].cycle;
      const cost = gap / Math.abs(now - this.list[i].cycle);
      if (cost < bestCost) [best, bestCost] = [i, cost];
    }
    return best;
  }
}
