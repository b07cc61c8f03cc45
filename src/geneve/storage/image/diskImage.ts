import { SECTOR_SIZE, sectorOf } from '../bytes';

/** The sectors in an image file, whatever its format. */
export interface DiskImage {
  readonly format: 'sector dump' | 'CHD' | 'PC99' | 'HFE';
  readonly sectorCount: number;
  /** Undefined for a sector that cannot be read. The bytes must not be changed. */
  sector(n: number): Uint8Array | undefined;
  /** The file with these sectors changed. Absent for a format that is only read. */
  encode?(changes: Iterable<[number, Uint8Array]>): Uint8Array;
}

/** Sector n at 256 × n. Whatever follows the last sector is kept. */
export function sectorDump(bytes: Uint8Array): DiskImage {
  return {
    format: 'sector dump',
    sectorCount: Math.floor(bytes.length / SECTOR_SIZE),
    sector: (n) => sectorOf(bytes, n),
    encode(changes) {
      const copy = bytes.slice();
      for (const [n, sector] of changes) copy.set(sector, n * SECTOR_SIZE);
      return copy;
    },
  };
}

/** A sector dump in which every byte is `fill`. It takes no memory until it is encoded. */
export function filledImage(sectorCount: number, fill: number): DiskImage {
  const sector = new Uint8Array(SECTOR_SIZE).fill(fill);
  return {
    format: 'sector dump',
    sectorCount,
    sector: () => sector,
    encode(changes) {
      const bytes = new Uint8Array(sectorCount * SECTOR_SIZE).fill(fill);
      for (const [n, changed] of changes) bytes.set(changed, n * SECTOR_SIZE);
      return bytes;
    },
  };
}
