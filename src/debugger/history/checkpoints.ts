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

/** Snapshots in order of time. */
export class Checkpoints {
  private readonly list: Checkpoint[] = [];
  private readonly size = new RetainedSize();

  get first(): Checkpoint {
    return this.list[0];
  }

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
  }

  /** Drops those that are least missed at the cycle `now`, until the rest are within the limits. Two always stay. */
  thin(now: number, { bytes, count }: HistoryLimits): void {
    while (this.list.length > 2 && (this.list.length > count || this.bytes > bytes)) {
      this.drop(this.leastMissed(now), 1);
    }
  }

  dropAfter(cycle: number): void {
    this.drop(this.indexBefore(cycle) + 1, Infinity);
  }

  /** False if it is the only one, which stays. */
  dropFirst(): boolean {
    if (this.list.length === 1) return false;
    this.drop(0, 1);
    return true;
  }

  private drop(index: number, count: number): void {
    for (const { snapshot } of this.list.splice(index, count)) this.size.remove(snapshot);
  }

  private indexBefore(cycle: number): number {
    const index = this.list.findLastIndex((checkpoint) => checkpoint.cycle <= cycle);
    return Math.max(0, index);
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
