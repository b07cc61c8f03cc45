import * as vscode from 'vscode';
import { showWarning } from '../../notifications';
import type { JobThread } from '../jobThread';
import { watchImage } from './watchImage';

/** A path of this scheme is an image's own, followed by the names in it: geneve-disk:/disks/work.dsk/SRC/MAIN. */
export const DISK_SCHEME = 'geneve-disk';

export const hostPathOf = (uri: vscode.Uri) => uri.with({ scheme: 'file' }).fsPath;
export const folderOf = (image: vscode.Uri) => image.with({ scheme: DISK_SCHEME });

const { Changed, Created, Deleted } = vscode.FileChangeType;
const typeOf = (isDirectory: boolean) => (isDirectory ? vscode.FileType.Directory : vscode.FileType.File);

/** Disk images as folders. */
export class DiskFileSystem implements vscode.FileSystemProvider {
  private readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  /** What the editor has last been told is in each directory, by URI. */
  private readonly listed = new Map<string, readonly string[]>();

  constructor(private readonly jobs: JobThread) {}

  watch(uri: vscode.Uri): vscode.Disposable {
    const watching = this.imageOf(uri).then(
      (image) => watchImage(hostPathOf(image), () => void this.announce(uri)),
      () => undefined,
    );
    return { dispose: () => void watching.then((watcher) => void watcher?.dispose()) };
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const { isDirectory, size, changed, readOnly } = await this.jobs.do('stat', hostPathOf(uri));
    const permissions = readOnly ? vscode.FilePermission.Readonly : undefined;
    return { type: typeOf(isDirectory), size, ctime: changed, mtime: changed, permissions };
  }

  async readDirectory(uri: vscode.Uri): Promise<[string, vscode.FileType][]> {
    const entries = await this.jobs.do('list', hostPathOf(uri));
    if (!this.listed.has(uri.toString())) this.listed.set(uri.toString(), namesIn(entries));
    return entries.map(([name, isDirectory]) => [name, typeOf(isDirectory)]);
  }

  readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return this.jobs.do('read', hostPathOf(uri));
  }

  async writeFile(uri: vscode.Uri, bytes: Uint8Array, options: { create: boolean; overwrite: boolean }): Promise<void> {
    const warning = await this.change(uri, this.jobs.do('write', hostPathOf(uri), bytes, options));
    if (warning) showWarning(warning);
  }

  createDirectory(uri: vscode.Uri): Promise<void> {
    return this.change(uri, this.jobs.do('makeDirectory', hostPathOf(uri)));
  }

  delete(uri: vscode.Uri, options: { recursive: boolean }): Promise<void> {
    return this.change(uri, this.jobs.do('remove', hostPathOf(uri), options));
  }

  rename(from: vscode.Uri, to: vscode.Uri, options: { overwrite: boolean }): Promise<void> {
    return this.change(to, this.jobs.do('move', hostPathOf(from), hostPathOf(to), options));
  }

  copy(from: vscode.Uri, to: vscode.Uri, options: { overwrite: boolean }): Promise<void> {
    return this.change(to, this.jobs.do('copy', hostPathOf(from), hostPathOf(to), options));
  }

  /** The folder of the image that a URI leads into. */
  async imageOf(uri: vscode.Uri): Promise<vscode.Uri> {
    return folderOf(vscode.Uri.file((await this.jobs.do('locate', hostPathOf(uri))).image));
  }

  /** Waits for a change, and then lets the editor look again: a new file's name on the disk may not be the given one. */
  async change<T>(uri: vscode.Uri, job: Promise<T>): Promise<T> {
    const result = await job;
    await this.announce(await this.imageOf(uri));
    return result;
  }

  /** Tells the editor that anything at or under a URI may have changed. */
  private async announce(root: vscode.Uri): Promise<void> {
    const events = [{ type: Changed, uri: root }];
    for (const key of [...this.listed.keys()].filter((each) => `${each}/`.startsWith(`${root.toString()}/`))) {
      const directory = vscode.Uri.parse(key);
      const after = await this.jobs.do('list', hostPathOf(directory)).then(namesIn, () => namesIn([]));
      const before = this.listed.get(key) ?? [];
      this.listed.set(key, after);
      for (const name of new Set([...before, ...after])) {
        const type = !after.includes(name) ? Deleted : before.includes(name) ? Changed : Created;
        events.push({ type, uri: vscode.Uri.joinPath(directory, name) });
      }
    }
    this.changes.fire(events);
  }
}

function namesIn(entries: readonly [string, boolean][]): readonly string[] {
  return entries.map(([name]) => name);
}
