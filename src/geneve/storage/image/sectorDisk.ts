import { sameBytes } from '../bytes';
import { getSector, NO_SECTORS, sectorsIn, withSector, type SectorTree } from '../sectorTree';
import { StorageError } from '../storageError';
import { filledImage, type DiskImage } from './diskImage';

export interface DiskState {
  /** Set once the disk has been formatted, after which nothing of the image shows through. */
  readonly formatted: { readonly sectorCount: number; readonly fill: number } | undefined;
  readonly written: SectorTree;
}

const UNTOUCHED: DiskState = { formatted: undefined, written: NO_SECTORS };

/** A disk's sectors: an image that is never changed, under those that have been written. */
export class SectorDisk {
  /** Told of each `read` and `write`. */
  observer: ((sector: number, written: boolean) => void) | undefined;
  private state = UNTOUCHED;
  private base: DiskImage;

  /** `id` tells this disk from the others of a machine. */
  constructor(
    readonly image: DiskImage,
    readonly id = '',
  ) {
    this.base = image;
  }

  get sectorCount(): number {
    return this.base.sectorCount;
  }

  get isUntouched(): boolean {
    return this.state === UNTOUCHED;
  }

  isReadable(n: number): boolean {
    // Only the formats that are read from tracks can lack a sector.
    return n < this.sectorCount && (this.base.encode !== undefined || this.find(n) !== undefined);
  }

  /** As `read`, but unobserved. */
  peek(n: number): Uint8Array {
    const sector = this.find(n);
    if (!sector) throw new StorageError('damaged', `sector ${n} cannot be read`);
    return sector;
  }

  /** The bytes must not be changed. */
  read(n: number): Uint8Array {
    const sector = this.peek(n);
    this.observer?.(n, false);
    return sector;
  }

  /** Takes over the bytes. */
  write(n: number, bytes: Uint8Array): void {
    const old = this.find(n);
    this.observer?.(n, true);
    if (!old || !sameBytes(old, bytes)) {
      this.state = { ...this.state, written: withSector(this.state.written, n, bytes) };
    }
  }

  /** Writes a copy of a sector that `change` has altered. */
  edit(n: number, change: (sector: Uint8Array) => void): void {
    const copy = this.peek(n).slice();
    change(copy);
    this.write(n, copy);
  }

  /** Wipes the disk and gives it a new size. */
  format(sectorCount: number, fill: number): void {
    this.restore({ formatted: { sectorCount, fill }, written: NO_SECTORS });
  }

  /** Makes a change whole or not at all. False if a volume refused it. */
  attempt(change: () => void): boolean {
    const before = this.state;
    try {
      change();
      return true;
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
      this.restore(before);
      return false;
    }
  }

  /** A disk with the same sectors, to try changes on. */
  copy(): SectorDisk {
    const copy = new SectorDisk(this.image, this.id);
    copy.restore(this.state);
    return copy;
  }

  /** The image file as it should now be. */
  encode(): Uint8Array {
    if (!this.base.encode) throw new StorageError('protected', `${this.base.format} images are only read`);
    return this.base.encode(sectorsIn(this.state.written));
  }

  save(): DiskState {
    return this.state;
  }

  restore(state: DiskState): void {
    this.state = state;
    this.base = state.formatted ? filledImage(state.formatted.sectorCount, state.formatted.fill) : this.image;
  }

  private find(n: number): Uint8Array | undefined {
    if (n >= this.sectorCount) {
      throw new StorageError('damaged', `sector ${n} lies past the end of the disk, which has ${this.sectorCount}`);
    }
    return getSector(this.state.written, n) ?? this.base.sector(n);
  }
}
