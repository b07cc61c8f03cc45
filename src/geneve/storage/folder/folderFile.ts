import { SECTOR_SIZE } from '../bytes';
import { hostNameFor } from '../conversion/hostNames';
import { isProtected, type FileHeader } from '../files/tiFile';
import { LARGEST_HARD_DISK_MB } from '../fileSystem/blankDisks';
import { getSector, NO_SECTORS, withSector } from '../sectorTree';
import { StorageError } from '../storageError';
import type { VolumeFile } from '../volume';
import { slotKey, type FileContent, type FolderChanges } from './folderState';
import type { Original, Originals } from './originals';

const LARGEST_FILE_SECTORS = 0xffff;
/** A run may write as much to folders as the largest hard disk holds, so that a runaway program cannot fill the host. */
const MOST_SECTORS_CHANGED = (LARGEST_HARD_DISK_MB * 2 ** 20) / SECTOR_SIZE;

/** What all mounted folders share, so that two drives on one folder see the same files. */
export interface SharedFolders {
  readonly originals: Originals;
  readonly changes: FolderChanges;
  /** Host files that no program may change, by real path, each with the reason. */
  readonly guarded: ReadonlyMap<string, string>;
}

/** One name in a folder, and the file that may be there. It keeps no state of its own. */
export class FolderFile implements VolumeFile {
  readonly overhead = 1;

  /** `fill` is what a sector holds before it is written. */
  constructor(
    private readonly shared: SharedFolders,
    private readonly folder: string,
    private readonly name: string,
    private readonly fill: number,
  ) {}

  get handle(): string {
    return slotKey(this.folder, this.name);
  }

  /** Undefined if no file is there. */
  get content(): FileContent | undefined {
    const slot = this.shared.changes.current.files.get(this.handle);
    return slot ? slot.working : this.originalContent;
  }

  get header(): FileHeader {
    return this.present.header;
  }

  place(): string {
    return this.original?.id ?? `${hostNameFor(this.name)}, new in the folder`;
  }

  update(changes: Partial<FileHeader>): void {
    this.set({ ...this.present, header: { ...this.header, ...changes } });
  }

  grow(sectors: number): void {
    if (sectors <= this.header.sectors) return;
    const room = Math.min(
      LARGEST_FILE_SECTORS,
      this.header.sectors + MOST_SECTORS_CHANGED - this.shared.changes.current.sectors,
    );
    // Taking all that there is, as a disk does, would leave a file of 16 MB on the host.
    if (sectors > room) {
      throw new StorageError('full', 'in folders, a file holds at most 16 MB, and a run writes at most 248 MB');
    }
    this.update({ sectors });
  }

  shrink(sectors: number): void {
    this.update({ sectors });
  }

  read(sector: number): Uint8Array {
    if (sector >= this.header.sectors) {
      throw new StorageError('damaged', `${this.place()}: its header counts more records than its sectors hold`);
    }
    return getSector(this.present.sectors, sector) ?? new Uint8Array(SECTOR_SIZE).fill(this.fill);
  }

  write(sector: number, bytes: Uint8Array): void {
    this.set({ ...this.present, sectors: withSector(this.present.sectors, sector, bytes) });
  }

  commit(): void {
    const slot = this.shared.changes.current.files.get(this.handle);
    if (slot && slot.committed !== slot.working) this.shared.changes.setFile({ ...slot, committed: slot.working });
  }

  /** Makes the file, or empties it. */
  create(header: FileHeader): void {
    const { origin, predecessor } = this.content ?? {};
    this.set({
      header: { ...header, sectors: 0 },
      sectors: NO_SECTORS,
      predecessor: origin ?? this.original ?? predecessor,
    });
  }

  /** Changes what the program sees. Undefined deletes the file. */
  set(working: FileContent | undefined): void {
    this.checkChangeable(working);
    const slot = this.shared.changes.current.files.get(this.handle);
    this.shared.changes.setFile({
      folder: this.folder,
      name: this.name,
      working,
      committed: slot ? slot.committed : this.originalContent,
    });
  }

  /** The drivers let some calls through to a protected file, but a host's read-only mark holds until it is taken off. */
  private checkChangeable(next: FileContent | undefined): void {
    const { original, content } = this;
    checkWritable(this.shared, this.folder);
    const reason = original && this.shared.guarded.get(original.realPath);
    if (reason) throw new StorageError('protected', `${original.id} is ${reason}`);
    const onlyUnprotects = next && next.sectors === content?.sectors && !isProtected(next.header);
    if (original?.readOnly && content && isProtected(content.header) && !onlyUnprotects) {
      throw new StorageError('protected', `${original.id} is read-only`);
    }
  }

  private get present(): FileContent {
    const { content } = this;
    if (!content) throw new StorageError('damaged', `${this.name} is no longer in its folder`);
    return content;
  }

  private get original(): Original | undefined {
    return this.shared.originals.listing(this.folder).files.entries.get(this.name);
  }

  private get originalContent(): FileContent | undefined {
    const { original } = this;
    return original && this.shared.originals.contentOf(original);
  }
}

export function checkWritable({ originals }: SharedFolders, folder: string): void {
  if (!originals.listing(folder).writable) throw new StorageError('protected', `the folder ${folder} is read-only`);
}
