import { counted } from '../../../common/counted';
import { SECTOR_SIZE } from '../bytes';
import { FLOPPY_VIB, floppySizeIn } from '../fileSystem/floppyLayout';
import { unlessRefused } from '../storageError';
import type { SectorDisk } from './sectorDisk';
import type { FoundSector } from './tracks';

const SINGLE_DENSITY_SECTORS = 9;
/** Myarc's controllers also put 16 sectors on a track. */
const DOUBLE_DENSITY_SECTORS = [16, 18];

/** Where a head stands, and how the controller listens. */
export interface TrackAccess {
  cylinder: number;
  side: number;
  doubleDensity: boolean;
}

/** The numbers in a sector's ID field. */
export type SectorId = Readonly<Pick<FoundSector, 'track' | 'sector'>>;

export interface DisketteFormat {
  readonly tracks: 40 | 80;
  readonly sectorsPerTrack: number;
}

/** Why a disk is too much for a controller of single and double density, if it is. */
export function whyNoDiskette(disk: SectorDisk): string | undefined {
  const { sectorsPerTrack } = formatOf(disk);
  if (![SINGLE_DENSITY_SECTORS, ...DOUBLE_DENSITY_SECTORS].includes(sectorsPerTrack)) {
    return `it has ${counted(sectorsPerTrack, 'sector')} to a track`;
  }
  const sectors = floppySizeIn(disk.peek(0)) ?? disk.sectorCount;
  return sectors > 2 * 80 * sectorsPerTrack ? `it has ${sectors} sectors` : undefined;
}

/** An unformatted image is judged by its size. */
function formatOf(disk: SectorDisk): DisketteFormat {
  const vib = disk.peek(0);
  const stated = floppySizeIn(vib);
  const sectors = stated ?? disk.sectorCount;
  const sectorsPerTrack = (stated && vib[FLOPPY_VIB.sectorsPerTrack]) || (sectors > 720 ? 18 : SINGLE_DENSITY_SECTORS);
  const has80 = sectors > 2 * 40 * sectorsPerTrack || (stated !== undefined && vib[FLOPPY_VIB.tracks] === 80);
  return { tracks: has80 ? 80 : 40, sectorsPerTrack };
}

/**
 * A disk's numbered sectors as tracks in a drive: side 0 from the outside in, then side 1 from the inside out.
 * A sector dump holds nothing else, so every track has the same format, with sectors of 256 bytes numbered from 0.
 */
export class Diskette {
  /** The drive is of the kind that made the disk. */
  readonly cylinders: 40 | 80;
  private format: DisketteFormat;

  constructor(
    private readonly disk: SectorDisk,
    readonly allows: { writing: boolean; formatting: boolean },
    private readonly observer?: SectorDisk['observer'],
  ) {
    this.format = formatOf(disk);
    this.cylinders = this.format.tracks;
  }

  /** The number in the ID fields under the head. Undefined where there are none that can be read. */
  trackAt({ cylinder, side, doubleDensity }: TrackAccess): number | undefined {
    const track = (cylinder * this.format.tracks) / this.cylinders;
    const readable = doubleDensity === this.format.sectorsPerTrack > SINGLE_DENSITY_SECTORS && Number.isInteger(track);
    return readable && this.firstSectorOf(track, side) < this.disk.sectorCount ? track : undefined;
  }

  /** Whether such a sector passes under the head. */
  has(access: TrackAccess, id: SectorId): boolean {
    return this.find(access, id) !== undefined;
  }

  /** Undefined if there is no such sector, or it cannot be read. The bytes must not be changed. */
  read(access: TrackAccess, id: SectorId): Uint8Array | undefined {
    const n = this.find(access, id);
    if (n === undefined) return undefined;
    this.observer?.(n, false);
    return unlessRefused(() => this.disk.peek(n));
  }

  write(access: TrackAccess, id: SectorId, bytes: Uint8Array): void {
    const n = this.find(access, id);
    if (n === undefined || !this.allows.writing) return;
    this.observer?.(n, true);
    this.disk.write(n, bytes);
  }

  /** Returns false, having changed nothing, for a track that a sector dump cannot hold. */
  formatTrack(access: TrackAccess, sectors: readonly FoundSector[]): boolean {
    const format = this.formatWith(access, sectors);
    if (!format || !this.allows.formatting) return false;
    const [{ track, bytes }] = sectors;
    const sideLength = format.tracks * format.sectorsPerTrack;
    if (format.sectorsPerTrack !== this.format.sectorsPerTrack) this.resize(sideLength, 0, bytes[0]);
    else if (format.tracks !== this.format.tracks) this.resize(this.lengthWith(format), 0, bytes[0]);
    this.format = format;
    const first = this.firstSectorOf(track, access.side);
    if (first + sectors.length > this.disk.sectorCount) {
      this.resize((access.side + 1) * sideLength, this.disk.sectorCount, bytes[0]);
    }
    for (const found of sectors) this.disk.write(first + found.sector, found.bytes);
    return true;
  }

  save(): DisketteFormat {
    return this.format;
  }

  restore(format: DisketteFormat): void {
    this.format = format;
  }

  private find(access: TrackAccess, { track, sector }: SectorId): number | undefined {
    if (this.trackAt(access) !== track || sector >= this.format.sectorsPerTrack) return undefined;
    const n = this.firstSectorOf(track, access.side) + sector;
    return n < this.disk.sectorCount ? n : undefined;
  }

  private firstSectorOf(track: number, side: number): number {
    const { tracks, sectorsPerTrack } = this.format;
    return (side === 0 ? track : 2 * tracks - 1 - track) * sectorsPerTrack;
  }

  /** As many sides as there are now. */
  private lengthWith({ tracks, sectorsPerTrack }: DisketteFormat): number {
    const sides = this.disk.sectorCount > this.format.tracks * sectorsPerTrack ? 2 : 1;
    return sides * tracks * sectorsPerTrack;
  }

  private formatWith(
    { cylinder, doubleDensity }: TrackAccess,
    sectors: readonly FoundSector[],
  ): DisketteFormat | undefined {
    const count = sectors.length;
    const numbers = new Set(sectors.map(({ sector }) => sector));
    if (doubleDensity ? !DOUBLE_DENSITY_SECTORS.includes(count) : count !== SINGLE_DENSITY_SECTORS) return undefined;
    const [{ track }] = sectors;
    const isRegular = (each: FoundSector) =>
      each.track === track && each.sector < count && each.bytes.length === SECTOR_SIZE;
    if (numbers.size !== count || !sectors.every(isRegular)) return undefined;
    // Only the second track shows whether a drive of 80 is taking double steps.
    if (track === cylinder) {
      return { tracks: track === 0 ? this.format.tracks : this.cylinders, sectorsPerTrack: count };
    }
    return this.cylinders === 80 && 2 * track === cylinder ? { tracks: 40, sectorsPerTrack: count } : undefined;
  }

  private resize(sectorCount: number, kept: number, fill: number): void {
    const old = this.disk.copy();
    this.disk.format(sectorCount, fill);
    for (let n = 0; n < kept; n++) this.disk.write(n, old.peek(n));
  }
}
