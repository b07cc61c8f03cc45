import { messageOf } from '../../../common/messageOf';
import { sameBytes } from '../bytes';
import type { HostChange, HostFiles, UndoLog } from '../hostFiles';
import { childOf, parentOf } from '../hostPaths';

/**
 * The one way by which drives change the host: never over another program's work, and never without a way back.
 * The folders in a path that it is given must have had no links among them.
 */
export class HostWriter {
  constructor(
    private readonly files: HostFiles,
    private readonly undo: UndoLog | undefined,
  ) {}

  /**
   * Makes the file at `path` hold `wanted`, given that it was last seen holding `known`. Undefined means no file.
   * Throws a message for the user if it cannot.
   */
  replace(path: string, known: Uint8Array | undefined, wanted: Uint8Array | undefined): void {
    if (same(known, wanted)) return;
    try {
      this.checkFolderOf(path);
      const present = this.presentBytes(path, known, wanted);
      if (same(present, wanted)) return;
      this.record({ kind: 'file', path, before: present, after: wanted }, present !== undefined);
      if (wanted) this.files.write(path, wanted);
      else this.files.remove(path);
    } catch (error) {
      throw new Error(messageOf(error) + this.rescue(path, wanted), { cause: error });
    }
  }

  setWritable(path: string, bytes: Uint8Array, writable: boolean): void {
    this.checkFolderOf(path);
    this.record({ kind: 'file', path, before: bytes, after: bytes }, false);
    this.files.setWritable(path, writable);
  }

  makeFolder(path: string): void {
    this.checkFolderOf(path);
    if (this.files.stat(path)?.kind === 'folder') return;
    this.record({ kind: 'makeFolder', path }, false);
    this.files.makeFolder(path);
  }

  removeFolder(path: string): void {
    if (!this.files.stat(path)) return;
    this.checkFolderOf(path);
    this.record({ kind: 'removeFolder', path }, false);
    this.files.remove(path);
  }

  renameFolder(path: string, to: string): void {
    this.checkFolderOf(path);
    const isSame = () => this.files.realPath(path) === this.files.realPath(to);
    if (this.files.stat(to) && !isSame()) throw new Error(`${path} was not renamed: something else has made ${to}`);
    this.record({ kind: 'renameFolder', path, to }, false);
    this.files.rename(path, to);
  }

  /** A link that has appeared on the way could lead anywhere. */
  private checkFolderOf(path: string): void {
    const folder = parentOf(path);
    // The real path of a Windows share ends in a slash.
    if (folder === undefined || childOf(this.files.realPath(folder), '') === childOf(folder, '')) return;
    throw new Error(
      `${folder} was changed by something else during the run, into a link, so nothing was written there`,
    );
  }

  private presentBytes(
    path: string,
    known: Uint8Array | undefined,
    wanted: Uint8Array | undefined,
  ): Uint8Array | undefined {
    const entry = this.files.stat(path);
    if (!entry) return undefined;
    const expected = [known, wanted].filter((bytes) => entry.kind === 'file' && bytes?.length === entry.size);
    const present = expected.length > 0 ? this.files.read(path) : undefined;
    if (!expected.some((bytes) => same(bytes, present))) {
      throw new Error(`${path} was changed by something else during the run, so it was left as it is`);
    }
    return present;
  }

  /** Only a change that destroys something has to wait for the undo store. */
  private record(change: HostChange, destroys: boolean): void {
    try {
      this.undo?.record(change);
    } catch (error) {
      if (!destroys) return;
      const problem = `${change.path} was left as it is, since no copy could be kept for undo (${messageOf(error)})`;
      throw new Error(`${problem}; GENEVE_UNDO_DIR names another place for copies`, { cause: error });
    }
  }

  private rescue(path: string, bytes: Uint8Array | undefined): string {
    if (!bytes) return '';
    try {
      return this.undo ? `; the new version is in ${this.undo.rescue(path, bytes)}` : '';
    } catch {
      return '; the new version could not be saved';
    }
  }
}

function same(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? sameBytes(a, b) : a === b;
}
