import { sameBytes, SECTOR_SIZE } from '../../../storage/bytes';
import { FLOPPY_VIB } from '../../../storage/fileSystem/floppyLayout';
import { layoutOf } from '../../../storage/fileSystem/layoutOf';
import type { SectorDisk } from '../../../storage/image/sectorDisk';
import { StorageError } from '../../../storage/storageError';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { Target } from '../names';
import type { Procedure } from '../request';
import { moveSectors } from './blocks';
import { STEP } from './steps';

// BREAD and BWRITE on a device's own sectors, whatever file system it holds.

export const READ_DEVICE: Procedure<DiskRequest> = {
  steps: [STEP.readSectors],
  *run(disk) {
    yield STEP.readSectors;
    const sectors = sectorsOf(disk);
    const { directories, driver } = disk.target;
    const name = driver.subdirectoriesAreDisks ? directories.at(-1) : undefined;
    moveSectors(disk, false, (n, offset) => {
      checkReach(disk, sectors, n);
      disk.request.writeBuffer(name === undefined ? sectors.read(n) : asSubdirectory(sectors, name, n), offset);
    });
  },
};

/** A floppy's subdirectory looks like a disk of its own. */
function asSubdirectory(sectors: SectorDisk, name: string, n: number): Uint8Array {
  const layout = layoutOf(sectors);
  const root = layout.root();
  if (n === 0) return sectors.read(0).slice().fill(0, FLOPPY_VIB.subdirectories, FLOPPY_VIB.map);
  return sectors.read(
    n === root.index ? (layout.subdirectories(root).find((record) => record.name === name)?.index ?? n) : n,
  );
}

export const WRITE_DEVICE: Procedure<DiskRequest> = {
  steps: [STEP.writeSectors],
  *run(disk) {
    const { drive } = disk.target;
    yield STEP.writeSectors;
    const sectors = sectorsOf(disk);
    const refusal = rawWriteRefusal(disk.target);
    if (refusal) throw refusal;
    moveSectors(disk, false, (n, offset) => {
      checkReach(disk, sectors, n);
      disk.requireWritable();
      const bytes = disk.request.readBuffer(SECTOR_SIZE, offset);
      // MDOS's COPY writes sector 0 back as it was, to see whether the disk is write-protected.
      if (drive.isFolder && sameBytes(bytes, sectors.peek(n))) return;
      if (drive.isFolder) {
        throw new StorageError('protected', `${disk.target.device} is a folder, whose sectors can only be read`);
      }
      sectors.write(n, bytes);
      afterRawWrite(disk);
    });
  },
};

/** The error for a name ending in a dot whose sectors the driver does not write. */
export function rawWriteRefusal({ driver, directories }: Target): DeviceError | undefined {
  if (!driver.subdirectoriesAreDisks || directories.length === 0) return undefined;
  return new DeviceError(ERROR.writeProtected, "a subdirectory's sectors can only be read");
}

export function hasSectors({ driver, directories }: Target): boolean {
  return driver.hasRawSectors && (driver.subdirectoriesAreDisks || directories.length <= 1);
}

function sectorsOf(disk: DiskRequest): SectorDisk {
  const { target } = disk;
  if (target.directories.length > 0) disk.directory();
  if (!hasSectors(target)) {
    throw new DeviceError(ERROR.illegalOperation, `the ${target.driver.name} driver has no sectors for ${disk.path}`);
  }
  return target.drive.disk();
}

function checkReach({ driver, target }: DiskRequest, { sectorCount }: SectorDisk, n: number): void {
  if (n < sectorCount) return;
  const code = n > 0xffff && sectorCount <= 0xffff ? ERROR.noRoom : driver.pastDevice;
  throw new DeviceError(code, `${target.device} has ${sectorCount} sectors, the call reaches number ${n}`);
}

function afterRawWrite(disk: DiskRequest): void {
  for (const open of disk.openFiles.all) open.forgetFile();
  disk.changed();
}
