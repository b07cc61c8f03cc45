import { SECTOR_SIZE } from '../bytes';
import type { SectorDisk } from '../image/sectorDisk';
import { StorageError } from '../storageError';

export interface MapFormat {
  /** Where the bits start, in bytes from the start of the disk. */
  offset: number;
  highBitFirst: boolean;
  units: number;
  /** Sectors to an allocation unit. */
  unit: number;
}

/** The bitmap of allocation units in use. It takes and gives sector numbers. */
export class AllocationMap {
  constructor(
    private readonly disk: SectorDisk,
    private readonly format: MapFormat,
  ) {}

  isUsed(sector: number): boolean {
    const unit = this.unitOf(sector);
    const at = this.byteOf(unit);
    return unit >= this.format.units || (this.disk.peek(at >> 8)[at & 0xff] & this.maskOf(unit)) !== 0;
  }

  isFull(): boolean {
    return this.firstFree(0) === undefined;
  }

  freeSectors(): number {
    let free = 0;
    let bytes = this.disk.peek(this.byteOf(0) >> 8);
    for (let unit = 0; unit < this.format.units; unit++) {
      const at = this.byteOf(unit);
      if ((at & 0xff) === 0) bytes = this.disk.peek(at >> 8);
      if (!(bytes[at & 0xff] & this.maskOf(unit))) free++;
    }
    return free * this.format.unit;
  }

  /**
   * Claims free units that follow each other, enough for `sectors` or as many as there are, from the first at or after
   * `from`, or else the first on the disk.
   */
  claim(from: number, sectors = 1): { start: number; length: number } {
    const { unit } = this.format;
    const first = this.firstFree(Math.ceil(from / unit)) ?? this.firstFree(0);
    if (first === undefined) throw new StorageError('full', 'the disk is full');
    const start = first * unit;
    let length = unit;
    while (length < sectors && !this.isUsed(start + length)) length += unit;
    this.mark(start, length, true);
    return { start, length };
  }

  /** Marks every unit that holds one of these sectors. */
  mark(start: number, length: number, used: boolean): void {
    const last = this.unitOf(start + length - 1);
    for (let unit = this.unitOf(start); unit <= last;) {
      const sector = this.byteOf(unit) >> 8;
      this.disk.edit(sector, (bytes) => {
        for (; unit <= last && this.byteOf(unit) >> 8 === sector; unit++) {
          const at = this.byteOf(unit) & 0xff;
          bytes[at] = used ? bytes[at] | this.maskOf(unit) : bytes[at] & ~this.maskOf(unit);
        }
      });
    }
  }

  private firstFree(from: number): number | undefined {
    for (let unit = from; unit < this.format.units;) {
      const bytes = this.disk.peek(this.byteOf(unit) >> 8);
      for (let at = this.byteOf(unit) & 0xff; at < SECTOR_SIZE; at++, unit = (unit | 7) + 1) {
        if (bytes[at] === 0xff) continue;
        for (let candidate = unit; candidate <= (unit | 7); candidate++) {
          if (!(bytes[at] & this.maskOf(candidate))) return candidate < this.format.units ? candidate : undefined;
        }
      }
    }
    return undefined;
  }

  private unitOf(sector: number): number {
    return Math.floor(sector / this.format.unit);
  }

  private byteOf(unit: number): number {
    return this.format.offset + (unit >> 3);
  }

  private maskOf(unit: number): number {
    return this.format.highBitFirst ? 0x80 >> (unit & 7) : 1 << (unit & 7);
  }
}
