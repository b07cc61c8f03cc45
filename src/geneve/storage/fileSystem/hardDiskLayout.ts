import { bytesOf, getLong, getName, getWord, NAME_LENGTH, SECTOR_SIZE, setLong, setName, setWord } from '../bytes';
import { decodeHeaderBlock, encodeHeaderBlock, highNibblesOf, type FileHeader } from '../files/tiFile';
import type { TimeStamp } from '../files/timeStamp';
import type { SectorDisk } from '../image/sectorDisk';
import { StorageError } from '../storageError';
import { compareNames } from '../volume';
import { AllocationMap } from './allocationMap';
import { FILES_PER_DIRECTORY, lengthOf, type Chain, type DirectoryRecord, type Extent, type Layout } from './layout';

/** Offsets in a hard disk's volume information block, most of which a directory descriptor record shares. */
export const HARD_DISK_VIB = {
  totalUnits: 0x0a,
  sectorsPerTrack: 0x0c,
  /** In 64s of allocation units. A DDR has `DIR` here. */
  reserved: 0x0d,
  stepRate: 0x0e,
  reducedWriteCurrent: 0x0f,
  unitAndHeads: 0x10,
  precompensation: 0x11,
  created: 0x12,
  fileCount: 0x16,
  directoryCount: 0x17,
  index: 0x18,
  parent: 0x1a,
  directories: 0x1c,
} as const;
export const HARD_DISK_UNITS = 0xf800;
const HARD_DISK_SUBDIRECTORIES = 114;

const FDR = {
  signature: 0x1c,
  previous: 0x1e,
  next: 0x20,
  units: 0x22,
  index: 0x24,
  highNibbles: 0x26,
  sectorsInUnits: 0x27,
  extents: 0x28,
  /** In a later FDR: the units of those before it. */
  unitsBefore: 0x0e,
} as const;
const INDEX_OWNER = 0xfe;
const VIB = HARD_DISK_VIB;

const unitIn = (vib: Uint8Array) => (vib[VIB.unitAndHeads] >> 4) + 1;

/** The sectors of the volume that this VIB describes. There is no signature, so it must be plausible throughout. */
export function hardDiskSizeIn(vib: Uint8Array): number | undefined {
  const units = getWord(vib, VIB.totalUnits);
  const index = getWord(vib, VIB.index);
  const directories = vib[VIB.directoryCount];
  const isUnit = (n: number) => n * unitIn(vib) >= 32 && n < units;
  const plausible =
    /^[ -~]*$/.test(getName(vib, 0)) &&
    vib[0] !== 0 &&
    units <= HARD_DISK_UNITS &&
    isUnit(index) &&
    // Formatters put the root's index just after the map and its copy. This keeps text from passing for a VIB.
    index < 0x0900 &&
    vib[VIB.fileCount] <= FILES_PER_DIRECTORY &&
    directories <= HARD_DISK_SUBDIRECTORIES;
  return plausible ? units * unitIn(vib) : undefined;
}

/** The file system of the HFDC, SCSI and IDE drivers. Pointers on the disk count allocation units. */
export class HardDiskLayout implements Layout {
  readonly kind = 'hard disk';
  readonly systemSectors = 32;
  readonly extentsPerDescriptor = 54;
  readonly mostDescriptors = Infinity;
  readonly largestFile = 0xfffff;
  readonly totalSectors: number;
  readonly unit: number;
  readonly dataStart: number;
  readonly map: AllocationMap;

  constructor(readonly disk: SectorDisk) {
    const vib = disk.peek(0);
    const units = getWord(vib, VIB.totalUnits);
    this.unit = unitIn(vib);
    this.totalSectors = units * this.unit;
    this.dataStart = vib[VIB.reserved] * 64 * this.unit;
    this.map = new AllocationMap(disk, { offset: SECTOR_SIZE, highBitFirst: true, units, unit: this.unit });
  }

