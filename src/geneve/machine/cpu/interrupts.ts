import type { Timeline } from '../timeline';

/** The TMS9901 and the decrementer. Nothing here drives level 4 or NMI, and level 2 is not maskable in practice. */
export type InterruptLevel = 1 | 3;

export interface InterruptsState {
  readonly latches: number;
  readonly int1: boolean;
}

/** The TMS9995's requests. Each is latched until its trap is taken, even if its cause has gone by then. */
export class Interrupts {
  /** Bit n stands for level n. */
  private latches = 0;
  private int1 = false;

  constructor(private readonly time: Timeline) {}

  setInt1(active: boolean): void {
    if (active && !this.int1) this.latch(1);
    this.int1 = active;
  }

  latch(level: InterruptLevel): void {
    this.latches |= 1 << level;
    this.time.endSlice();
  }

  isLatched(level: number): boolean {
    return (this.latches & (1 << level)) !== 0;
  }

  /** The most urgent request that this interrupt mask lets through. */
  pending(mask: number): InterruptLevel | undefined {
    if (mask >= 1 && (this.int1 || this.isLatched(1))) return 1;
    return mask >= 3 && this.isLatched(3) ? 3 : undefined;
  }

  acknowledge(level: InterruptLevel): void {
    this.latches &= ~(1 << level);
  }

  save(): InterruptsState {
    return { latches: this.latches, int1: this.int1 };
  }

  restore(state: InterruptsState): void {
    this.latches = state.latches;
    this.int1 = state.int1;
  }
}
