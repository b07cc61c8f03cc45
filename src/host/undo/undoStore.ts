import envPaths from 'env-paths';
import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join, resolve } from 'pathe';

// The store holds a folder for each run, named so that they sort by time. In it, `log.jsonl` has a line for each change,
// written before the change is made, and the other files are what was replaced. docs/disks.md describes the lines.

export const LOG_FILE = 'log.jsonl';
const LOG_VERSION = 1;

export type LogEntry =
  /**
   * The first change to a file in this run. `copy` names the file that holds its old bytes; without it, there was none.
   * `link` is where it led, if it was a symbolic link.
   */
  | { kind: 'kept'; path: string; copy?: string; link?: string; mode?: number; modified?: number; hash: string }
  /** What the run wrote, so that later edits can be told from it. */
  | { kind: 'wrote'; path: string; hash: string }
  | { kind: 'makeFolder' | 'removeFolder'; path: string }
  | { kind: 'renameFolder'; path: string; to: string };

export interface UndoLimits {
  bytes: number;
  runs: number;
}

export const UNDO_LIMITS: UndoLimits = { bytes: 2 ** 30, runs: 200 };

const RUN_NAME = /^\d{8}T\d{9}Z-\d{6}-[0-9a-f]{8}$/;

let runsStarted = 0;

/** The time, a count for runs within one millisecond, and something that no other process has. */
export function newRunName(): string {
  const time = new Date().toISOString().replace(/[-:.]/g, '');
  const count = String(runsStarted++ % 1e6).padStart(6, '0');
  return `${time}-${count}-${randomBytes(4).toString('hex')}`;
}

export function undoFolder(): string {
  return resolve(process.env.GENEVE_UNDO_DIR || join(envPaths('geneve-debug', { suffix: '' }).log, 'undo'));
}

/** The folders of the runs, oldest first. Nothing else in the store is ever touched. */
export function runsIn(store: string): string[] {
  const names = fs.existsSync(store) ? fs.readdirSync(store) : [];
  return names
    .filter((name) => RUN_NAME.test(name))
    .sort()
    .map((name) => join(store, name));
}

export function hashOf(bytes: Uint8Array | undefined): string {
  return bytes ? createHash('sha256').update(bytes).digest('hex') : 'none';
}

/** Whatever else changes, a log's first line starts like this. */
const HEAD = /^\{"version":(\d+)/;

const versionIn = (head: string) => Number(HEAD.exec(head)?.[1]);

/** Such a run is neither read nor cleared away. */
export function isFromLaterRelease(run: string): boolean {
  // A log can be long, and this is asked of every run in the store.
  const start = Buffer.alloc(32);
  let descriptor;
  try {
    descriptor = fs.openSync(join(run, LOG_FILE), 'r');
    fs.readSync(descriptor, start);
  } catch {
    // It has no log, or another process is clearing it away.
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
  return versionIn(start.toString()) > LOG_VERSION;
}

/** Throws, naming the log, if it is damaged or of a later version. */
export function readLog(run: string): LogEntry[] {
  const path = join(run, LOG_FILE);
  // A line that a killed run left unfinished is skipped: its change was never made.
  const lines = fs.existsSync(path) ? fs.readFileSync(path, 'utf8').split('\n').slice(0, -1) : [];
  if (lines.length === 0) return [];
  const version = versionIn(lines[0]);
  if (version > LOG_VERSION) {
    throw new Error(`${path} is of version ${version}, and this release reads ${LOG_VERSION}; undo with a later one`);
  }
  const entries = lines.slice(1).map(parseEntry);
  if (version === LOG_VERSION && entries.every((entry) => entry !== undefined)) return entries;
  throw new Error(`${path} is damaged; to undo earlier runs, move its folder out of the store`);
}

function parseEntry(line: string): LogEntry | undefined {
  try {
    const entry = JSON.parse(line) as LogEntry;
    return typeof entry.path === 'string' ? entry : undefined;
  } catch {
    return undefined;
  }
}

export function logText(entries: readonly LogEntry[], isStart: boolean): string {
  return [...(isStart ? [{ version: LOG_VERSION }] : []), ...entries]
    .map((line) => `${JSON.stringify(line)}\n`)
    .join('');
}

export function sizeOfRun(run: string): number {
  try {
    return fs.readdirSync(run).reduce((sum, name) => sum + fs.statSync(join(run, name)).size, 0);
  } catch {
    // Another process is clearing it away.
    return 0;
  }
}
