export type AddressSpace = 'cpu' | 'physical' | 'vram';

export interface WatchRange {
  readonly space: AddressSpace;
  readonly start: number;
  readonly length: number;
  readonly read: boolean;
  readonly write: boolean;
}

/** Called for each watched byte, in the middle of the instruction: before a read, and before a write is stored. */
export type Watcher = (space: AddressSpace, address: number, isWrite: boolean) => void;

/** The watched ranges of one address space. */
export class Watches {
  /** False while there are none, so that callers can skip `notify`. */
  active = false;
  private ranges: readonly WatchRange[] = [];
  private watcher: Watcher | undefined;

  constructor(private readonly space: AddressSpace) {}

  /** Ranges of other spaces are ignored. */
  set(ranges: readonly WatchRange[], watcher: Watcher): void {
    this.ranges = ranges.filter(({ space }) => space === this.space);
    this.active = this.ranges.length > 0;
    this.watcher = watcher;
  }

  covers(start: number, length: number, isWrite: boolean): boolean {
    for (const range of this.ranges) {
      const overlaps = start < range.start + range.length && range.start < start + length;
      if (overlaps && (isWrite ? range.write : range.read)) return true;
    }
    return false;
  }

  notify(address: number, isWrite: boolean): void {
    if (this.covers(address, 1, isWrite)) this.watcher?.(this.space, address, isWrite);
  }
}
