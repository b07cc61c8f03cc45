import { getName, setName } from '../bytes';
import type { FileHeader } from '../files/tiFile';
import type { TimeStamp } from '../files/timeStamp';
import type { SectorDisk } from '../image/sectorDisk';
import { StorageError } from '../storageError';
import { compareNames, type Directory, type FileHandle, type Volume, type VolumeFile } from '../volume';
import { ImageFile } from './imageFile';
import { FILES_PER_DIRECTORY, type DirectoryRecord, type Layout } from './layout';
import { layoutOf } from './layoutOf';

/** The files on a disk's sectors. It keeps nothing but the disk's geometry, so making one is cheap. */
export class ImageVolume implements Volume {
  readonly layout: Layout;

  /** Throws if the disk holds no volume. */
  constructor(disk: SectorDisk) {
    this.layout = layoutOf(disk);
  }

  get label(): string {
    return this.layout.root().name;
  }

  get nestsDirectories(): boolean {
    return this.layout.kind !== 'floppy';
  }

  space() {
    return { total: this.layout.totalSectors, free: this.layout.map.freeSectors(), unit: this.layout.unit };
  }

  isFull(): boolean {
    return this.layout.map.isFull();
  }

  directory(path: readonly string[]): Directory | undefined {
    let record: DirectoryRecord | undefined = this.layout.root();
    for (const name of path) record = record && subdirectoryOf(this.layout, record, name);
    return record && new ImageDirectory(this.layout, record);
  }

  fileAt(handle: FileHandle): VolumeFile {
    return new ImageFile(this.layout, Number(handle));
  }

  relabel(name: string): void {
    this.layout.disk.edit(0, (vib) => setName(vib, 0, name));
  }
}

/** On a floppy, MDOS looks up every part of a path among the root's subdirectories. */
function subdirectoryOf(layout: Layout, parent: DirectoryRecord, name: string): DirectoryRecord | undefined {
  return layout
    .subdirectories(layout.kind === 'floppy' ? layout.root() : parent)
    .find((record) => record.name === name);
}

class ImageDirectory implements Directory {
  constructor(
    private readonly layout: Layout,
    private readonly record: DirectoryRecord,
  ) {}

  get created(): TimeStamp {
    return this.record.created;
  }

  fileNames(): string[] {
    return this.readableIndex().map((descriptor) => this.nameAt(descriptor));
  }

  directoryNames(): string[] {
    return this.layout.subdirectories(this.record).map(({ name }) => name);
  }

  keyOf(name: string): string {
    return `${this.layout.disk.id}:${this.record.index}:${name}`;
  }

  find(name: string): ImageFile | undefined {
    const index = this.readableIndex();
    const candidate = index[this.placeOf(index, name)];
    // Other systems do not always keep an index sorted.
    const descriptor = [candidate, ...index].find((sector) => sector !== undefined && this.isNamed(sector, name));
    if (descriptor === undefined) return undefined;
    this.layout.disk.read(descriptor);
    return new ImageFile(this.layout, descriptor);
  }

  create(name: string, header: FileHeader): VolumeFile {
    const file = this.find(name) ?? this.add(name);
    file.shrink(0);
    file.update({ ...header, sectors: 0 });
    return file;
  }

  remove(name: string): void {
    const file = this.find(name);
    if (!file) return;
    file.shrink(0);
    this.layout.map.mark(file.handle, 1, false);
    this.layout.writeIndex(this.record, this.indexWithout(file.handle));
  }

  rename(name: string, newName: string, updated: TimeStamp): void {
    const file = this.find(name);
    if (!file) return;
    file.update({ updated });
    for (const sector of this.layout.readChain(file.handle).descriptors) {
      this.layout.disk.edit(sector, (descriptor) => setName(descriptor, 0, newName));
    }
    this.insert(this.indexWithout(file.handle), file.handle, newName);
  }

  makeDirectory(name: string, created: TimeStamp): void {
    this.layout.addDirectory(this.record, name, created);
  }

  removeDirectory(name: string): void {
    const directory = subdirectoryOf(this.layout, this.record, name);
    if (directory) this.layout.removeDirectory(this.record, directory);
  }

  renameDirectory(name: string, newName: string): void {
    const directory = subdirectoryOf(this.layout, this.record, name);
    if (directory) this.layout.renameDirectory(this.record, directory, newName);
  }

  /** A pointer that leads nowhere must not hide the other files. Such a volume is never written to. */
  private readableIndex(): number[] {
    return this.layout.readIndex(this.record).filter((sector) => this.layout.disk.isReadable(sector));
  }

  private add(name: string): ImageFile {
    const index = this.layout.readIndex(this.record);
    if (index.length >= FILES_PER_DIRECTORY) {
      throw new StorageError('full', `the directory is full: it holds ${FILES_PER_DIRECTORY} files`);
    }
    const sector = this.layout.map.claim(0).start;
    const descriptor = this.layout.newDescriptor(this.record);
    setName(descriptor, 0, name);
    this.layout.disk.write(sector, descriptor);
    this.insert(index, sector, name);
    return new ImageFile(this.layout, sector);
  }

  private insert(index: number[], descriptor: number, name: string): void {
    this.layout.writeIndex(this.record, index.toSpliced(this.placeOf(index, name), 0, descriptor));
  }

  private indexWithout(descriptor: number): number[] {
    return this.layout.readIndex(this.record).filter((sector) => sector !== descriptor);
  }

  /** Where a name is or belongs, by bisection, as MDOS searches. */
  private placeOf(index: readonly number[], name: string): number {
    let [low, high] = [0, index.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compareNames(this.nameAt(index[middle]), name) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private isNamed(descriptor: number, name: string): boolean {
    // Making a string of every name would take most of the time of a search that fails.
    const bytes = this.layout.disk.peek(descriptor);
    for (let i = 0; i < name.length; i++) if (bytes[i] !== name.charCodeAt(i)) return false;
    return getName(bytes, 0) === name;
  }

  private nameAt(descriptor: number): string {
    return getName(this.layout.disk.peek(descriptor), 0);
  }
}
