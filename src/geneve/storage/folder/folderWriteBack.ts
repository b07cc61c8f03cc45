import { messageOf } from '../../../common/messageOf';
import { SECTOR_SIZE } from '../bytes';
import { encodeHostFile } from '../conversion/hostForms';
import { hostNameFor } from '../conversion/hostNames';
import type { HostWriter } from '../drives/hostWriter';
import { containerOf } from '../files/fileContainers';
import { isProtected, type TiFile } from '../files/tiFile';
import { FLOPPY_FILL } from '../fileSystem/blankDisks';
import { childOf, parentOf } from '../hostPaths';
import { sectorsIn } from '../sectorTree';
import type { FolderPlaces } from './folderPlaces';
import type { FileContent, FolderState } from './folderState';
import type { Original, Originals } from './originals';

/** What the host holds for a slot. */
interface Placed {
  readonly folder: string;
  readonly name: string;
  hostName: string | undefined;
  content: FileContent | undefined;
  bytes: Uint8Array | undefined;
  writable: boolean;
}

/** What a slot is to hold instead. Undefined removes the file. */
interface FileChange {
  readonly placed: Placed;
  readonly content: FileContent | undefined;
}

/** Makes the host's folders equal to a state, from whichever state they were last made equal to. */
export class FolderWriteBack {
  private readonly placed = new Map<string, Placed>();
  private problems: string[] = [];
  /** The names in each folder, in lower case. Kept during one flush. */
  private readonly taken = new Map<string, Set<string>>();

  constructor(
    private readonly originals: Originals,
    private readonly places: FolderPlaces,
    private readonly writer: HostWriter,
  ) {}

  /** Returns what could not be done. */
  flush(state: FolderState): string[] {
    this.problems = [];
    this.taken.clear();
    const changes = this.fileChanges(state);
    const folders = [...new Set([...state.folders.keys(), ...this.places.hostNames.keys()])].sort();
    const gone = new Set(folders.filter((id) => this.wantedName(id, state) === undefined));

    for (const { placed } of changes) {
      if (gone.has(placed.folder)) this.attempt(() => this.placeFile(placed, undefined));
    }
    for (const id of [...gone].reverse()) this.attempt(() => this.removeFolder(id));
    // Twice, since a folder may have to step aside for the one whose name it is to take.
    for (const id of [...folders, ...folders]) this.attempt(() => this.placeFolder(id, this.wantedName(id, state)));
    this.placeFiles(changes.filter(({ placed }) => !gone.has(placed.folder)));
    return [...new Set(this.problems)];
  }

  private fileChanges({ files }: FolderState): FileChange[] {
    for (const [key, { folder, name }] of files) {
      if (!this.placed.has(key)) this.placed.set(key, this.untouched(folder, name));
    }
    return [...this.placed]
      .map(([key, placed]) => ({
        placed,
        content: files.has(key) ? files.get(key)?.committed : this.originalContent(placed),
      }))
      .filter(({ placed, content }) => content !== placed.content);
  }

  /** A file is removed only once all others in its folder are written, so that a rename cannot lose it. */
  private placeFiles(changes: readonly FileChange[]): void {
    const unfinished = new Set<string>();
    for (const { placed, content } of changes) {
      if (content && !this.attempt(() => this.placeFile(placed, content))) unfinished.add(placed.folder);
    }
    for (const { placed, content } of changes) {
      if (!content && !unfinished.has(placed.folder)) this.attempt(() => this.placeFile(placed, undefined));
    }
  }

  private placeFile(placed: Placed, content: FileContent | undefined): void {
    const original = this.originalOf(placed);
    const hostName = placed.hostName ?? hostNameFor(placed.name, this.takenIn(placed.folder));
    const path = childOf(this.places.locate(placed.folder), hostName);
    const { bytes, writable } = content ? this.encode(placed, content) : { bytes: undefined, writable: true };
    if (!placed.writable) this.setWritable(placed, path, true);
    this.writer.replace(path, placed.bytes, bytes);
    if (bytes) this.taken.get(placed.folder)?.add(hostName.toLowerCase());
    Object.assign(placed, { hostName: bytes ? hostName : original?.hostName, content, bytes, writable: true });
    if (!writable) this.setWritable(placed, path, false);
  }

  private setWritable(placed: Placed, path: string, writable: boolean): void {
    if (placed.bytes) this.writer.setWritable(path, placed.bytes, writable);
    placed.writable = writable;
  }

