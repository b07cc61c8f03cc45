import { quote } from '../../../calls/parameters';
import { StorageError } from '../../../storage/storageError';
import { isEmpty, type Directory } from '../../../storage/volume';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { Procedure } from '../request';
import { newName } from './entries';
import { STEP } from './steps';

// What SAVE, DELETE and RENAME do to a name that ends in a dot.

/** The directory that holds the one named, and its name there. Undefined for the root. */
function parentOf(disk: DiskRequest): { parent: Directory; name: string } | undefined {
  const { directories } = disk.target;
  const name = directories.at(-1);
  return name === undefined ? undefined : { parent: disk.directory(directories.slice(0, -1)), name };
}

export const MAKE_DIRECTORY: Procedure<DiskRequest> = {
  steps: [STEP.lookUpDirectory, STEP.makeDirectory],
  *run(disk) {
    const { driver } = disk;
    yield STEP.lookUpDirectory;
    disk.requireSlot();
    const place = parentOf(disk);
    if (!place || disk.volume.directory(disk.target.directories)) {
      throw new DeviceError(
        ERROR.badAttribute,
        `${disk.path} is a directory already; a file's name does not end in a dot`,
      );
    }

    yield STEP.makeDirectory;
    disk.requireWritable();
    if (place.parent.directoryNames().length >= driver.mostSubdirectories) {
      throw new DeviceError(
        ERROR.noRoom,
        `the ${driver.name} driver allows ${driver.mostSubdirectories} subdirectories`,
      );
    }
    if (driver.hidesFullDisk && disk.volume.isFull()) {
      return disk.warn(
        `${disk.path} was not made, since the disk is full. The ${driver.name} driver reports no error.`,
      );
    }
    place.parent.makeDirectory(place.name, disk.request.now);
    disk.changed();
  },
};

export const DELETE_DIRECTORY: Procedure<DiskRequest> = {
  steps: [STEP.lookUpDirectory, STEP.remove],
  *run(disk) {
    yield STEP.lookUpDirectory;
    const directory = disk.directory();
    const open = disk.openFile(directory);
    if (open) disk.openFiles.release(open, 'DELETE has closed it');
    const place = parentOf(disk);
    if (!place) throw new DeviceError(ERROR.writeProtected, 'the root directory cannot be deleted');
    if (!isEmpty(directory)) throw new DeviceError(ERROR.writeProtected, `${disk.path} is not empty`);

    yield STEP.remove;
    disk.requireWritable();
    place.parent.removeDirectory(place.name);
    disk.changed();
  },
};

export const RENAME_DIRECTORY: Procedure<DiskRequest> = {
  steps: [STEP.lookUpDirectory, STEP.copyIn, STEP.changeEntry],
  *run(disk) {
    yield STEP.lookUpDirectory;
    disk.requireClosed(disk.directory());
    const place = parentOf(disk);

    yield STEP.copyIn;
    const name = newName(disk);
    if (place && disk.volume.directory([...disk.target.directories.slice(0, -1), name])) {
      throw new DeviceError(ERROR.badAttribute, `there is already a directory ${quote(name)}`);
    }

    yield STEP.changeEntry;
    disk.requireWritable();
    if (place) place.parent.renameDirectory(place.name, name);
    else if (disk.driver.relabels) disk.volume.relabel(name);
    else {
      throw new StorageError(
        'protected',
        "RENAME of a floppy's root is undefined in MDOS; BWRITE of sector 0 relabels it",
      );
    }
    disk.changed();
  },
};

/** LOAD and PROTECT. */
export const NOT_FOR_DIRECTORIES: Procedure<DiskRequest> = {
  steps: [STEP.lookUpDirectory],
  *run(disk) {
    yield STEP.lookUpDirectory;
    disk.directory();
    throw new DeviceError(disk.driver.needsFile, `${disk.path} ends in a dot, so it names a directory`);
  },
};
