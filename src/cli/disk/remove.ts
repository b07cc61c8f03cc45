import { FLAG, isProtected } from '../../geneve/storage/files/tiFile';
import { isEmpty, type Volume } from '../../geneve/storage/volume';
import { DiskError } from './diskError';
import { changeDisk } from './openDisk';
import { findDirectory, findEntry } from './paths';

export function remove(path: string, names: string[], { force = false }): void {
  changeDisk(path, (volume) => {
    for (const name of names) removeEntry(volume, name, force);
  });
}

/** A file goes before a directory of the same name, unless the name ends in a dot. */
function removeEntry(volume: Volume, typed: string, force: boolean): void {
  const { parent, name, parts } = findEntry(volume, typed);
  const file = typed.endsWith('.') ? undefined : parent.find(name);
  if (file) {
    if (isProtected(file.header) && !force) throw new DiskError(`${typed} is protected; --force removes it`);
    file.update({ flags: file.header.flags & ~FLAG.protected });
    return parent.remove(name);
  }
  const directory = findDirectory(volume, parts);
  if (!directory) throw new DiskError(`there is no file or directory ${typed}`);
  if (!isEmpty(directory)) throw new DiskError(`the directory ${typed} is not empty`);
  parent.removeDirectory(name);
}
