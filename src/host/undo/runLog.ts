import * as fs from 'node:fs';
import { basename, join } from 'pathe';
import { messageOf } from '../../common/messageOf';
import type { HostChange, UndoLog } from '../../geneve/storage/hostFiles';
import { nodeFiles } from '../nodeFiles';
import {
  hashOf,
  isFromLaterRelease,
  LOG_FILE,
  logText,
  newRunName,
  runsIn,
  sizeOfRun,
  UNDO_LIMITS,
  undoFolder,
  type LogEntry,
} from './undoStore';

/** Keeps what one run replaces or deletes. A run that changes nothing leaves no trace. */
export class RunLog implements UndoLog {
  private folder: string | undefined;
  private readonly kept = new Set<string>();
  /** By the path that could not be written. */
  private readonly rescued = new Map<string, { copy: string; bytes: Uint8Array }>();
  private copies = 0;
  private size = 0;
  /** The other runs that may be forgotten, oldest first. */
  private others: { run: string; size: number }[] = [];

  constructor(
    private readonly store = undoFolder(),
    private readonly limits = UNDO_LIMITS,
  ) {}

  record(change: HostChange): void {
    if (change.kind !== 'file') {
      this.append([change]);
      // The paths of the files in it now mean other files.
      if (change.kind === 'renameFolder') this.kept.clear();
      return;
    }
    const { before, after } = change;
    // Writing changes the file that a link leads to, whereas deleting removes the link.
    const path = before && after ? nodeFiles.realPath(change.path) : change.path;
    this.open();
    const first = this.kept.has(path) ? [] : [this.keep(path, before)];
    this.append([...first, { kind: 'wrote', path, hash: hashOf(after) }]);
    this.kept.add(path);
  }

  rescue(path: string, bytes: Uint8Array): string {
    const earlier = this.rescued.get(path);
    if (earlier && Buffer.compare(earlier.bytes, bytes) === 0) return earlier.copy;
    const name = earlier ? basename(earlier.copy) : `unwritten-${this.rescued.size + 1}-${basename(path)}`;
    this.size -= earlier?.bytes.length ?? 0;
    const copy = this.write(name, bytes);
    this.rescued.set(path, { copy, bytes });
    return copy;
  }

  private keep(path: string, bytes: Uint8Array | undefined): LogEntry {
    if (!bytes) return { kind: 'kept', path, hash: hashOf(bytes) };
    const { mode, mtimeMs } = fs.statSync(path);
    const copy = basename(this.write(String(++this.copies), bytes));
    const link = fs.lstatSync(path).isSymbolicLink() ? fs.readlinkSync(path) : undefined;
    return { kind: 'kept', path, copy, link, mode, modified: mtimeMs, hash: hashOf(bytes) };
  }

  private append(entries: LogEntry[]): void {
    const log = join(this.open(), LOG_FILE);
    const size = fs.statSync(log, { throwIfNoEntry: false })?.size ?? 0;
    const text = logText(entries, size === 0);
    this.makeRoom(text.length);
    try {
      fs.appendFileSync(log, text);
    } catch (error) {
      // A part of a line would spoil the next one.
      if (fs.existsSync(log)) fs.truncateSync(log, size);
      throw error;
    }
  }

  private write(name: string, bytes: Uint8Array): string {
    const path = join(this.open(), name);
    this.makeRoom(bytes.length);
    try {
      fs.writeFileSync(path, bytes, { flush: true });
    } catch (error) {
      // A part of it is of no use, and the attempt will be repeated.
      fs.rmSync(path, { force: true });
      this.size -= bytes.length;
      throw new Error(`${messageOf(error)} in ${this.store}`, { cause: error });
    }
    return path;
  }

  private open(): string {
    if (this.folder === undefined) {
      this.others = runsIn(this.store)
        .filter((run) => !isFromLaterRelease(run))
        .map((run) => ({ run, size: sizeOfRun(run) }));
      this.folder = join(this.store, newRunName());
    }
    if (!fs.existsSync(this.folder)) {
      // It is new, or `undo` or another run has cleared it away in the meantime.
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      this.kept.clear();
    }
    return this.folder;
  }

  /** Forgets the oldest runs, as far as is needed. */
  private makeRoom(bytes: number): void {
    if (this.size + bytes > this.limits.bytes) {
      throw new Error(`this run alone would exceed the ${this.limits.bytes / 2 ** 20} MB of ${this.store}`);
    }
    this.size += bytes;
    let total = this.others.reduce((sum, { size }) => sum + size, this.size);
    while (total > this.limits.bytes || this.others.length >= this.limits.runs) {
      const [oldest] = this.others.splice(0, 1);
      fs.rmSync(oldest.run, { recursive: true, force: true });
      total -= oldest.size;
    }
  }
}
