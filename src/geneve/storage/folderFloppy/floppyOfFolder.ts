import { printable } from '../bytes';
import { blankFloppy, FLOPPY_GEOMETRIES, floppySectors } from '../fileSystem/blankDisks';
import { ImageVolume } from '../fileSystem/imageVolume';
import { FILES_PER_DIRECTORY } from '../fileSystem/layout';
import type { SectorDisk } from '../image/sectorDisk';
import { StorageError } from '../storageError';
import { copyFile, type Directory, type Volume } from '../volume';

const { dsdd, dsdd80 } = FLOPPY_GEOMETRIES;
const NAMES_SHOWN = 5;
const kilobytes = (sectors: number) => `${Math.ceil(sectors / 4)} KB`;

/**
 * A floppy with a folder's files, and with such of its subfolders as fit: of 360 KB if that leaves half of it free, and
 * otherwise of 720 KB. Throws, naming `path`, if the folder's own files do not fit.
 */
export function floppyOfFolder(folder: Volume, path: string): { disk: SectorDisk; warnings: string[] } {
  const root = folder.directory([]);
  if (!root) throw new Error(`${path}: the folder cannot be read`);
  const { total, free } = folder.space();
  const tooLarge = (cause: string) =>
    new Error(`${path} is too large for a floppy: ${cause}. Mount a smaller folder or a disk image.`);
  const tooMuch = `its files take about ${kilobytes(total - free)}, and a floppy holds ${kilobytes(floppySectors(dsdd80))}`;
  const count = root.fileNames().length;
  if (count > FILES_PER_DIRECTORY) throw tooLarge(`it has ${count} files, and a floppy holds ${FILES_PER_DIRECTORY}`);
  // Sizes on the host are only a guess, for text changes its length on the way.
  if (total - free > 2 * floppySectors(dsdd80)) throw tooLarge(tooMuch);

  const small = fill(blankFloppy(folder.label, dsdd, path), folder);
  const roomy = small?.leftOut.length === 0 && 2 * new ImageVolume(small.disk).space().free >= floppySectors(dsdd);
  const large = roomy ? undefined : fill(blankFloppy(folder.label, dsdd80, path), folder);
  const made = large ?? small;
  if (!made) throw tooLarge(tooMuch);
  const warnings = made.unreadable.map((cause) => `${cause}; it is not on the floppy`);
  if (made.leftOut.length > 0) {
    const more = made.leftOut.length - NAMES_SHOWN;
    const names = printable(made.leftOut.slice(0, NAMES_SHOWN).join(', ')) + (more > 0 ? ` and ${more} more` : '');
    warnings.push(`${path}: a floppy has room for three small subdirectories, on one level; left out are ${names}`);
  }
  return { disk: made.disk, warnings };
}

/** Undefined if the top folder's files do not fit. */
function fill(disk: SectorDisk, folder: Volume) {
  const floppy = new ImageVolume(disk);
  const [leftOut, unreadable]: string[][] = [[], []];
  const copyDirectory = (path: string[]) => {
    const [from, to] = [folder.directory(path), floppy.directory(path)];
    if (from && to) unreadable.push(...copyFiles(from, to));
  };

  if (!disk.attempt(() => copyDirectory([]))) return undefined;
  for (const name of folder.directory([])?.directoryNames() ?? []) {
    const fits = disk.attempt(() => {
      floppy.directory([])?.makeDirectory(name, 0);
      copyDirectory([name]);
    });
    if (!fits) leftOut.push(name);
    else leftOut.push(...(folder.directory([name])?.directoryNames() ?? []).map((inner) => `${name}.${inner}`));
  }
  return { disk, leftOut, unreadable };
}

/** Returns what was wrong with the files that could not be read. Throws when the floppy is full. */
function copyFiles(from: Directory, to: Directory): string[] {
  return from.fileNames().flatMap((name) => {
    try {
      copyFile(from, to, name);
      return [];
    } catch (error) {
      if (error instanceof StorageError && error.kind === 'damaged') return error.message;
      throw error;
    }
  });
}
