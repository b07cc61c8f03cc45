import type { FileHeader } from '../files/tiFile';
import type { TimeStamp } from '../files/timeStamp';
import type { SectorDisk } from '../image/sectorDisk';
import type { AllocationMap } from './allocationMap';

export const FILES_PER_DIRECTORY = 127;

/** Sectors that follow each other. */
export interface Extent {
  readonly start: number;
  readonly length: number;
}

export interface DirectoryRecord {
  readonly name: string;
  /** The sector that describes it: the volume information block (VIB) or a directory descriptor record (DDR). */
  readonly descriptor: number;
  /** The sector of its file index (FDIR). */
  readonly index: number;
  readonly created: TimeStamp;
}

/** Where a file lies. */
export interface Chain {
  /** The sectors of its file descriptor records (FDRs). Only a hard disk has more than one. */
  readonly descriptors: number[];
  readonly extents: Extent[];
  /** The sum of the extents' lengths. */
  length: number;
}

/** What differs between the file systems of floppies and hard disks. All numbers are sectors. */
export interface Layout {
  readonly kind: 'floppy' | 'hard disk';
  readonly disk: SectorDisk;
  readonly map: AllocationMap;
  readonly totalSectors: number;
  /** The size of an allocation unit. */
  readonly unit: number;
  /** The VIB and the allocation map. */
  readonly systemSectors: number;
  /** Where the search for room for a new file's data starts. */
  readonly dataStart: number;
  readonly extentsPerDescriptor: number;
  readonly mostDescriptors: number;
  readonly largestFile: number;

  /** Whether the VIB is that of a freshly formatted disk, whatever the other sectors hold. */
  describesBlankVolume(): boolean;

  root(): DirectoryRecord;
  subdirectories(parent: DirectoryRecord): DirectoryRecord[];
  addDirectory(parent: DirectoryRecord, name: string, created: TimeStamp): void;
  removeDirectory(parent: DirectoryRecord, directory: DirectoryRecord): void;
  renameDirectory(parent: DirectoryRecord, directory: DirectoryRecord, name: string): void;

  /** The first descriptor of each file. */
  readIndex(directory: DirectoryRecord): number[];
  writeIndex(directory: DirectoryRecord, descriptors: readonly number[]): void;

  /** An FDR with neither name nor header. */
  newDescriptor(directory: DirectoryRecord): Uint8Array;
  readHeader(descriptor: Uint8Array): FileHeader;
  writeHeader(descriptor: Uint8Array, header: FileHeader): void;
  /** Throws if the chain leaves the volume or loops. */
  readChain(descriptor: number): Chain;
  /** Extents before `firstChanged` are as they were. */
  writeChain(chain: Chain, firstChanged: number): void;
}

export function lengthOf(extents: readonly Extent[]): number {
  return extents.reduce((sum, { length }) => sum + length, 0);
}

/** `sector 5` or `sectors 34-36, 50`. A long list is cut short. */
export function showExtents(extents: readonly Extent[]): string {
  const SHOWN = 8;
  const parts = extents
    .slice(0, SHOWN)
    .map(({ start, length }) => (length === 1 ? `${start}` : `${start}-${start + length - 1}`));
  const more = extents.length > SHOWN ? ` and ${lengthOf(extents.slice(SHOWN))} more` : '';
  return extents.length === 0
    ? 'no sectors'
    : `${lengthOf(extents) === 1 ? 'sector' : 'sectors'} ${parts.join(', ')}${more}`;
}

/** Adds sectors to a list, as part of its last extent if they follow that. */
export function appendExtent(extents: Extent[], extent: Extent): void {
  const last = extents.at(-1);
  if (!last || last.start + last.length !== extent.start) extents.push(extent);
  else extents[extents.length - 1] = { start: last.start, length: last.length + extent.length };
}
