import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'pathe';
import { isWithin } from '../../geneve/storage/hostPaths';
import { nodeFiles } from '../nodeFiles';
import { hashOf, LOG_FILE, logText, readLog, runsIn, undoFolder, type LogEntry } from './undoStore';

type Kept = Extract<LogEntry, { kind: 'kept' }>;
type Renamed = Extract<LogEntry, { kind: 'renameFolder' }>;

export class EditedSince extends Error {
  constructor(readonly files: readonly string[]) {
    super(
      `${files.join(', ')}: changed since that run, so nothing was undone; --force sets such files aside and goes on`,
    );
  }
}

/**
 * Takes back what the last run that changed `path`, or anything in it, did there. Returns a line for each thing done.
 * Throws, having changed nothing, if there is no such run, or if a file has been edited since and `force` is not set.
 */
export function undoLastRun(path: string, { force = false } = {}): string[] {
  const root = realPathOf(path);
  const isInside = (entry: LogEntry) => isWithin(entry.path, root);
  const run = runsIn(undoFolder()).findLast((candidate) => readLog(candidate).some(isInside));
  if (!run) throw new Error(`${path}: no run to take back`);
  const log = readLog(run);
  const entries = log.filter(isInside);

  const edited = editedSince(entries);
  if (edited.length > 0 && !force) throw new EditedSince(edited);
  for (const entry of entries) if (entry.kind === 'kept') copyOf(run, entry);
  const done = edited.map((file) => setAside(run, file));
  for (const entry of entries.toReversed()) done.push(...takeBack(run, entry));
  forget(run, log, entries);
  return done;
}

function realPathOf(path: string): string {
  return nodeFiles.stat(path) || dirname(path) === path
    ? nodeFiles.realPath(path)
    : join(realPathOf(dirname(path)), basename(path));
}

/** The files that hold something which the run neither found nor wrote. A killed run may have stopped at any of those. */
function editedSince(entries: readonly LogEntry[]): string[] {
  /** The later renames that are to be taken back. One whose folder is gone is not, so files are sought where they were. */
  const renames: Renamed[] = [];
  const presentPath = (path: string) => renames.reduce(afterRename, path);
  const known = new Map<string, Set<string>>();
  for (const entry of entries.toReversed()) {
    if (entry.kind === 'renameFolder' && nodeFiles.stat(presentPath(entry.to))) renames.unshift(entry);
    if (!('hash' in entry)) continue;
    const path = presentPath(entry.path);
    known.set(path, (known.get(path) ?? new Set<string>()).add(entry.hash));
  }
  const isEdited = (path: string) =>
    nodeFiles.stat(path)?.kind === 'file' && !known.get(path)?.has(hashOf(nodeFiles.read(path)));
  return [...known.keys()].filter(isEdited).sort();
}

function afterRename(path: string, { path: from, to }: Renamed): string {
  return isWithin(path, from) ? to + path.slice(from.length) : path;
}

function setAside(run: string, path: string): string {
  const copyNumber = (n: number) => join(run, `edited-${n}-${basename(path)}`);
  let n = 1;
  while (nodeFiles.stat(copyNumber(n))) n++;
  nodeFiles.write(copyNumber(n), nodeFiles.read(path));
  return `set aside ${path} as ${copyNumber(n)}`;
}

/** Throws if the store has lost it. */
function copyOf(run: string, { path, copy, hash }: Kept): Uint8Array | undefined {
  const file = copy === undefined ? undefined : join(run, copy);
  const bytes = file !== undefined && nodeFiles.stat(file) ? nodeFiles.read(file) : undefined;
  if (hashOf(bytes) !== hash) {
    throw new Error(`${path}: its copy in ${run} is missing or damaged, so nothing was undone`);
  }
  return bytes;
}

function takeBack(run: string, entry: LogEntry): string[] {
  const present = nodeFiles.stat(entry.path);
  switch (entry.kind) {
    case 'kept':
      return restoreFile(entry, copyOf(run, entry));
    case 'makeFolder':
      if (present?.kind !== 'folder') return [];
      if (nodeFiles.list(entry.path).length > 0) return [`left ${entry.path}, which holds other files`];
      nodeFiles.remove(entry.path);
      return [`removed ${entry.path}`];
    case 'removeFolder':
      if (!present) nodeFiles.makeFolder(entry.path);
      return [`restored ${entry.path}`];
    case 'renameFolder':
      return renameBack(entry);
    case 'wrote':
      return [];
  }
}

function renameBack({ path, to }: Renamed): string[] {
  if (!nodeFiles.stat(to)) return [];
  // On a host that ignores letter case, both names may be the same folder.
  if (nodeFiles.stat(path) && nodeFiles.realPath(path) !== nodeFiles.realPath(to)) {
    throw new Error(`${to} cannot be renamed back, since ${path} is in the way; move that, and undo again`);
  }
  nodeFiles.rename(to, path);
  return [`renamed ${to} back to ${basename(path)}`];
}

function restoreFile({ path, link, mode, modified }: Kept, bytes: Uint8Array | undefined): string[] {
  if (!bytes) {
    if (nodeFiles.stat(path)?.kind !== 'file') return [];
    nodeFiles.remove(path);
    return [`removed ${path}`];
  }
  fs.mkdirSync(dirname(path), { recursive: true });
  if (link !== undefined && restoreLink(path, link)) return [`restored ${path}`];
  // Windows does not replace a file that is marked read-only.
  if (nodeFiles.stat(path)?.writable === false) nodeFiles.setWritable(path, true);
  nodeFiles.write(path, bytes);
  if (modified !== undefined) fs.utimesSync(path, new Date(), modified / 1000);
  if (mode !== undefined) fs.chmodSync(path, mode);
  return [`restored ${path}`];
}

/** False if the link would lead nowhere, or the host makes none. The copy of its file must then take its place. */
function restoreLink(path: string, link: string): boolean {
  if (nodeFiles.stat(resolve(dirname(path), link))?.kind !== 'file') return false;
  try {
    fs.rmSync(path, { force: true });
    fs.symlinkSync(link, path);
    return true;
  } catch {
    return false;
  }
}

/** What the run did elsewhere can still be taken back, and files that were set aside stay until the store needs room. */
function forget(run: string, log: readonly LogEntry[], undone: readonly LogEntry[]): void {
  const isUndone = new Set(undone);
  const left = log.filter((entry) => !isUndone.has(entry));
  nodeFiles.write(join(run, LOG_FILE), Buffer.from(logText(left, true)));
  for (const entry of undone) if (entry.kind === 'kept' && entry.copy !== undefined) fs.rmSync(join(run, entry.copy));
  if (left.length === 0 && fs.readdirSync(run).length === 1) fs.rmSync(run, { recursive: true });
}
