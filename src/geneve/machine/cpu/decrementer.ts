import type { Port } from '../memory/ports';
import type { Alarm, Timeline } from '../timeline';
import type { Interrupts } from './interrupts';

const CYCLES_PER_COUNT = 4;

/** Bits 0 and 1 of the flag register. */
const COUNTS_EVENTS = 1;
const ENABLED = 2;

export interface DecrementerState {
  readonly flags: number;
  readonly reload: number;
  /** The count as it was at the cycle `since`. */
  readonly count: number;
  readonly since: number;
}

/** The TMS9995's timer at >FFFA. As an event counter it stands still, since no card here drives INT4. */
export class Decrementer implements Port {
  private state: DecrementerState = { flags: 0, reload: 0, count: 0, since: 0 };
  private readonly alarm: Alarm;

  constructor(
    private readonly time: Timeline,
    interrupts: Interrupts,
  ) {
    this.alarm = time.alarm((at) => {
      interrupts.latch(3);
      this.alarm.set(at + this.state.reload * CYCLES_PER_COUNT);
    });
  }

  get flags(): number {
    return this.state.flags;
  }

  set flags(flags: number) {
    this.change({ flags });
  }

  get count(): number {
    const { reload, count, since } = this.state;
    if (!this.running) return count;
    const left = count - Math.floor((this.time.now - since) / CYCLES_PER_COUNT);
    return left > 0 ? left : reload - (-left % reload);
  }

  peek(address: number): number {
    return address & 1 ? this.count & 0xff : this.count >> 8;
  }

  read(address: number): number {
    return this.peek(address);
  }

  write(address: number, value: number): void {
    const old = this.state.reload;
    const reload = address & 1 ? (old & 0xff00) | value : (value << 8) | (old & 0xff);
    this.change({ reload, count: reload });
  }

  save(): DecrementerState {
    return this.state;
  }

  restore(state: DecrementerState): void {
    this.state = state;
  }

  private get running(): boolean {
    return (this.state.flags & (COUNTS_EVENTS | ENABLED)) === ENABLED && this.state.reload !== 0;
  }

  private change(changes: Partial<DecrementerState>): void {
    const since = this.time.now - (this.time.now % CYCLES_PER_COUNT);
    this.state = { ...this.state, count: this.count, since, ...changes };
    this.alarm.set(this.running ? since + this.state.count * CYCLES_PER_COUNT : Infinity);
  }
}
