import { counted } from '../../../../common/counted';
import type { Pab } from '../../../calls/pab';
import {
  FLOPPY_FILL,
  floppySectors,
  sectorsPerTrack,
  type FloppyGeometry,
} from '../../../storage/fileSystem/blankDisks';
import { FLOPPY_VIB, floppySizeIn } from '../../../storage/fileSystem/floppyLayout';
import type { SectorDisk } from '../../../storage/image/sectorDisk';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { Procedure } from '../request';
import { STEP } from './steps';

/** What a controller leaves in the sectors of a double-density track. */
const DOUBLE_DENSITY_FILL = 0xd7;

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
    if (target.drive.isFolder) {
      throw new DeviceError(ERROR.device, `${target.device} is a folder, which cannot be formatted`);
    }
    const { tracks, sides, density } = geometry;
    if (tracks < 1 || tracks > 80 || sides < 1 || sides > 2 || density < 1 || density > 3) {
      throw new DeviceError(
        ERROR.device,
        `no drive has ${counted(tracks, 'track')}, ${counted(sides, 'side')} and density ${density}`,
      );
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

export function geometryAskedBy({ buffer, record }: Pab): FloppyGeometry {
  return { tracks: buffer >> 16, density: record >> 8, sides: record & 0xff };
}

/** The drive is taken to be of the kind that made the mounted image. */
function tracksOfDrive({ image }: SectorDisk): number {
  const vib = image.sector(0);
  return vib && floppySizeIn(vib) !== undefined && vib[FLOPPY_VIB.tracks] <= 40 ? 40 : 80;
}
