import {
  blankFloppy,
  blankHardDisk,
  FLOPPY_GEOMETRIES,
  floppySectors,
  hardDiskGeometry,
  USUAL_HARD_DISK_MB,
} from '../fileSystem/blankDisks';
import { ImageVolume } from '../fileSystem/imageVolume';
import type { SectorDisk } from '../image/sectorDisk';
import { unlessRefused } from '../storageError';
import { copyFile, type Volume } from '../volume';

/** A whole tree of sources is not read for the sake of one sector. */
const DEPTH = { floppy: 1, 'hard disk': 3 } as const;

/** A disk with the files of a folder, for programs that read sectors. What does not fit or cannot be read is left out. */
export function imageOfFolder(folder: Volume, kind: keyof typeof DEPTH): SectorDisk {
  const disk =
    kind === 'floppy' ? floppyFor(folder) : blankHardDisk(folder.label, hardDiskGeometry(USUAL_HARD_DISK_MB));
  const image = new ImageVolume(disk);
  const pending: string[][] = [[]];
  for (const path of pending) {
    const [from, to] = [folder.directory(path), image.directory(path)];
    if (!from || !to) continue;
    for (const name of unlessRefused(() => from.fileNames()) ?? []) disk.attempt(() => copyFile(from, to, name));
    if (path.length >= DEPTH[kind]) continue;
    for (const name of unlessRefused(() => from.directoryNames()) ?? []) {
      if (disk.attempt(() => to.makeDirectory(name, 0))) pending.push([...path, name]);
    }
  }
  return disk;
}

function floppyFor(folder: Volume): SectorDisk {
  const { total, free } = folder.space();
  const { dsdd, dsdd80, dshd80 } = FLOPPY_GEOMETRIES;
  return blankFloppy(folder.label, [dsdd, dsdd80].find((size) => floppySectors(size) > total - free) ?? dshd80);
}