  describesBlankVolume(): boolean {
    const vib = this.disk.peek(0);
    return vib[VIB.fileCount] === 0 && vib[VIB.directoryCount] === 0;
  }

  root(): DirectoryRecord {
    return this.directoryAt(0);
  }

  subdirectories(parent: DirectoryRecord): DirectoryRecord[] {
    const ddr = this.disk.peek(parent.descriptor);
    const count = Math.min(ddr[VIB.directoryCount], HARD_DISK_SUBDIRECTORIES);
    return Array.from({ length: count }, (_, n) => this.directoryAt(this.pointer(ddr, VIB.directories + 2 * n)));
  }

  addDirectory(parent: DirectoryRecord, name: string, created: TimeStamp): void {
    const present = this.subdirectories(parent);
    if (present.length >= HARD_DISK_SUBDIRECTORIES) {
      throw new StorageError('full', `a directory holds only ${HARD_DISK_SUBDIRECTORIES} subdirectories`);
    }
    const descriptor = this.map.claim(0).start;
    let index;
    try {
      index = this.map.claim(0).start;
    } catch (error) {
      this.map.mark(descriptor, 1, false);
      throw error;
    }
    const ddr = new Uint8Array(SECTOR_SIZE);
    ddr.set(this.disk.peek(parent.descriptor).subarray(0, VIB.reserved));
    setName(ddr, 0, name);
    ddr.set(bytesOf('DIR'), VIB.reserved);
    setLong(ddr, VIB.created, created);
    this.setPointer(ddr, VIB.index, index);
    this.setPointer(ddr, VIB.parent, parent.descriptor);
    this.disk.write(descriptor, ddr);
    const directory = { name, descriptor, index, created };
    this.writeIndex(directory, []);
    this.writeSubdirectories(parent, [...present, directory]);
  }

  removeDirectory(parent: DirectoryRecord, directory: DirectoryRecord): void {
    this.writeSubdirectories(
      parent,
      this.subdirectories(parent).filter(({ descriptor }) => descriptor !== directory.descriptor),
    );
    this.map.mark(directory.index, 1, false);
    this.map.mark(directory.descriptor, 1, false);
  }

  renameDirectory(parent: DirectoryRecord, directory: DirectoryRecord, name: string): void {
    this.disk.edit(directory.descriptor, (ddr) => setName(ddr, 0, name));
    this.writeSubdirectories(parent, this.subdirectories(parent));
  }

  readIndex(directory: DirectoryRecord): number[] {
    const count = Math.min(this.disk.read(directory.descriptor)[VIB.fileCount], FILES_PER_DIRECTORY);
    const index = this.disk.read(directory.index);
    return Array.from({ length: count }, (_, n) => this.pointer(index, 2 * n));
  }

  writeIndex(directory: DirectoryRecord, descriptors: readonly number[]): void {
    const index = new Uint8Array(SECTOR_SIZE);
    descriptors.forEach((sector, n) => this.setPointer(index, 2 * n, sector));
    this.setPointer(index, INDEX_OWNER, directory.descriptor);
    this.disk.write(directory.index, index);
    this.disk.edit(directory.descriptor, (ddr) => (ddr[VIB.fileCount] = descriptors.length));
  }

  newDescriptor(directory: DirectoryRecord): Uint8Array {
    const descriptor = new Uint8Array(SECTOR_SIZE);
    descriptor.set(bytesOf('FI'), FDR.signature);
    this.setPointer(descriptor, FDR.index, directory.index);
    return descriptor;
  }

  readHeader(descriptor: Uint8Array): FileHeader {
    return decodeHeaderBlock(descriptor.subarray(NAME_LENGTH), descriptor[FDR.highNibbles]);
  }

  writeHeader(descriptor: Uint8Array, header: FileHeader): void {
    descriptor.set(encodeHeaderBlock(header), NAME_LENGTH);
    descriptor[FDR.highNibbles] = highNibblesOf(header);
  }

