import { getName, getWord, hasText, NAME_LENGTH, SECTOR_SIZE, setName, setWord } from '../bytes';
import { decodeHeaderBlock, encodeHeaderBlock, type FileHeader } from '../files/tiFile';
import type { SectorDisk } from '../image/sectorDisk';
import { StorageError } from '../storageError';
import { compareNames } from '../volume';
import { AllocationMap } from './allocationMap';
import { FILES_PER_DIRECTORY, lengthOf, type Chain, type DirectoryRecord, type Extent, type Layout } from './layout';

/** Offsets in a floppy's volume information block. */
export const FLOPPY_VIB = {
  totalSectors: 0x0a,
  sectorsPerTrack: 0x0c,
  signature: 0x0d,
  tracks: 0x11,
  sides: 0x12,
  density: 0x13,
  subdirectories: 0x14,
  map: 0x38,
} as const;
export const FLOPPY_MAP_BITS = 1600;
const FLOPPY_SUBDIRECTORIES = 3;

const ROOT_INDEX = 1;
const SUBDIRECTORY_SIZE = NAME_LENGTH + 2;
const CLUSTERS = 0x1c;
const CLUSTER_SIZE = 3;
const LARGEST_UNIT = 8;

export const hasFloppySignature = (vib: Uint8Array) => hasText(vib, FLOPPY_VIB.signature, 'DSK');

/** The sectors of the volume that this VIB describes, or undefined if it is not a floppy's. */
export function floppySizeIn(vib: Uint8Array): number | undefined {
  const total = getWord(vib, FLOPPY_VIB.totalSectors);
  const fits = total > ROOT_INDEX && total <= FLOPPY_MAP_BITS * LARGEST_UNIT;
  return hasFloppySignature(vib) && fits ? total : undefined;
}

/** MDOS keeps the sectors before these for descriptors (L8/GETAUS). */
function dataStartOf(total: number): number {
  if (total < 718) return 34;
  if (total < 1438) return 50;
  if (total < 2878) return 66;
  return total <= 3200 ? 256 : 512;
}

export class FloppyLayout implements Layout {
  readonly kind = 'floppy';
  readonly systemSectors = 1;
  readonly extentsPerDescriptor = 76;
  readonly mostDescriptors = 1;
  /** A cluster counts a file's sectors in 12 bits. */
  readonly largestFile = 0x1000;
  readonly totalSectors: number;
  readonly unit: number;
  readonly dataStart: number;
  readonly map: AllocationMap;
  /** What a cluster's start is counted in: 12 bits do not reach all sectors of the largest disks. */
  private readonly clusterUnit: number;

  constructor(readonly disk: SectorDisk) {
    this.totalSectors = getWord(disk.peek(0), FLOPPY_VIB.totalSectors);
    this.unit = [1, 2, 4].find((unit) => this.totalSectors <= FLOPPY_MAP_BITS * unit) ?? LARGEST_UNIT;
    this.clusterUnit = this.unit > 2 ? this.unit : 1;
    this.dataStart = dataStartOf(this.totalSectors);
    const units = Math.floor(this.totalSectors / this.unit);
    this.map = new AllocationMap(disk, { offset: FLOPPY_VIB.map, highBitFirst: false, units, unit: this.unit });
  }

  describesBlankVolume(): boolean {
    const used = Math.floor(this.totalSectors / this.unit) * this.unit - this.map.freeSectors();
    return this.map.isUsed(0) && this.map.isUsed(ROOT_INDEX) && used === Math.max(this.unit, 2);
  }

  root(): DirectoryRecord {
    return { name: getName(this.disk.peek(0), 0), descriptor: 0, index: ROOT_INDEX, created: 0 };
  }

  subdirectories(parent: DirectoryRecord): DirectoryRecord[] {
    if (parent.index !== ROOT_INDEX) return [];
    const vib = this.disk.peek(0);
    // Disks from other systems may hold anything in these bytes.
    return Array.from({ length: FLOPPY_SUBDIRECTORIES }, (_, n) => FLOPPY_VIB.subdirectories + n * SUBDIRECTORY_SIZE)
      .map((at) => ({ name: getName(vib, at), descriptor: 0, index: getWord(vib, at + NAME_LENGTH), created: 0 }))
      .filter(({ name, index }) => index > ROOT_INDEX && index < this.totalSectors && name !== '');
  }

