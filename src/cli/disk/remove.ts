import { FLAG, isProtected } from '../../geneve/storage/files/tiFile';
import { DiskError, changeDisk, directoryOf, partsOf } from './openDisk';

export function remove(path: string, names: string[], { force }: { force?: boolean }): void {
  changeDisk(path, (volume) => {
    for (const name of names) {
      const parts = partsOf(volume, name);
      const own = parts.at(-1) ?? '';
      const parent = directoryOf(volume, parts.slice(0, -1));
      const file = name.endsWith('.') ? undefined : parent.find(own);
      if (file) {
        if (isProtected(file.header) && !force) throw new DiskError(`${name} is protected; --force removes it`);
        file.update({ flags: file.header.flags & ~FLAG.protected });
        parent.remove(own);
        continue;
      }
      const directory = parts.length > 0 ? volume.directory(parts) : undefined;
      if (!directory) throw new DiskError(`there is no file or directory ${name}`);
      if (directory.fileNames().length + directory.directoryNames().length > 0)
        throw new DiskError(`the directory ${name} is not empty`);
      parent.removeDirectory(own);
    }
  });
}