  readChain(descriptor: number): Chain {
    const descriptors = new Set<number>();
    const extents: Extent[] = [];
    let length = 0;
    for (let sector: number | undefined = descriptor; sector !== undefined;) {
      if (descriptors.has(sector)) {
        throw new StorageError('damaged', `bad chain: its descriptors loop at sector ${sector}`);
      }
      if (sector >= this.totalSectors) {
        throw new StorageError('damaged', 'bad chain: a descriptor lies past the end of the disk');
      }
      descriptors.add(sector);
      const bytes = this.disk.peek(sector);
      for (let at = FDR.extents; at < SECTOR_SIZE && getWord(bytes, at) !== 0; at += 4) {
        const [start, end] = [this.pointer(bytes, at), this.pointer(bytes, at + 2) + this.unit];
        const cluster = `cluster ${extents.length + 1}`;
        if (end <= start) throw new StorageError('damaged', `bad chain: ${cluster} ends before it starts`);
        if (end > this.totalSectors) {
          throw new StorageError('damaged', `bad chain: ${cluster} runs past the end of the disk`);
        }
        extents.push({ start, length: end - start });
        length += end - start;
        if (length > this.totalSectors) throw new StorageError('damaged', 'bad chain: it is longer than the disk');
      }
      const next = this.pointer(bytes, FDR.next);
      sector = next === 0 ? undefined : next + (bytes[FDR.sectorsInUnits] & 0x0f);
    }
    return { descriptors: [...descriptors], extents, length };
  }

  writeChain({ descriptors, extents, length }: Chain, firstChanged: number): void {
    const perDescriptor = this.extentsPerDescriptor;
    const head = this.disk.peek(descriptors[0]);
    // The descriptor before the first changed one may have gained or lost its successor.
    for (let n = Math.floor(Math.max(firstChanged - 1, 0) / perDescriptor); n < descriptors.length; n++) {
      const own = extents.slice(n * perDescriptor, (n + 1) * perDescriptor);
      const [previous, next] = [n > 0 ? descriptors[n - 1] : 0, descriptors[n + 1] ?? 0];
      const bytes = head.slice().fill(0, FDR.extents);
      if (n > 0) setWord(bytes, FDR.unitsBefore, (length - lengthOf(extents.slice(n * perDescriptor))) / this.unit);
      this.setPointer(bytes, FDR.previous, previous);
      this.setPointer(bytes, FDR.next, next);
      bytes[FDR.sectorsInUnits] = ((previous % this.unit) << 4) | (next % this.unit);
      setWord(bytes, FDR.units, lengthOf(own) / this.unit);
      own.forEach((extent, i) => {
        this.setPointer(bytes, FDR.extents + 4 * i, extent.start);
        this.setPointer(bytes, FDR.extents + 4 * i + 2, extent.start + extent.length - 1);
      });
      this.disk.write(descriptors[n], bytes);
    }
  }

  private directoryAt(descriptor: number): DirectoryRecord {
    const ddr = this.disk.peek(descriptor);
    return {
      name: getName(ddr, 0),
      descriptor,
      index: this.pointer(ddr, VIB.index),
      created: getLong(ddr, VIB.created),
    };
  }

  private writeSubdirectories(parent: DirectoryRecord, directories: readonly DirectoryRecord[]): void {
    this.disk.edit(parent.descriptor, (ddr) => {
      ddr.fill(0, VIB.directories)[VIB.directoryCount] = directories.length;
      const sorted = directories.toSorted((a, b) => compareNames(a.name, b.name));
      sorted.forEach(({ descriptor }, n) => this.setPointer(ddr, VIB.directories + 2 * n, descriptor));
    });
  }

  private pointer(bytes: Uint8Array, offset: number): number {
    return getWord(bytes, offset) * this.unit;
  }

  private setPointer(bytes: Uint8Array, offset: number, sector: number): void {
    setWord(bytes, offset, Math.floor(sector / this.unit));
  }
}