  /** A file without a header is protected by the host's read-only mark. */
  private encode(placed: Placed, content: FileContent): { bytes: Uint8Array; writable: boolean } {
    const original = this.originalOf(placed);
    if (original && content === this.originalContent(placed)) {
      return { bytes: this.originals.bytesOf(original), writable: !original.readOnly };
    }
    // What was written anew as TEMP and then renamed takes the form of the file that had its present name.
    const model = content.origin ?? original ?? content.predecessor;
    const bytes = encodeHostFile(wholeFile(placed.name, content), model && this.originals.bytesOf(model));
    return { bytes, writable: !isProtected(content.header) || containerOf(bytes) !== undefined };
  }

  private placeFolder(id: string, name: string | undefined): void {
    const parent = parentOf(id);
    if (name === undefined || parent === undefined) return;
    const present = this.presentName(id);
    const taken = this.takenIn(parent);
    const others = new Set([...taken].filter((other) => other !== present?.toLowerCase()));
    const [originalName, original] = this.originalFolder(id) ?? [];
    const keepsName =
      original &&
      name === originalName &&
      (present === original.hostName || !others.has(original.hostName.toLowerCase()));
    const hostName = keepsName ? original.hostName : hostNameFor(name, others);
    if (hostName === present) return;
    const path = childOf(this.places.locate(parent), hostName);
    if (present === undefined) this.writer.makeFolder(path);
    else this.writer.renameFolder(this.places.locate(id), path);
    this.places.hostNames.set(id, hostName);
    this.taken.delete(parent);
  }

  private removeFolder(id: string): void {
    if (this.presentName(id) === undefined) return;
    this.writer.removeFolder(this.places.locate(id));
    this.places.hostNames.set(id, undefined);
    this.taken.clear();
  }

  private wantedName(id: string, state: FolderState): string | undefined {
    return state.folders.has(id) ? state.folders.get(id) : this.originalFolder(id)?.[0];
  }

  private presentName(id: string): string | undefined {
    return this.places.hostNames.has(id) ? this.places.hostNames.get(id) : this.originalFolder(id)?.[1].hostName;
  }

  private originalFolder(id: string): [string, Original] | undefined {
    return [...this.originals.listing(parentOf(id) ?? id).folders.entries].find(([, original]) => original.id === id);
  }

  /** The names of deleted host files stay taken, since going back in time brings the files back. */
  private takenIn(folder: string): Set<string> {
    let taken = this.taken.get(folder);
    if (!taken) {
      const { files, folders, hidden } = this.originals.listing(folder);
      const names = [
        ...hidden,
        ...[...files.entries.values()].map(({ hostName }) => hostName),
        ...[...folders.entries.values()].map(({ id, hostName }) =>
          this.places.hostNames.has(id) ? undefined : hostName,
        ),
        ...[...this.places.hostNames].map(([id, hostName]) => (parentOf(id) === folder ? hostName : undefined)),
        ...[...this.placed.values()].map((placed) => (placed.folder === folder ? placed.hostName : undefined)),
      ];
      this.taken.set(folder, (taken = new Set(names.flatMap((name) => name?.toLowerCase() ?? []))));
    }
    return taken;
  }

  private untouched(folder: string, name: string): Placed {
    const original = this.originalOf({ folder, name });
    const bytes = original && this.originals.bytesOf(original);
    const content = this.originalContent({ folder, name });
    return { folder, name, hostName: original?.hostName, content, bytes, writable: !original?.readOnly };
  }

  private originalOf({ folder, name }: Pick<Placed, 'folder' | 'name'>): Original | undefined {
    return this.originals.listing(folder).files.entries.get(name);
  }

  private originalContent(slot: Pick<Placed, 'folder' | 'name'>): FileContent | undefined {
    const original = this.originalOf(slot);
    return original && this.originals.contentOf(original);
  }

  private attempt(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.problems.push(messageOf(error));
      return false;
    }
  }
}

function wholeFile(name: string, { header, sectors }: FileContent): TiFile {
  const data = new Uint8Array(header.sectors * SECTOR_SIZE).fill(FLOPPY_FILL);
  for (const [n, sector] of sectorsIn(sectors)) if (n < header.sectors) data.set(sector, n * SECTOR_SIZE);
  return { name, header, data };
}
