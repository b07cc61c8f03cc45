import * as fs from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { normalize } from 'pathe';
import type { HostEntry, HostFiles } from '../geneve/storage/hostFiles';
import { localTime } from './nodeClock';
import { replaceFile } from './replaceFile';

/** Runs `action`, and rewords the system's error as `path: cause`. */
function naming<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { errno, message } = error as NodeJS.ErrnoException;
    throw new Error(`${path}: ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}`, { cause: error });
  }
}

function isWritable(path: string, stats: fs.Stats): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
  } catch {
    return false;
  }
  // The superuser may write anything, but a file marked read-only is still meant to be left alone.
  return (stats.mode & 0o222) !== 0;
}

function stat(path: string): HostEntry | undefined {
  let stats;
  try {
    stats = fs.statSync(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'].includes((error as NodeJS.ErrnoException).code ?? '')) {
      return undefined;
    }
    throw error;
  }
  const kind = stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other';
  return { kind, size: stats.size, modified: stats.mtimeMs, writable: isWritable(path, stats) };
}

function read(path: string): Uint8Array {
  // A Buffer's `slice` shares its bytes, where callers expect a copy.
  const { buffer, byteOffset, length } = fs.readFileSync(path);
  return new Uint8Array(buffer, byteOffset, length);
}

function write(path: string, bytes: Uint8Array): void {
  // Renaming over a device or a pipe would replace it.
  if (stat(path)?.kind === 'other') fs.writeFileSync(path, bytes);
  else replaceFile(path, bytes);
}

function setWritable(path: string, writable: boolean): void {
  const { mode } = fs.statSync(path);
  fs.chmodSync(path, writable ? mode | 0o200 : mode & ~0o222);
}

function remove(path: string): void {
  if (fs.lstatSync(path).isDirectory()) fs.rmdirSync(path);
  else fs.unlinkSync(path);
}

/** The files of the computer that this runs on. */
export const nodeFiles: HostFiles = {
  stat: (path) => naming(path, () => stat(path)),
  list: (folder) => naming(folder, () => fs.readdirSync(folder).sort()),
  read: (path) => naming(path, () => read(path)),
  realPath: (path) => naming(path, () => normalize(fs.realpathSync.native(path))),
  write: (path, bytes) => naming(path, () => write(path, bytes)),
  remove: (path) => naming(path, () => remove(path)),
  makeFolder: (path) => naming(path, () => fs.mkdirSync(path)),
  rename: (from, to) => naming(from, () => fs.renameSync(from, to)),
  setWritable: (path, writable) => naming(path, () => setWritable(path, writable)),
  localTime,
  now: () => performance.now(),
};