  /** Subdirectories do not nest: whatever the parent, the new one is made in the root. */
  addDirectory(_parent: DirectoryRecord, name: string): void {
    const present = this.subdirectories(this.root());
    if (present.length >= FLOPPY_SUBDIRECTORIES) {
      throw new StorageError('full', 'a floppy holds only three subdirectories');
    }
    const index = this.map.claim(ROOT_INDEX + 1).start;
    this.disk.write(index, new Uint8Array(SECTOR_SIZE));
    this.writeSubdirectories([...present, { name, index }]);
  }

  removeDirectory(_parent: DirectoryRecord, directory: DirectoryRecord): void {
    this.map.mark(directory.index, 1, false);
    this.writeSubdirectories(this.othersThan(directory));
  }

  renameDirectory(_parent: DirectoryRecord, directory: DirectoryRecord, name: string): void {
    this.writeSubdirectories([...this.othersThan(directory), { ...directory, name }]);
  }

  readIndex(directory: DirectoryRecord): number[] {
    const index = this.disk.read(directory.index);
    const descriptors = [];
    for (let n = 0; n < FILES_PER_DIRECTORY && getWord(index, 2 * n) !== 0; n++) {
      descriptors.push(getWord(index, 2 * n));
    }
    return descriptors;
  }

  writeIndex(directory: DirectoryRecord, descriptors: readonly number[]): void {
    const index = new Uint8Array(SECTOR_SIZE);
    descriptors.forEach((sector, n) => setWord(index, 2 * n, sector));
    this.disk.write(directory.index, index);
  }

  newDescriptor(): Uint8Array {
    return new Uint8Array(SECTOR_SIZE);
  }

  readHeader(descriptor: Uint8Array): FileHeader {
    return decodeHeaderBlock(descriptor.subarray(NAME_LENGTH));
  }

  writeHeader(descriptor: Uint8Array, header: FileHeader): void {
    descriptor.set(encodeHeaderBlock(header), NAME_LENGTH);
  }

  /** A cluster is 12 bits of start, then 12 bits for the number, within the file, of its last sector. */
  readChain(descriptor: number): Chain {
    const bytes = this.disk.peek(descriptor);
    const extents: Extent[] = [];
    for (let at = CLUSTERS, covered = 0; at < SECTOR_SIZE; at += CLUSTER_SIZE) {
      const start = (bytes[at] | ((bytes[at + 1] & 0x0f) << 8)) * this.clusterUnit;
      if (start === 0) break;
      const length = ((bytes[at + 1] >> 4) | (bytes[at + 2] << 4)) + 1 - covered;
      const cluster = `cluster ${extents.length + 1}`;
      if (length <= 0) throw new StorageError('damaged', `bad chain: ${cluster} ends before it starts`);
      if (start + length > this.totalSectors) {
        throw new StorageError('damaged', `bad chain: ${cluster} runs past the end of the disk`);
      }
      extents.push({ start, length });
      covered += length;
    }
    return { descriptors: [descriptor], extents, length: lengthOf(extents) };
  }

  writeChain({ descriptors, extents }: Chain): void {
    this.disk.edit(descriptors[0], (bytes) => {
      bytes.fill(0, CLUSTERS);
      let last = -1;
      extents.forEach(({ start, length }, n) => {
        const first = start / this.clusterUnit;
        last += length;
        bytes.set([first, (first >> 8) | (last << 4), last >> 4], CLUSTERS + n * CLUSTER_SIZE);
      });
    });
  }

  private othersThan(directory: DirectoryRecord): DirectoryRecord[] {
    return this.subdirectories(this.root()).filter(({ index }) => index !== directory.index);
  }

  private writeSubdirectories(directories: readonly { name: string; index: number }[]): void {
    this.disk.edit(0, (vib) => {
      vib.fill(0, FLOPPY_VIB.subdirectories, FLOPPY_VIB.map);
      for (const [n, { name, index }] of directories.toSorted((a, b) => compareNames(a.name, b.name)).entries()) {
        const at = FLOPPY_VIB.subdirectories + n * SUBDIRECTORY_SIZE;
        setName(vib, at, name);
        setWord(vib, at + NAME_LENGTH, index);
      }
    });
  }
}
