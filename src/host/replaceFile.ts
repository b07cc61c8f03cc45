import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';

// The libraries for this job name their temporary file after the target. One left by a killed process would then show
// up on the Geneve's drive as a half-written file. Ours is hidden, and the next run clears it away.

const LEFT_OVER = /^\.geneve-(\d+)-\d+\.tmp$/;
const clearedFolders = new Set<string>();

/** Writes a file so that, whenever the process or the computer stops, it is whole: the old one or the new one. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const target = old ? fs.realpathSync(path) : path;
  clearLeftOvers(dirname(target));
  const temporary = join(dirname(target), `.geneve-${process.pid}-${threadId}.tmp`);
  fs.rmSync(temporary, { force: true });
  try {
    const descriptor = fs.openSync(temporary, 'wx');
    try {
      fs.writeFileSync(descriptor, bytes);
      if (old) copyOwnership(old, descriptor);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function copyOwnership({ mode, uid, gid }: fs.Stats, descriptor: number): void {
  try {
    fs.fchmodSync(descriptor, mode);
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Some file systems have no owners, and only the superuser may give a file away. The content matters more.
  }
}

function clearLeftOvers(folder: string): void {
  if (clearedFolders.has(folder)) return;
  clearedFolders.add(folder);
  for (const name of fs.readdirSync(folder)) {
    const pid = LEFT_OVER.exec(name)?.[1];
    if (pid !== undefined && !isRunning(Number(pid))) fs.rmSync(join(folder, name), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
