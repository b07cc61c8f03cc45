import { isRepeat, type CallFacts } from './callFacts';

const DEFAULT_BUDGET = 80 * 2 ** 20;
// Bytes, about what V8 takes for each besides the characters of its texts.
const CALL_SIZE = 110;
const FACTS_SIZE = 170;
const DEVICE_SIZE = 200;

export interface LoggedCall {
  readonly cycle: number;
  readonly endCycle: number;
  readonly facts: CallFacts;
  /** It shares its facts with an earlier call. */
  readonly repeats: boolean;
}

/** A run's system calls in the order of their ends, each once however often it is run again, in bounded memory. */
export class CallLog {
  /** Only ever added to. When calls are taken out, it is replaced. */
  calls: LoggedCall[] = [];
  /** The end of the first call that was dropped for lack of room. */
  private thinnedFrom = Infinity;
  private bytes = 0;
  /** By the address of the XOP. A program that waits for a key makes the same call thousands of times a second. */
  private readonly latest = new Map<number, CallFacts>();

  constructor(private readonly budget = DEFAULT_BUDGET) {}

  get thinned(): boolean {
    return this.thinnedFrom < Infinity;
  }

  /** False for a call that is being run again. Calls that never return can end in the same cycle as others. */
  isNew({ cycle, endCycle }: Pick<LoggedCall, 'cycle' | 'endCycle'>): boolean {
    const { calls } = this;
    for (let i = calls.length - 1; i >= 0 && calls[i].endCycle >= endCycle; i--) {
      if (calls[i].endCycle > endCycle || calls[i].cycle === cycle) return false;
    }
    return true;
  }

  add(cycle: number, endCycle: number, facts: CallFacts): void {
    const latest = this.latest.get(facts.address);
    const repeats = latest !== undefined && isRepeat(facts, latest);
    if (!repeats) this.latest.set(facts.address, facts);
    const call = { cycle, endCycle, facts: repeats ? latest : facts, repeats };
    this.calls.push(call);
    this.bytes += sizeOf(call);
    if (this.bytes > this.budget) this.thin();
  }

  forgetAfter(cycle: number): void {
    if (cycle < this.thinnedFrom) this.thinnedFrom = Infinity;
    this.latest.clear();
    this.keep(({ endCycle }) => endCycle <= cycle);
  }

  /** Drops the older half of the kind that takes the most room, so that drawing never crowds out a rare OPEN. */
  private thin(): void {
    const sizes = new Map<string, number>();
    for (const call of this.calls) sizes.set(kindOf(call), (sizes.get(kindOf(call)) ?? 0) + sizeOf(call));
    const [[largest, size]] = [...sizes].sort(([, a], [, b]) => b - a);
    let freed = 0;
    this.keep((call) => {
      if (freed >= size / 2 || kindOf(call) !== largest || call === this.calls.at(-1)) return true;
      freed += sizeOf(call);
      this.thinnedFrom = Math.min(this.thinnedFrom, call.endCycle);
      return false;
    });
  }

  private keep(which: (call: LoggedCall) => boolean): void {
    const kept = this.calls.filter(which);
    if (kept.length === this.calls.length) return;
    this.calls = kept;
    this.bytes = kept.reduce((sum, call) => sum + sizeOf(call), 0);
  }
}

function kindOf({ repeats, facts }: LoggedCall): string {
  return repeats ? 'repeat' : facts.library;
}

function sizeOf({ repeats, facts: { inputs, outputs, device } }: LoggedCall): number {
  if (repeats) return CALL_SIZE;
  // The PAB is kept twice, and the file's name is no longer than that.
  const deviceSize = device ? DEVICE_SIZE + 3 * device.before.length + device.buffer.length : 0;
  return CALL_SIZE + FACTS_SIZE + inputs.length + (outputs?.length ?? 0) + deviceSize;
}
