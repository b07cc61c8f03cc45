/** The CPU's clock: 12 MHz divided by 4. */
export const CYCLES_PER_SECOND = 3_000_000;

/** Keeps `remaining` a small integer, which the JavaScript engine holds unboxed. */
const LONGEST_SLICE = 1 << 24;

export interface Alarm {
  /** Rings once, at the first instruction boundary at or after this cycle. Infinity turns it off. */
  set(cycle: number): void;
}

export interface TimelineState {
  readonly now: number;
  readonly alarms: readonly number[];
}

/**
 * Emulated time. The CPU runs in slices that end at the next alarm, so between alarms devices cost nothing.
 * Whatever can raise an interrupt does so from an alarm or a port access.
 */
export class Timeline {
  /** Cycles left in the slice. Time passes by subtracting from it, also outside a slice. */
  remaining = 0;
  private sliceEnd = 0;
  private earliest = Infinity;
  private readonly alarms: { at: number; readonly ring: (at: number) => void }[] = [];

  get now(): number {
    return this.sliceEnd - this.remaining;
  }

  get nextAlarm(): number {
    return this.earliest;
  }

  /** `ring` is given the cycle that the alarm was set for. */
  alarm(ring: (at: number) => void): Alarm {
    const alarm = { at: Infinity, ring };
    this.alarms.push(alarm);
    return {
      set: (cycle) => {
        alarm.at = cycle;
        this.findEarliest();
        if (cycle < this.sliceEnd) this.endSlice();
      },
    };
  }

  beginSlice(until: number): void {
    const now = this.now;
    this.remaining = Math.max(0, Math.min(Math.ceil(Math.min(until, this.earliest) - now), LONGEST_SLICE)) | 0;
    this.sliceEnd = now + this.remaining;
  }

  /** Makes the present instruction the slice's last. */
  endSlice(): void {
    this.sliceEnd = this.now;
    this.remaining = 0;
  }

  /** Takes back cycles that were charged ahead. Adding them to `remaining` could revive a slice that was ended. */
  refund(cycles: number): void {
    this.sliceEnd -= cycles;
  }

  /** Lets time pass with the CPU standing still. */
  skip(cycles: number): void {
    const end = this.now + cycles;
    this.endSlice();
    while (this.earliest <= end) {
      this.sliceEnd = Math.max(this.sliceEnd, this.earliest);
      this.ringDueAlarms();
    }
    this.sliceEnd = end;
  }

  ringDueAlarms(): void {
    while (this.earliest <= this.now) {
      const at = this.earliest;
      for (const alarm of this.alarms) {
        if (alarm.at !== at) continue;
        alarm.at = Infinity;
        alarm.ring(at);
      }
      this.findEarliest();
    }
  }

  save(): TimelineState {
    return { now: this.now, alarms: this.alarms.map(({ at }) => at) };
  }

  restore(state: TimelineState): void {
    this.sliceEnd = state.now;
    this.remaining = 0;
    this.alarms.forEach((alarm, index) => (alarm.at = state.alarms.at(index) ?? Infinity));
    this.findEarliest();
  }

  private findEarliest(): void {
    this.earliest = Infinity;
    for (const { at } of this.alarms) this.earliest = Math.min(this.earliest, at);
  }
}
