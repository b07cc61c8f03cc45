import { SECTOR_SIZE, sectorOf } from './bytes';
import type { FileHeader, TiFile } from './files/tiFile';
import type { TimeStamp } from './files/timeStamp';
import { StorageError } from './storageError';

/**
 * A floppy, a hard disk or a host folder, as directories of files. It applies none of a driver's rules, such as
 * protection. Any method may throw a StorageError.
 */
export interface Volume {
  readonly label: string;
  readonly nestsDirectories: boolean;
  /** In sectors. `unit` is the size of an allocation unit. */
  space(): { total: number; free: number; unit: number };
  isFull(): boolean;
  directory(path: readonly string[]): Directory | undefined;
  fileAt(handle: FileHandle): VolumeFile;
  relabel(name: string): void;
}

/** Finds a file again, as long as it is neither renamed nor removed. */
export type FileHandle = number | string;

export interface Directory {
  readonly created: TimeStamp;
  /** In the order of a catalog. */
  fileNames(): string[];
  directoryNames(): string[];
  /** The same for all names and drives that lead to one file, whether or not it exists. */
  keyOf(name: string): string;
  find(name: string): VolumeFile | undefined;
  /** Makes a file without sectors, or empties the one that is there. */
  create(name: string, header: FileHeader): VolumeFile;
  remove(name: string): void;
  /** The new name must be free. */
  rename(name: string, newName: string, updated: TimeStamp): void;
  makeDirectory(name: string, created: TimeStamp): void;
  /** The directory must be empty. */
  removeDirectory(name: string): void;
  renameDirectory(name: string, newName: string): void;
}

export interface VolumeFile {
  readonly handle: FileHandle;
  readonly header: FileHeader;
  /** The sectors that its directory entry takes. */
  readonly overhead: number;
  /** Where it lies, for the user: `sectors 34-36` or a host path. */
  place(): string;
  /** `sectors` changes only by `grow` and `shrink`. */
  update(changes: Partial<Omit<FileHeader, 'sectors'>>): void;
  /** Makes it at least this long. When the volume is full, the file keeps what it got, and the error is thrown. */
  grow(sectors: number): void;
  shrink(sectors: number): void;
  /** The bytes must not be changed. */
  read(sector: number): Uint8Array;
  /** Takes over the bytes. */
  write(sector: number, bytes: Uint8Array): void;
  /** Says that the file is whole again. A folder hands only such states to the host. */
  commit(): void;
}

/** The byte order of names padded with blanks, in which directories are kept. */
export function compareNames(a: string, b: string): number {
  const [first, second] = [a.padEnd(b.length), b.padEnd(a.length)];
  return first < second ? -1 : Number(first > second);
}

export function isEmpty(directory: Directory): boolean {
  return directory.fileNames().length === 0 && directory.directoryNames().length === 0;
}

/** Makes a directory just where the user asks for it. MDOS would make a floppy's `A.B` as B in the root. */
export function makeDirectoryIn(volume: Volume, parent: readonly string[], name: string, created: TimeStamp): void {
  if (parent.length > 0 && !volume.nestsDirectories) {
    throw new StorageError('full', "a floppy's subdirectories hold no further ones");
  }
  const directory = volume.directory(parent);
  if (!directory) throw new StorageError('damaged', `there is no directory ${parent.join('.')}`);
  directory.makeDirectory(name, created);
}

export function readWholeFile(name: string, file: VolumeFile): TiFile {
  const { header } = file;
  // A damaged header may name far more sectors than there are, so the last is tried before memory is taken.
  if (header.sectors > 0) file.read(header.sectors - 1);
  const data = new Uint8Array(header.sectors * SECTOR_SIZE);
  for (let n = 0; n < header.sectors; n++) data.set(file.read(n), n * SECTOR_SIZE);
  return { name, header, data };
}

export function writeWholeFile(directory: Directory, { name, header, data }: TiFile): void {
  const file = directory.create(name, header);
  file.grow(header.sectors);
  for (let n = 0; n < header.sectors; n++) file.write(n, sectorOf(data, n));
  file.commit();
}

export function copyFile(from: Directory, to: Directory, name: string): void {
  const file = from.find(name);
  if (file) writeWholeFile(to, readWholeFile(name, file));
}
