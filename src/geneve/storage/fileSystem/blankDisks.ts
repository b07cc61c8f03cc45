import { bytesOf, SECTOR_SIZE, setLong, setName, setWord } from '../bytes';
import type { TimeStamp } from '../files/timeStamp';
import type { DriveGeometry } from '../image/chd';
import { filledImage } from '../image/diskImage';
import { SectorDisk } from '../image/sectorDisk';
import { FLOPPY_MAP_BITS, FLOPPY_VIB, FloppyLayout } from './floppyLayout';
import { HARD_DISK_UNITS, HARD_DISK_VIB, HardDiskLayout } from './hardDiskLayout';

export interface FloppyGeometry {
  tracks: number;
  sides: number;
  /** 1, 2 or 3: single, double or high. */
  density: number;
}

export const FLOPPY_GEOMETRIES = {
  sssd: { tracks: 40, sides: 1, density: 1 },
  dssd: { tracks: 40, sides: 2, density: 1 },
  ssdd: { tracks: 40, sides: 1, density: 2 },
  dsdd: { tracks: 40, sides: 2, density: 2 },
  dssd80: { tracks: 80, sides: 2, density: 1 },
  dsdd80: { tracks: 80, sides: 2, density: 2 },
  dshd80: { tracks: 80, sides: 2, density: 3 },
} as const satisfies Record<string, FloppyGeometry>;

export const USUAL_FLOPPY: FloppyGeometry = FLOPPY_GEOMETRIES.dsdd;

/** What formatting leaves in a floppy's sectors. */
export const FLOPPY_FILL = 0xe5;

export const sectorsPerTrack = (density: number) => 9 << (density - 1);
export const floppySectors = ({ tracks, sides, density }: FloppyGeometry) => tracks * sides * sectorsPerTrack(density);

export function blankFloppy(label: string, geometry: FloppyGeometry, id?: string): SectorDisk {
  const total = floppySectors(geometry);
  const disk = new SectorDisk(filledImage(total, FLOPPY_FILL), id);
  const vib = new Uint8Array(SECTOR_SIZE);
  setName(vib, 0, label);
  setWord(vib, FLOPPY_VIB.totalSectors, total);
  vib[FLOPPY_VIB.sectorsPerTrack] = sectorsPerTrack(geometry.density);
  vib.set(bytesOf('DSK '), FLOPPY_VIB.signature);
  vib.set([geometry.tracks, geometry.sides, geometry.density], FLOPPY_VIB.tracks);
  disk.write(0, vib);
  disk.write(1, new Uint8Array(SECTOR_SIZE));
  const { map, unit } = new FloppyLayout(disk);
  map.mark(0, 2, true);
  map.mark(total, FLOPPY_MAP_BITS * unit - total, true);
  return disk;
}

/** The largest volume has >F800 allocation units of 16 sectors. */
export const LARGEST_HARD_DISK_MB = 248;
export const USUAL_HARD_DISK_MB = 10;

/** A drive of about this size with the tracks that the HFDC expects. The usual one has 306 cylinders of 4 heads. */
export function hardDiskGeometry(megabytes: number): DriveGeometry {
  const heads = megabytes <= 20 ? 4 : megabytes <= 64 ? 8 : 16;
  const sectorsPerTrack = 32;
  const cylinders =
    megabytes === USUAL_HARD_DISK_MB
      ? 306
      : Math.floor((megabytes * 2 ** 20) / (heads * sectorsPerTrack * SECTOR_SIZE));
  return { cylinders, heads, sectorsPerTrack };
}

export const driveSectors = ({ cylinders, heads, sectorsPerTrack }: DriveGeometry) =>
  cylinders * heads * sectorsPerTrack;

/** Writes an empty volume onto a disk of zeros. */
export function formatHardDisk(disk: SectorDisk, label: string, geometry: DriveGeometry, created: TimeStamp): void {
  /** The map's copy ends here. */
  const ROOT_INDEX = 64;
  const unit = [1, 2, 4, 8].find((size) => driveSectors(geometry) <= HARD_DISK_UNITS * size) ?? 16;
  const units = Math.floor(driveSectors(geometry) / unit);
  const vib = new Uint8Array(SECTOR_SIZE);
  setName(vib, 0, label);
  setWord(vib, HARD_DISK_VIB.totalUnits, units);
  vib[HARD_DISK_VIB.sectorsPerTrack] = geometry.sectorsPerTrack;
  vib[HARD_DISK_VIB.reserved] = Math.min(32, Math.ceil(units / 1024));
  // The usual figures for the HFDC: reduced current and precompensation from cylinder 464.
  vib[HARD_DISK_VIB.stepRate] = 1;
  vib[HARD_DISK_VIB.reducedWriteCurrent] = 464 / 8;
  vib[HARD_DISK_VIB.precompensation] = 464 / 16;
  vib[HARD_DISK_VIB.unitAndHeads] = ((unit - 1) << 4) | (geometry.heads - 1);
  setLong(vib, HARD_DISK_VIB.created, created);
  setWord(vib, HARD_DISK_VIB.index, ROOT_INDEX / unit);
  disk.write(0, vib);
  const { map } = new HardDiskLayout(disk);
  map.mark(0, ROOT_INDEX + 1, true);
  map.mark(units * unit, (HARD_DISK_UNITS - units) * unit, true);
}

export function blankHardDisk(label: string, geometry: DriveGeometry, id?: string): SectorDisk {
  const disk = new SectorDisk(filledImage(driveSectors(geometry), 0), id);
  formatHardDisk(disk, label, geometry, 0);
  return disk;
}
