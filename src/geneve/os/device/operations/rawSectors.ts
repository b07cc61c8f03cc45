import { SECTOR_SIZE, sameBytes } from '../../../storage/bytes';
import { FLOPPY_FILL, floppySectors, sectorsPerTrack } from '../../../storage/fileSystem/blankDisks';
import { FLOPPY_VIB, floppySizeIn } from '../../../storage/fileSystem/floppyLayout';
import { layoutOf } from '../../../storage/fileSystem/layoutOf';
import type { SectorDisk } from '../../../storage/image/sectorDisk';
import { StorageError } from '../../../storage/storageError';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { Target } from '../names';
import type { Procedure } from '../request';
import { moveSectors } from './blocks';
import { STEP } from './steps';

// The operations on a device's own sectors, whatever file system it holds.

/** What a controller leaves in the sectors of a double-density track. */
const DOUBLE_DENSITY_FILL = 0xd7;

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
      if (drive.isFolder)
        throw new StorageError('protected', `${disk.target.device} is a folder, whose sectors can only be read`);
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
  if (!hasSectors(target))
    throw new DeviceError(ERROR.illegalOperation, `the ${target.driver.name} driver has no sectors for ${disk.path}`);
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

export const FORMAT: Procedure<DiskRequest> = {
  steps: [STEP.format],
  *run(disk) {
    const { pab, driver, target } = disk;
    const geometry = geometryAskedBy(pab);
    yield STEP.format;
    if (!driver.formats) throw new DeviceError(ERROR.illegalOperation, `the ${driver.name} driver does not format`);
    if (target.file !== '' || target.directories.length > 0) {
      throw new DeviceError(ERROR.badAttribute, `FORMAT takes the name of a drive alone, such as ${target.device}.`);
    }
    pab.count = geometry.sides << 16;
    disk.requireWritable();
    if (target.drive.isFolder)
      throw new DeviceError(ERROR.device, `${target.device} is a folder, which cannot be formatted`);
    const { tracks, sides, density } = geometry;
    if (tracks < 1 || tracks > 80 || sides < 1 || sides > 2 || density < 1 || density > 3) {
      throw new DeviceError(ERROR.device, `no drive has ${tracks} tracks, ${sides} sides and density ${density}`);
    }
    const sectors = target.drive.disk();
    if (tracks > tracksOfDrive(sectors)) {
      return disk.warn(
        `FORMAT did nothing: ${target.device} holds a disk of 40 tracks, so it is a drive of 40. MDOS reports no error.`,
      );
    }
    for (const open of disk.openFiles.all) {
      if (open.isOn(sectors)) disk.openFiles.release(open, 'FORMAT has wiped its disk');
    }
    sectors.format(floppySectors(geometry), density === 1 ? FLOPPY_FILL : DOUBLE_DENSITY_FILL);
    pab.recordLength = floppySectors(geometry);
    pab.count |= sectorsPerTrack(density) << 8;
    disk.changed();
  },
};

export function geometryAskedBy({ buffer, record }: Pick<DiskRequest['pab'], 'buffer' | 'record'>) {
  return { tracks: buffer >> 16, density: record >> 8, sides: record & 0xff };
}

/** The drive is taken to be of the kind that made the mounted image. */
function tracksOfDrive({ image }: SectorDisk): number {
  const vib = image.sector(0);
  return vib && floppySizeIn(vib) !== undefined && vib[FLOPPY_VIB.tracks] <= 40 ? 40 : 80;
}
