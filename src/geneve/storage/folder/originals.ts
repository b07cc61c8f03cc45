import { messageOf } from '../../../common/messageOf';
import { SECTOR_SIZE, sectorOf } from '../bytes';
import { decodeHostFile, LARGEST_FILE, TOO_LARGE } from '../conversion/hostForms';
import { assignNames, isValidName, spelledName, upperCase } from '../conversion/hostNames';
import { CONTAINER_HEADER_SIZE, decodeTiFile } from '../files/fileContainers';
import { FLAG } from '../files/tiFile';
import { stampOf, type TimeStamp } from '../files/timeStamp';
import type { HostEntry, HostFiles, HostJournal } from '../hostFiles';
import { childOf, isWithin } from '../hostPaths';
import { NO_SECTORS, withSector } from '../sectorTree';
import { StorageError } from '../storageError';
import type { FileContent, HostFileId } from './folderState';

/** A file or folder as the host had it. */
export interface Original extends HostFileId {
  readonly hostName: string;
  readonly headerName?: string;
  /** With links resolved. */
  readonly realPath: string;
  /** Not set in a folder that is read-only as a whole, which is like a write-protected disk. */
  readonly readOnly: boolean;
  readonly modified: TimeStamp;
}

/** Host entries by their TI names. */
export class NamedEntries {
  readonly entries: ReadonlyMap<string, Original>;
  private readonly aliases = new Map<string, string>();

  constructor(originals: readonly Original[]) {
    this.entries = assignNames(originals);
    for (const [name, { hostName }] of this.entries) this.aliases.set(upperCase(spelledName(hostName)), name);
    for (const name of this.entries.keys()) this.aliases.set(upperCase(name), name);
  }

  /** The entry's own name, for one in another letter case or with its suffix. */
  resolve(name: string): string | undefined {
    if (this.entries.has(name)) return name;
    const upper = upperCase(name);
    return this.entries.has(upper) ? upper : this.aliases.get(upper);
  }
}

export interface Listing {
  readonly files: NamedEntries;
  readonly folders: NamedEntries;
  /** The names of what the Geneve does not see: dot files, links that lead out, devices. */
  readonly hidden: readonly string[];
  readonly writable: boolean;
}

const NEW_FOLDER: Listing = { files: new NamedEntries([]), folders: new NamedEntries([]), hidden: [], writable: true };

type Answer<T> = { value: T } | { failure: string };

/**
 * The mounted folders as they were before the run changed them. Each listing and file is read when it is first needed,
 * which is always before it is replaced, and that answer stands for the whole run.
 */
export class Originals {
  private readonly roots: string[] = [];
  private readonly listings = new Map<string, Listing>();
  private readonly bytes = new Map<string, Uint8Array>();
  private readonly contents = new Map<string, FileContent>();

  /** `locate` gives the present path of what had the path `id`, whose folders may since have been renamed. */
  constructor(
    private readonly files: HostFiles,
    private readonly journal: HostJournal,
    private readonly locate: (id: string) => string,
  ) {}

  addRoot(path: string): void {
    this.roots.push(path);
  }

  listing(folder: string): Listing {
    if (folder.includes('\0')) return NEW_FOLDER;
    let listing = this.listings.get(folder);
    if (!listing) {
      const { files, folders, ...rest } = this.ask(`list ${folder}`, () => this.list(folder));
      listing = { files: new NamedEntries(files), folders: new NamedEntries(folders), ...rest };
      this.listings.set(folder, listing);
    }
    return listing;
  }

  bytesOf({ id, size }: HostFileId): Uint8Array {
    if (size > LARGEST_FILE) throw new StorageError('damaged', `${id}: ${TOO_LARGE}`);
    let bytes = this.bytes.get(id);
    if (!bytes) this.bytes.set(id, (bytes = this.ask(`read ${id}`, () => this.files.read(this.locate(id)))));
    return bytes;
  }

  contentOf(original: Original): FileContent {
    let content = this.contents.get(original.id);
    if (!content) this.contents.set(original.id, (content = this.decode(original)));
    return content;
  }

  private decode(original: Original): FileContent {
    const bytes = this.bytesOf(original);
    try {
      const { header, data } = decodeHostFile(bytes).file;
      let sectors = NO_SECTORS;
      for (let n = 0; n < header.sectors; n++) sectors = withSector(sectors, n, sectorOf(data, n));
      const flags = header.flags | (original.readOnly ? FLAG.protected : 0);
      const [created, updated] = [header.created || original.modified, header.updated || original.modified];
      return { header: { ...header, flags, created, updated }, sectors, origin: original };
    } catch (error) {
      throw new StorageError('damaged', `${original.id}: ${messageOf(error)}`);
    }
  }

  private list(folder: string) {
    const path = this.locate(folder);
    const writable = this.files.stat(path)?.writable ?? false;
    const root = this.locate(this.innermostRootOf(folder));
    const found = { files: [] as Original[], folders: [] as Original[], hidden: [] as string[] };
    for (const hostName of this.files.list(path)) {
      const entry = this.visibleEntry(path, hostName, root);
      if (!entry) {
        found.hidden.push(hostName);
        continue;
      }
      const original = {
        id: childOf(folder, hostName),
        hostName,
        realPath: entry.realPath,
        size: entry.size,
        readOnly: writable && !entry.writable,
        modified: stampOf(this.files.localTime(entry.modified)),
      };
      if (entry.kind === 'folder') found.folders.push(original);
      else found.files.push({ ...original, headerName: this.headerNameOf(original) });
    }
    return { ...found, writable };
  }

  private innermostRootOf(folder: string): string {
    const roots = this.roots.filter((root) => isWithin(folder, root));
    return roots.sort().at(-1) ?? folder;
  }

  /** Undefined for what the Geneve does not see. A link counts only if it leads to a file within `root`. */
  private visibleEntry(folder: string, hostName: string, root: string) {
    // A backslash would be taken for a separator further on.
    if (hostName.startsWith('.') || hostName.includes('\\')) return undefined;
    const path = childOf(folder, hostName);
    const entry = this.look(path);
    if (entry?.kind === 'file') return isWithin(entry.realPath, root) ? entry : undefined;
    return entry?.kind === 'folder' && entry.realPath === path ? entry : undefined;
  }

  private look(path: string): (HostEntry & { realPath: string }) | undefined {
    try {
      const entry = this.files.stat(path);
      return entry && { ...entry, realPath: this.files.realPath(path) };
    } catch {
      return undefined;
    }
  }

  /** Reads only files whose size fits a container and whose host name leaves a doubt. */
  private headerNameOf(original: Original): string | undefined {
    const spelled = spelledName(original.hostName);
    if (
      original.size % SECTOR_SIZE !== CONTAINER_HEADER_SIZE ||
      (isValidName(spelled) && spelled === upperCase(spelled))
    ) {
      return undefined;
    }
    try {
      return decodeTiFile(this.bytesOf(original))?.name;
    } catch {
      return undefined;
    }
  }

  /** A failure is remembered as well, so that running the same stretch again fails again. */
  private ask<T>(key: string, question: () => T): T {
    const answer = this.journal.remember(`drives: ${key}`, (): Answer<T> => {
      try {
        return { value: question() };
      } catch (error) {
        return { failure: messageOf(error) };
      }
    });
    if ('failure' in answer) throw new StorageError('damaged', answer.failure);
    return answer.value;
  }
}
