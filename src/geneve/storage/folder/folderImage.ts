import {
  FLOPPY_GEOMETRIES,
  blankFloppy,
  blankHardDisk,
  floppySectors,
  hardDiskGeometry,
} from '../fileSystem/blankDisks';
import { ImageVolume } from '../fileSystem/imageVolume';
import type { SectorDisk } from '../image/sectorDisk';
import { unlessRefused } from '../storageError';
import { readWholeFile, writeWholeFile, type Volume } from '../volume';

/** A whole tree of sources is not read for the sake of one sector. */
const DEPTH = { floppy: 1, 'hard disk': 3 } as const;

/**
 * A disk with the files of a folder, for programs that read sectors. `leftOut` names the files and directories that
 * did not fit or could not be read.
 */
export function imageOfFolder(folder: Volume, kind: keyof typeof DEPTH): { disk: SectorDisk; leftOut: string[] } {
  const { total, free } = folder.space();
  const { dsdd, dsdd80, dshd80 } = FLOPPY_GEOMETRIES;
  const geometry = [dsdd, dsdd80].find((size) => floppySectors(size) > total - free) ?? dshd80;
  const disk =
    kind === 'floppy' ? blankFloppy(folder.label, geometry) : blankHardDisk(folder.label, hardDiskGeometry(10));
  const image = new ImageVolume(disk);
  const leftOut: string[] = [];

  const attempt = (path: string[], copy: () => void): boolean => {
    const before = disk.save();
    const copied = unlessRefused(() => (copy(), true)) ?? false;
    if (!copied) {
      disk.restore(before);
      leftOut.push(path.join('.'));
    }
    return copied;
  };

  const pending: string[][] = [[]];
  for (const path of pending) {
    const [from, to] = [folder.directory(path), image.directory(path)];
    if (!from || !to) continue;
    for (const name of unlessRefused(() => from.fileNames()) ?? []) {
      attempt([...path, name], () => {
        const file = from.find(name);
        if (file) writeWholeFile(to, readWholeFile(name, file));
      });
    }
    for (const name of unlessRefused(() => from.directoryNames()) ?? []) {
      if (path.length >= DEPTH[kind]) leftOut.push([...path, name].join('.'));
      else if (attempt([...path, name], () => to.makeDirectory(name, 0))) pending.push([...path, name]);
    }
  }
  return { disk, leftOut };
}
