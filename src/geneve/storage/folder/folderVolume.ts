import { basename } from 'pathe';
import { sectorsFor } from '../bytes';
import { LARGEST_FILE } from '../conversion/hostForms';
import { labelFor } from '../conversion/hostNames';
import type { FileHeader } from '../files/tiFile';
import type { TimeStamp } from '../files/timeStamp';
import { childOf, isWithin, parentOf } from '../hostPaths';
import { StorageError } from '../storageError';
import { compareNames, type Directory, type FileHandle, type Volume, type VolumeFile } from '../volume';
import { checkWritable, FolderFile, type SharedFolders } from './folderFile';
import { slotKey, slotOf } from './folderState';

/** A folder has no size. It reports that of a usual disk, doubled until at least half is free. */
export interface NominalDisk {
  sectors: number;
  systemSectors: number;
  sectorsPerDirectory: number;
  /** What a sector holds before it is written. */
  fill: number;
}

/** A host folder as a volume. */
export class FolderVolume implements Volume {
  readonly nestsDirectories = true;

  constructor(
    private readonly shared: SharedFolders,
    private readonly root: string,
    private readonly nominal: NominalDisk,
  ) {}

  get label(): string {
    return labelFor(basename(this.root));
  }

  space() {
    const root = new FolderDirectory(this.shared, this.root, this.nominal.fill);
    const used =
      this.nominal.systemSectors + root.sectorsUsed() + root.directoryNames().length * this.nominal.sectorsPerDirectory;
    let total = this.nominal.sectors;
    while (total < 2 * used) total *= 2;
    return { total, free: total - used, unit: 1 };
  }

  isFull(): boolean {
    return false;
  }

  directory(path: readonly string[]): Directory | undefined {
    let directory: FolderDirectory | undefined = new FolderDirectory(this.shared, this.root, this.nominal.fill);
    for (const name of path) directory = directory?.subdirectory(name);
    return directory;
  }

  fileAt(handle: FileHandle): VolumeFile {
    const { folder, name } = slotOf(String(handle));
    return new FolderFile(this.shared, folder, name, this.nominal.fill);
  }

  relabel(): void {
    throw new StorageError('protected', "a folder's volume name is the name of the folder");
  }
}

class FolderDirectory implements Directory {
  readonly created = 0;

  constructor(
    private readonly shared: SharedFolders,
    private readonly id: string,
    private readonly fill: number,
  ) {}

  fileNames(): string[] {
    return [...this.fileSizes().keys()].sort(compareNames);
  }

  directoryNames(): string[] {
    return [...this.subdirectories().keys()].sort(compareNames);
  }

  /** Judges host files by their size, so that none has to be read. */
  sectorsUsed(): number {
    return [...this.fileSizes().values()].reduce((sum, sectors) => sum + sectors + 1, 0);
  }

  subdirectory(name: string): FolderDirectory | undefined {
    const id = this.subdirectoryId(name);
    return id === undefined ? undefined : new FolderDirectory(this.shared, id, this.fill);
  }

  keyOf(name: string): string {
    return this.slot(name).handle;
  }

  find(name: string): VolumeFile | undefined {
    const file = this.slot(name);
    return file.content && file;
  }

  create(name: string, header: FileHeader): VolumeFile {
    const file = this.slot(name);
    file.create(header);
    return file;
  }

  remove(name: string): void {
    const file = this.slot(name);
    file.set(undefined);
    file.commit();
  }

  rename(name: string, newName: string, updated: TimeStamp): void {
    const [from, to] = [this.slot(name), this.slot(newName)];
    const { content } = from;
    const before = this.shared.changes.save();
    try {
      from.set(undefined);
      to.set(content && { ...content, header: { ...content.header, updated } });
    } catch (error) {
      this.shared.changes.restore(before);
      throw error;
    }
    from.commit();
    to.commit();
  }

  makeDirectory(name: string): void {
    checkWritable(this.shared, this.id);
    const { folders } = this.shared.changes.current;
    const original = this.listing.folders.entries.get(name)?.id;
    const wasRemoved = original !== undefined && folders.has(original) && folders.get(original) === undefined;
    this.shared.changes.setFolder(wasRemoved ? original : childOf(this.id, `\0${folders.size}`), name);
  }

  removeDirectory(name: string): void {
    const id = this.changeableSubdirectory(name);
    const [hidden] = this.shared.originals.listing(id).hidden;
    if (hidden !== undefined) {
      throw new StorageError('protected', `${id} is not empty: it holds ${hidden}, which the Geneve does not see`);
    }
    this.shared.changes.setFolder(id, undefined);
  }

  renameDirectory(name: string, newName: string): void {
    this.shared.changes.setFolder(this.changeableSubdirectory(name), newName);
  }

  private get listing() {
    return this.shared.originals.listing(this.id);
  }

  /** A name that the run has given matches only exactly; the host's own files match in any letter case. */
  private slot(name: string): FolderFile {
    const isGiven = this.shared.changes.current.files.get(slotKey(this.id, name))?.working !== undefined;
    return new FolderFile(this.shared, this.id, isGiven ? name : (this.listing.files.resolve(name) ?? name), this.fill);
  }

  private fileSizes(): Map<string, number> {
    const sizes = new Map<string, number>();
    for (const [name, { size }] of this.listing.files.entries) {
      if (size <= LARGEST_FILE) sizes.set(name, sectorsFor(size));
    }
    for (const { folder, name, working } of this.shared.changes.current.files.values()) {
      if (folder !== this.id) continue;
      if (working) sizes.set(name, working.header.sectors);
      else sizes.delete(name);
    }
    return sizes;
  }

  /** Ids by name. */
  private subdirectories(): Map<string, string> {
    const { folders } = this.shared.changes.current;
    const ids = new Map<string, string>();
    for (const [name, { id }] of this.listing.folders.entries) if (!folders.has(id)) ids.set(name, id);
    for (const [id, name] of folders) if (name !== undefined && parentOf(id) === this.id) ids.set(name, id);
    return ids;
  }

  private subdirectoryId(name: string): string | undefined {
    const ids = this.subdirectories();
    return ids.get(name) ?? ids.get(this.listing.folders.resolve(name) ?? name);
  }

  private changeableSubdirectory(name: string): string {
    checkWritable(this.shared, this.id);
    const id = this.subdirectoryId(name);
    if (id === undefined) throw new StorageError('damaged', `${name} is no longer in its folder`);
    for (const [path, reason] of this.shared.guarded) {
      if (isWithin(path, id)) throw new StorageError('protected', `${path} is ${reason}`);
    }
    return id;
  }
}
