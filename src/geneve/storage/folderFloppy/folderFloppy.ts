import { joinBytes, printable } from '../bytes';
import { isValidName } from '../conversion/hostNames';
import { checkVolume } from '../fileSystem/check';
import { layoutOf } from '../fileSystem/layoutOf';
import type { SectorDisk } from '../image/sectorDisk';
import { StorageError } from '../storageError';
import { isEmpty, writeWholeFile, type Directory, type Volume } from '../volume';
import { contentsOf, sameHeader, sameSectors, type FloppyContents, type FloppyFile } from './floppyContents';

export interface FolderFloppyState extends FloppyContents {
  /** Sectors have been written past the file system, which may no longer be sound. */
  readonly suspect: boolean;
  readonly problems: readonly string[];
}

/** What the call that has just returned did to the floppy. */
export interface FloppyChange {
  /** It was DELETE or RENAME. No other call makes a file leave the host. */
  removes: boolean;
  /** It wrote the device's own sectors. */
  raw: boolean;
  /** Whether a file, as `NAME` or `DIRECTORY.NAME`, is open for writing, and so may not be whole. */
  isBeingWritten(path: string): boolean;
}

/**
 * Keeps a folder in step with the floppy that was made of it. Only whole files that have changed go back, and into the
 * folder's overlay, so that the host is written, guarded and undone as it is for the built-in OS.
 */
export class FolderFloppy {
  /** The floppy as far as the folder has followed it. */
  private state: FolderFloppyState;

  constructor(
    private readonly folder: Volume,
    private readonly path: string,
    readonly disk: SectorDisk,
  ) {
    this.state = { ...contentsOf(disk), suspect: false, problems: [] };
  }

  /** Why the folder lacks changes that the floppy has. */
  get problems(): readonly string[] {
    return this.state.problems;
  }

  /** To be called between two device calls. */
  follow(change: FloppyChange): void {
    const suspect = this.state.suspect || change.raw;
    try {
      const damage = suspect ? checkVolume(layoutOf(this.disk)).problems.find(({ serious }) => serious) : undefined;
      if (damage) throw new StorageError('damaged', damage.text);
      this.state = new Update(this.folder, this.path, this.state, change).to(contentsOf(this.disk));
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
      const problem = `${this.path} gets no more changes, for its floppy is damaged: ${error.message}`;
      this.state = { ...this.state, suspect: true, problems: [...new Set([...this.state.problems, problem])] };
    }
  }

  save(): FolderFloppyState {
    return this.state;
  }

  restore(state: FolderFloppyState): void {
    this.state = state;
  }
}

/** One round of changes to the folder. What the folder refuses stays as it was. */
class Update {
  private readonly directories: Map<number, string>;
  /** By `keyOf`. */
  private readonly files: Map<string, FloppyFile>;
  private readonly problems: Set<string>;

  constructor(
    private readonly folder: Volume,
    private readonly path: string,
    known: FolderFloppyState,
    private readonly change: FloppyChange,
  ) {
    this.problems = new Set(known.problems);
    this.directories = new Map(known.directories);
    this.files = new Map(known.files.map((file) => [keyOf(file), file]));
  }

  to({ directories, files }: FloppyContents): FolderFloppyState {
    const present = new Set(files.map(keyOf));
    for (const old of [...this.files.values()]) if (!present.has(keyOf(old))) this.takeAway(old, files);
    for (const [index, name] of [...this.directories]) if (!directories.has(index)) this.removeDirectory(index, name);
    for (const [index, name] of directories) this.placeDirectory(index, name);
    for (const file of files) this.place(file, directories.get(file.directory));
    return {
      directories: this.directories,
      files: [...this.files.values()],
      suspect: false,
      problems: [...this.problems],
    };
  }

  private takeAway(old: FloppyFile, files: readonly FloppyFile[]): void {
    this.files.delete(keyOf(old));
    if (!this.change.removes) return;
    const renamed = files.find((file) => file.descriptor === old.descriptor && file.directory === old.directory);
    const subdirectory = this.directories.get(old.directory);
    this.attempt(old.name, () => {
      const directory = this.directory(subdirectory);
      if (!renamed?.content) return directory.remove(old.name);
      requireFree(renamed.name, directory.find(renamed.name) !== undefined);
      // The file keeps its form on the host, such as its line ends, only if the folder knows where it came from.
      directory.rename(old.name, renamed.name, renamed.content.header.updated);
      this.files.set(keyOf(renamed), { ...old, name: renamed.name });
    });
  }

  private removeDirectory(index: number, name: string): void {
    this.directories.delete(index);
    const directory = this.folder.directory([name]);
    if (this.change.removes && directory && isEmpty(directory)) {
      this.attempt(name, () => this.directory().removeDirectory(name));
    }
  }

  private placeDirectory(index: number, name: string): void {
    const old = this.directories.get(index);
    if (name === old) return;
    this.attempt(name, () => {
      requireFree(name, this.folder.directory([name]) !== undefined);
      if (old === undefined) this.directory().makeDirectory(name, 0);
      else this.directory().renameDirectory(old, name);
      this.directories.set(index, name);
    });
  }

  private place(file: FloppyFile, subdirectory: string | undefined): void {
    const { name, content } = file;
    const old = this.files.get(keyOf(file));
    const keepsData = content && old?.content && sameSectors(content, old.content);
    if (keepsData && old.content && sameHeader(content, old.content)) return void this.files.set(keyOf(file), file);
    const path = subdirectory === undefined ? name : `${subdirectory}.${name}`;
    if (this.change.isBeingWritten(path) || subdirectory !== this.directories.get(file.directory)) return;

    this.attempt(path, () => {
      if (!content) throw new StorageError('damaged', 'it cannot be read from the floppy');
      const directory = this.directory(subdirectory);
      const present = directory.find(name);
      if (!old) requireFree(name, present !== undefined);
      if (present && keepsData) {
        present.update(content.header);
        present.commit();
      } else {
        writeWholeFile(directory, { name, header: content.header, data: joinBytes(content.sectors) });
      }
      this.files.set(keyOf(file), file);
    });
  }

  private directory(subdirectory?: string): Directory {
    const directory = this.folder.directory(subdirectory === undefined ? [] : [subdirectory]);
    if (!directory) throw new StorageError('damaged', 'its folder is no longer there');
    return directory;
  }

  private attempt(name: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
      this.problems.add(`The change to ${printable(name)} did not reach ${this.path}: ${error.message}`);
    }
  }
}

function keyOf({ directory, name }: FloppyFile): string {
  return `${directory}:${name}`;
}

/** A folder finds the host's files in any letter case, and has files that the floppy lacks. */
function requireFree(name: string, isTaken: boolean): void {
  if (!isValidName(name)) throw new StorageError('damaged', 'that is no valid name');
  if (isTaken) throw new StorageError('protected', 'the folder has something else by that name');
}
