import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import envPaths from 'env-paths';
import { join, resolve } from 'pathe';

// The store holds a folder for each run, named so that they sort by time. In it, `log.jsonl` has a line for each change,
// written before the change is made, and the other files are what was replaced. docs/disks.md describes the lines.

export const LOG_FILE = 'log.jsonl';
const LOG_VERSION = 1;

export type LogEntry =
  /** The first change to a file in this run. `copy` names the file that holds its old bytes; without it, there was none. */
  | { kind: 'kept'; path: string; copy?: string; mode?: number; modified?: number; hash: string }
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

/** A line that a killed run left unfinished is skipped: its change was never made. */
export function readLog(run: string): LogEntry[] {
  const path = join(run, LOG_FILE);
  const lines = fs.existsSync(path) ? fs.readFileSync(path, 'utf8').split('\n').slice(0, -1) : [];
  try {
    const [head = { version: LOG_VERSION }, ...entries] = lines.map((line): unknown => JSON.parse(line));
    if ((head as { version: number }).version !== LOG_VERSION) throw new Error('it was written by a later release');
    return entries as LogEntry[];
  } catch (error) {
    throw new Error(`${path} cannot be read: ${(error as Error).message}`, { cause: error });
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
