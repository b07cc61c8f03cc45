import { bytesOf, getLong, hasText, resized, SECTOR_SIZE, setLong } from '../bytes';
import type { DiskImage } from './diskImage';

// MAME's hard disk format, version 5. A map gives each hunk's place in the file, counted in hunks; 0 is all zeros.

const SIGNATURE = 'MComprHD';
const HEADER = {
  length: 0x08,
  version: 0x0c,
  compressor: 0x10,
  logicalSize: 0x20,
  mapOffset: 0x28,
  metadataOffset: 0x30,
  hunkSize: 0x38,
  unitSize: 0x3c,
  checksums: 0x40,
  parentChecksum: 0x68,
  size: 0x7c,
} as const;
const VERSION = 5;
const MAP_ENTRY_SIZE = 4;
const LARGEST_HUNK = 0x100000;
/** No file system reaches further, however large the drive. */
const MOST_SECTORS = 0x100000;
const ADVICE = 'convert it with `chdman copy -c none -i OLD -o NEW`';

export const isChd = (bytes: Uint8Array) => hasText(bytes, 0, SIGNATURE);

const getQuad = (bytes: Uint8Array, offset: number) => getLong(bytes, offset) * 2 ** 32 + getLong(bytes, offset + 4);

export function decodeChd(bytes: Uint8Array): DiskImage {
  checkHeader(bytes);
  const hunkSize = getLong(bytes, HEADER.hunkSize);
  const sectorsPerHunk = hunkSize / SECTOR_SIZE;
  const sectorCount = Math.min(Math.floor(getQuad(bytes, HEADER.logicalSize) / SECTOR_SIZE), MOST_SECTORS);
  const mapOffset = getQuad(bytes, HEADER.mapOffset);
  const hunks = Math.ceil(sectorCount / sectorsPerHunk);
  const mapEnd = mapOffset + hunks * MAP_ENTRY_SIZE;
  if (mapOffset < HEADER.size || mapEnd > bytes.length) {
    throw new Error('the CHD is cut short or damaged: its map lies outside it');
  }

  const entryOf = (sector: number) => mapOffset + Math.floor(sector / sectorsPerHunk) * MAP_ENTRY_SIZE;
  const offsetIn = (file: Uint8Array, sector: number) =>
    getLong(file, entryOf(sector)) * hunkSize + (sector % sectorsPerHunk) * SECTOR_SIZE;
  const places = new Set<number>();
  for (let hunk = 0; hunk < hunks; hunk++) {
    const start = offsetIn(bytes, hunk * sectorsPerHunk);
    if (start === 0) continue;
    if (start + hunkSize > bytes.length) throw new Error(`the CHD is cut short: hunk ${hunk} lies past its end`);
    const overlapsMap = start < mapEnd && start + hunkSize > mapOffset;
    if (overlapsMap || places.has(start)) throw new Error(`the CHD is damaged: hunk ${hunk} overlaps another part`);
    places.add(start);
  }

  const zeros = new Uint8Array(SECTOR_SIZE);
  return {
    format: 'CHD',
    sectorCount,
    sector(n) {
      const start = offsetIn(bytes, n);
      return getLong(bytes, entryOf(n)) === 0 ? zeros : bytes.subarray(start, start + SECTOR_SIZE);
    },
    encode(changes) {
      const sectors = [...changes];
      const absent = new Set(sectors.map(([n]) => entryOf(n)).filter((entry) => getLong(bytes, entry) === 0));
      let nextHunk = Math.ceil(bytes.length / hunkSize);
      const file = resized(bytes, absent.size > 0 ? (nextHunk + absent.size) * hunkSize : bytes.length);
      for (const entry of absent) setLong(file, entry, nextHunk++);
      for (const [n, sector] of sectors) file.set(sector, offsetIn(file, n));
      // MAME leaves the checksums of a writable image at 0.
      return file.fill(0, HEADER.checksums, HEADER.parentChecksum);
    },
  };
}

function checkHeader(bytes: Uint8Array): void {
  if (bytes.length < HEADER.size) throw new Error('the CHD is cut short within its header');
  const version = getLong(bytes, HEADER.version);
  if (version !== VERSION) {
    throw new Error(`this is a CHD of version ${version}, and only ${VERSION} is read; ${ADVICE}`);
  }
  if (getLong(bytes, HEADER.compressor) !== 0) throw new Error(`the CHD is compressed; ${ADVICE}`);
  if (bytes.subarray(HEADER.parentChecksum, HEADER.size).some((byte) => byte !== 0)) {
    throw new Error('the CHD holds only the differences from a parent image; merge the two with `chdman copy`');
  }
  const hunkSize = getLong(bytes, HEADER.hunkSize);
  if (hunkSize === 0 || hunkSize % SECTOR_SIZE !== 0 || hunkSize > LARGEST_HUNK) {
    throw new Error(`the CHD is damaged: it gives a hunk size of ${hunkSize}`);
  }
}

export interface DriveGeometry {
  cylinders: number;
  heads: number;
  sectorsPerTrack: number;
}

/** A CHD whose sectors are all zeros. */
export function emptyChd({ cylinders, heads, sectorsPerTrack }: DriveGeometry): Uint8Array {
  const HUNK_SIZE = 4096;
  const METADATA_HEADER_SIZE = 16;
  const CHECKSUMMED = 0x01000000;
  const logicalSize = cylinders * heads * sectorsPerTrack * SECTOR_SIZE;
  const metadataOffset = HEADER.size + Math.ceil(logicalSize / HUNK_SIZE) * MAP_ENTRY_SIZE;
  const geometry = bytesOf(`CYLS:${cylinders},HEADS:${heads},SECS:${sectorsPerTrack},BPS:${SECTOR_SIZE}\0`);
  const bytes = new Uint8Array(metadataOffset + METADATA_HEADER_SIZE + geometry.length);
  bytes.set(bytesOf(SIGNATURE));
  setLong(bytes, HEADER.length, HEADER.size);
  setLong(bytes, HEADER.version, VERSION);
  setLong(bytes, HEADER.logicalSize + 4, logicalSize);
  setLong(bytes, HEADER.mapOffset + 4, HEADER.size);
  setLong(bytes, HEADER.metadataOffset + 4, metadataOffset);
  setLong(bytes, HEADER.hunkSize, HUNK_SIZE);
  setLong(bytes, HEADER.unitSize, SECTOR_SIZE);
  bytes.set(bytesOf('GDDD'), metadataOffset);
  setLong(bytes, metadataOffset + 4, CHECKSUMMED | geometry.length);
  bytes.set(geometry, metadataOffset + METADATA_HEADER_SIZE);
  return bytes;
}
