import { countBefore } from '../../../common/countBefore';
import { isSameStep } from './callFacts';
import type { LoggedCall } from './callLog';

/** The most calls in one turn of a loop that is folded. */
const LONGEST_LOOP = 24;
const FEWEST_TURNS = 3;

/** One call, or a fold. */
export interface Group {
  /** An index of `Outline.calls`. */
  start: number;
  length: number;
  /** The calls in each turn of a fold's loop. */
  period: number;
}

export interface OutlineRow {
  call: LoggedCall;
  /** The row is this fold's own, and `call` is its first. */
  fold?: Group & { open: boolean };
  insideFold: boolean;
}

/** Calls as the rows of a list, with loops folded. Adding a call or finding a row takes no longer as the list grows. */
export class Outline {
  readonly calls: LoggedCall[] = [];
  private readonly groups: Group[] = [];
  /** Indexes of `groups`, in order. */
  private open: number[] = [];

  constructor(private readonly folds: boolean) {}

  get rowCount(): number {
    return this.rowOfGroup(this.groups.length);
  }

  add(call: LoggedCall): void {
    const index = this.calls.push(call) - 1;
    const last = this.groups.at(-1);
    const continues = last !== undefined && last.length > 1 && this.repeats(index, last.period);
    if (continues) last.length++;
    else this.groups.push({ start: index, length: 1, period: 1 });
    const isLong = continues && last.length > LONGEST_LOOP;
    if (this.folds && !isLong) this.foldEnd();
  }

  row(row: number): OutlineRow | undefined {
    const { index, member } = this.locate(row);
    const group = row < 0 ? undefined : this.groups.at(index);
    if (!group) return undefined;
    if (member !== undefined) return { call: this.calls[group.start + member], insideFold: true };
    const fold = group.length > 1 ? { ...group, open: this.open.includes(index) } : undefined;
    return { call: this.calls[group.start], fold, insideFold: false };
  }

  /** Opens or closes the fold that a row is, or is in. */
  toggle(row: number): void {
    const { index } = this.locate(row);
    if (this.open.includes(index)) this.open = this.open.filter((each) => each !== index);
    else if ((this.groups.at(index)?.length ?? 0) > 1) this.open = [...this.open, index].sort((a, b) => a - b);
  }

  /** The row of the first call to end after a cycle, or of the closed fold that it is in. */
  rowAfter(cycle: number): number | undefined {
    const position = countBefore(this.calls, cycle + 1, ({ endCycle }) => endCycle);
    return position < this.calls.length ? this.rowOfPosition(position, true) : undefined;
  }

  /** Where a row of this or another outline is now. */
  find({ call, fold }: OutlineRow): number | undefined {
    const from = countBefore(this.calls, call.endCycle, ({ endCycle }) => endCycle);
    const position = this.calls.indexOf(call, from);
    return position < 0 ? undefined : this.rowOfPosition(position, !fold);
  }

  private rowOfPosition(position: number, inside: boolean): number {
    const index = countBefore(this.groups, position + 1, ({ start }) => start) - 1;
    const offset = inside && this.open.includes(index) ? 1 + position - this.groups[index].start : 0;
    return this.rowOfGroup(index) + offset;
  }

  private rowOfGroup(index: number): number {
    return this.open.reduce((row, open) => (open < index ? row + this.groups[open].length : row), index);
  }

  private locate(row: number): { index: number; member?: number } {
    let index = row;
    for (const open of this.open) {
      if (index <= open) break;
      if (index <= open + this.groups[open].length) return { index: open, member: index - open - 1 };
      index -= this.groups[open].length;
    }
    return { index };
  }

  private repeats(index: number, period: number): boolean {
    return isSameStep(this.calls[index].facts, this.calls[index - period].facts);
  }

  /** Makes one fold of the last groups if they are turns of a loop. A fold among them was an inner loop. */
  private foldEnd(): void {
    const { calls, groups } = this;
    for (let period = 1; period <= LONGEST_LOOP && period * FEWEST_TURNS <= calls.length; period++) {
      const length = period * FEWEST_TURNS;
      const start = calls.length - length;
      let index = calls.length - 1;
      while (index >= start + period && this.repeats(index, period)) index--;
      if (index >= start + period) continue;
      const first = groups.findLastIndex((group) => group.start <= start);
      if (groups[first].start < start || first === groups.length - 1) continue;
      groups.splice(first, Infinity, { start, length, period });
      this.open = this.open.filter((open) => open < first);
    }
  }
}
