import { basename, dirname, extname, join, resolve } from 'pathe';
import { isValidName, labelFor, whyInvalid } from '../geneve/storage/conversion/hostNames';
import { HostWriter } from '../geneve/storage/drives/hostWriter';
import { stampOf } from '../geneve/storage/files/timeStamp';
import {
  blankFloppy,
  driveSectors,
  FLOPPY_GEOMETRIES,
  formatHardDisk,
  hardDiskGeometry,
  LARGEST_HARD_DISK_MB,
  USUAL_FLOPPY,
  USUAL_HARD_DISK_MB,
  type FloppyGeometry,
} from '../geneve/storage/fileSystem/blankDisks';
import { decodeChd, emptyChd } from '../geneve/storage/image/chd';
import { readImageFile } from '../geneve/storage/image/decodeImage';
import { filledImage } from '../geneve/storage/image/diskImage';
import { SectorDisk } from '../geneve/storage/image/sectorDisk';
import { localTime } from './nodeClock';
import { nodeFiles } from './nodeFiles';
import { RunLog } from './undo/runLog';

/** A floppy, or a hard disk's megabytes. */
export type DiskSize = FloppyGeometry | number;

const CHD_SUFFIXES = ['.chd', '.hd'];
const TRACK_DUMP_SUFFIXES = ['.hfe', '.dtk'];
const HARD_DISK_SUFFIXES = [...CHD_SUFFIXES, '.raw', '.hdd'];

export const SIZES = `${Object.keys(FLOPPY_GEOMETRIES).join(', ')}, or 1M to ${LARGEST_HARD_DISK_MB}M for a hard disk`;

export function parseSize(text: string): DiskSize | undefined {
  const megabytes = Number(/^(\d+)MB?$/i.exec(text)?.[1]);
  if (megabytes >= 1 && megabytes <= LARGEST_HARD_DISK_MB) return megabytes;
  return Object.entries(FLOPPY_GEOMETRIES).find(([name]) => name === text.toLowerCase())?.[1];
}

interface NewImageFlags {
  size?: DiskSize;
  name?: string;
  force?: boolean;
}

/** Makes an empty image. Replacing a file counts as a run, so it can be undone. */
export function newImage(typed: string, flags: NewImageFlags): void {
  const given = resolve(typed);
  const exists = nodeFiles.stat(given) !== undefined;
  if (exists && !flags.force) throw new Error(`${typed} exists; --force replaces it`);
  const path = exists ? nodeFiles.realPath(given) : join(nodeFiles.realPath(dirname(given)), basename(given));
  const bytes = blankDisk(typed, flags).encode();
  const old = exists ? readImageFile(nodeFiles, path) : undefined;
  new HostWriter(nodeFiles, new RunLog()).replace(path, old, bytes);
}

/** The image's name gives what the flags leave open. */
function blankDisk(path: string, flags: NewImageFlags): SectorDisk {
  const suffix = extname(path).toLowerCase();
  if (TRACK_DUMP_SUFFIXES.includes(suffix)) throw new Error(`${path}: ${suffix} images are only read; name it .dsk`);
  const label = flags.name ?? labelFor(basename(path, extname(path)));
  if (!isValidName(label)) throw new Error(whyInvalid(label));
  const size = flags.size ?? (HARD_DISK_SUFFIXES.includes(suffix) ? USUAL_HARD_DISK_MB : USUAL_FLOPPY);
  const isChd = CHD_SUFFIXES.includes(suffix);
  if (typeof size === 'number') return hardDisk(label, size, isChd);
  if (isChd) throw new Error(`${path}: a CHD holds a hard disk; give a size such as 20M, or name it .dsk`);
  return blankFloppy(label, size);
}

function hardDisk(label: string, megabytes: number, asChd: boolean): SectorDisk {
  const geometry = hardDiskGeometry(megabytes);
  const disk = new SectorDisk(asChd ? decodeChd(emptyChd(geometry)) : filledImage(driveSectors(geometry), 0));
  formatHardDisk(disk, label, geometry, stampOf(localTime()));
  return disk;
}
