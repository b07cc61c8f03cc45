import type { FileHeader } from '../files/tiFile';
import type { SectorTree } from '../sectorTree';

// A folder's id is its path when the run began. One that the run made has its parent's id, `/`, NUL and a number.
// A slot is the place for a file: a folder and a TI name.

export interface HostFileId {
  /** Its path when the run began. */
  readonly id: string;
  readonly size: number;
}

export interface FileContent {
  readonly header: FileHeader;
  readonly sectors: SectorTree;
  /** The host file that it came from, through any renaming and writing. */
  readonly origin?: HostFileId;
  /** For a file that was written anew: the host file whose place it took, through any renaming. */
  readonly predecessor?: HostFileId;
}

export interface FileSlot {
  readonly folder: string;
  readonly name: string;
  /** What the program sees. Undefined if the file has been deleted. */
  readonly working: FileContent | undefined;
  /** What the host is to hold: the file as it was when it was last whole. */
  readonly committed: FileContent | undefined;
}

/** What the run has changed in all mounted folders. */
export interface FolderState {
  readonly files: ReadonlyMap<string, FileSlot>;
  /** By id: the present name, or undefined for a folder that has been removed. */
  readonly folders: ReadonlyMap<string, string | undefined>;
  /** Sectors allocated to changed files. */
  readonly sectors: number;
}

const SLOT_SEPARATOR = '\0\0';

export const slotKey = (folder: string, name: string) => folder + SLOT_SEPARATOR + name;

export function slotOf(key: string): Pick<FileSlot, 'folder' | 'name'> {
  const at = key.indexOf(SLOT_SEPARATOR);
  return { folder: key.slice(0, at), name: key.slice(at + SLOT_SEPARATOR.length) };
}

/** The changes, copied on the first write after a snapshot. */
export class FolderChanges {
  private state: FolderState = { files: new Map(), folders: new Map(), sectors: 0 };
  /** The state's map of files, while no snapshot shares it. */
  private ownFiles: Map<string, FileSlot> | undefined;

  get current(): FolderState {
    return this.state;
  }

  setFile(slot: FileSlot): void {
    const key = slotKey(slot.folder, slot.name);
    const sizeOf = (file: FileSlot | undefined) => (file?.working ? file.working.header.sectors + 1 : 0);
    const sectors = this.state.sectors + sizeOf(slot) - sizeOf(this.state.files.get(key));
    this.ownFiles ??= new Map(this.state.files);
    this.state = { ...this.state, files: this.ownFiles.set(key, slot), sectors };
  }

  setFolder(id: string, name: string | undefined): void {
    this.state = { ...this.state, folders: new Map(this.state.folders).set(id, name) };
  }

  save(): FolderState {
    this.ownFiles = undefined;
    return this.state;
  }

  restore(state: FolderState): void {
    this.ownFiles = undefined;
    this.state = state;
  }
}
