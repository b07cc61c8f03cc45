import { counted } from '../../../common/counted';
import type { SectorDisk } from '../image/sectorDisk';
import { StorageError } from '../storageError';
import { FloppyLayout, floppySizeIn } from './floppyLayout';
import { HardDiskLayout, hardDiskSizeIn } from './hardDiskLayout';
import type { Layout } from './layout';

/** The sectors of the volume that a disk's first sector describes, if it describes one. */
export function volumeSizeIn(vib: Uint8Array): number | undefined {
  return floppySizeIn(vib) ?? hardDiskSizeIn(vib);
}

/** The file system that is on a disk now. A write to sector 0 can change it. */
export function layoutOf(disk: SectorDisk): Layout {
  const vib = disk.peek(0);
  const size = volumeSizeIn(vib);
  if (size === undefined) throw new StorageError('damaged', 'the disk is not formatted: sector 0 describes no volume');
  if (size > disk.sectorCount) {
    throw new StorageError(
      'damaged',
      `the volume claims ${counted(size, 'sector')}, but the disk has ${disk.sectorCount}`,
    );
  }
  return floppySizeIn(vib) === undefined ? new HardDiskLayout(disk) : new FloppyLayout(disk);
}
