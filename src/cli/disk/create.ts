import { basename, dirname, extname, join, resolve } from 'pathe';
import { NAME_LENGTH } from '../../geneve/storage/bytes';
import { isValidName, labelFor } from '../../geneve/storage/conversion/hostNames';
import { HostWriter } from '../../geneve/storage/drives/hostWriter';
import { localStampOf } from '../../geneve/storage/files/timeStamp';
import {
  FLOPPY_GEOMETRIES,
  LARGEST_HARD_DISK_MB,
  blankFloppy,
  driveSectors,
  formatHardDisk,
  hardDiskGeometry,
  type FloppyGeometry,
} from '../../geneve/storage/fileSystem/blankDisks';
import { decodeChd, emptyChd } from '../../geneve/storage/image/chd';
import { readImageFile } from '../../geneve/storage/image/decodeImage';
import { filledImage } from '../../geneve/storage/image/diskImage';
import { SectorDisk } from '../../geneve/storage/image/sectorDisk';
import { nodeFiles } from '../../host/nodeFiles';
import { RunLog } from '../../host/undo/runLog';

/** A floppy, or a hard disk's megabytes. */
export type DiskSize = FloppyGeometry | number;

const CHD_SUFFIXES = ['.chd', '.hd'];
const HARD_DISK_SUFFIXES = [...CHD_SUFFIXES, '.raw', '.hdd'];
const USUAL_HARD_DISK_MB = 10;

export const SIZES = `${Object.keys(FLOPPY_GEOMETRIES).join(', ')}, or 1M to ${LARGEST_HARD_DISK_MB}M for a hard disk`;

export function parseSize(text: string): DiskSize | undefined {
  const megabytes = Number(/^(\d+)MB?$/i.exec(text)?.[1]);
  if (megabytes >= 1 && megabytes <= LARGEST_HARD_DISK_MB) return megabytes;
  return Object.entries(FLOPPY_GEOMETRIES).find(([name]) => name === text.toLowerCase())?.[1];
}

export function create(typed: string, flags: { size?: DiskSize; name?: string; force?: boolean }): void {
  const given = resolve(typed);
  const exists = nodeFiles.stat(given) !== undefined;
  if (exists && !flags.force) throw new Error(`${typed} exists; --force replaces it`);
  const path = exists ? nodeFiles.realPath(given) : join(nodeFiles.realPath(dirname(given)), basename(given));
  const suffix = extname(given).toLowerCase();
  const label = flags.name ?? labelFor(basename(given, extname(given)));
  if (!isValidName(label))
    throw new Error(
      `"${label}" cannot be a volume's name, which has 1 to ${NAME_LENGTH} characters and no blank or dot`,
    );
  const size = flags.size ?? (HARD_DISK_SUFFIXES.includes(suffix) ? USUAL_HARD_DISK_MB : FLOPPY_GEOMETRIES.dsdd);
  if (suffix === '.hfe') throw new Error(`${typed}: HFE images are only read`);
  if (typeof size !== 'number' && CHD_SUFFIXES.includes(suffix))
    throw new Error(`${typed}: a CHD holds a hard disk; give a size such as 20M`);
  const disk =
    typeof size === 'number' ? hardDisk(label, size, CHD_SUFFIXES.includes(suffix)) : blankFloppy(label, size);
  new HostWriter(nodeFiles, new RunLog()).replace(
    path,
    exists ? readImageFile(nodeFiles, path) : undefined,
    disk.encode(),
  );
}

function hardDisk(label: string, megabytes: number, asChd: boolean): SectorDisk {
  const geometry = hardDiskGeometry(megabytes);
  const disk = new SectorDisk(asChd ? decodeChd(emptyChd(geometry)) : filledImage(driveSectors(geometry), 0));
  formatHardDisk(disk, label, geometry, localStampOf(Date.now()));
  return disk;
}
