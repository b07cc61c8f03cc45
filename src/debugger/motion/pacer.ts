/** The host's time, in milliseconds. */
export interface HostClock {
  now(): number;
  /** Calls back after at least this long, and after whatever input is waiting. Returns a way to cancel that. */
  after(milliseconds: number, callback: () => void): () => void;
}

/** A host that has fallen further behind than this does not try to catch up. */
const MAX_LAG = 100;

/** Holds emulated time to a multiple of real time. */
export class Pacer {
  private hostStart = 0;
  private emulatedStart = 0;

  constructor(
    private readonly clock: HostClock,
    /** Infinity for as fast as the host can go. */
    readonly speed: number,
  ) {}

  restart(emulatedSeconds: number): void {
    this.hostStart = this.clock.now();
    this.emulatedStart = emulatedSeconds;
  }

  /** The milliseconds by which the machine is ahead. */
  lead(emulatedSeconds: number): number {
    if (this.speed === Infinity) return 0;
    const lead = ((emulatedSeconds - this.emulatedStart) * 1000) / this.speed - (this.clock.now() - this.hostStart);
    if (lead < -MAX_LAG) this.restart(emulatedSeconds);
    return Math.max(0, lead);
  }
}
