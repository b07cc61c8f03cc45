// What the records of a catalog say.
import { signedWord } from '../../../isa/words';
import { FLAG, isProgram, isProtected, isVariable, programSize, type FileHeader } from '../../../storage/files/tiFile';
import { fullYear, stampFields, type TimeStamp } from '../../../storage/files/timeStamp';
import { unlessRefused } from '../../../storage/storageError';
import type { Directory, VolumeFile } from '../../../storage/volume';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { OpenFileState } from '../openFile';

const TYPE = { volume: 0, program: 5, directory: 6, emulate: 7 } as const;
/** The floppy driver takes the two digits of a year to be this one or later. */
const FLOPPY_FIRST_YEAR = 1987;

interface Entry {
  name: string;
  numbers: number[];
  /** Of a file. */
  flags?: number;
}

export function entryAt(disk: DiskRequest, listing: OpenFileState['listing'], record: number): Entry {
  const directory = disk.directory();
  const { files = [], directories = [] } = listing ?? {};
  if (record === 0) return headerEntry(disk, directory);

  const fileName = files.at(record - 1);
  // An entry that cannot be read, or has gone since OPEN, is listed all the same.
  if (fileName !== undefined) {
    const file = unlessRefused(() => directory.find(fileName));
    return fileEntry(disk, fileName, file);
  }

  const name = directories.at(record - 1 - files.length);
  if (name !== undefined) {
    return directoryEntry(disk, name, disk.volume.directory([...disk.target.directories, name])?.created ?? 0);
  }
  // A folder may hold more than a directory does, and its catalog still ends with an empty name.
  if (record <= Math.max(disk.driver.lastCatalogRecord, files.length + directories.length + 1)) {
    return { name: '', numbers: [] };
  }
  throw new DeviceError(ERROR.pastEnd, `a catalog has no record ${record}; its entries end at the first empty name`);
}

function headerEntry(disk: DiskRequest, directory: Directory): Entry {
  const { volume, driver, target } = disk;
  const { total, free, unit } = volume.space();
  if (driver.catalog === 'floppy') {
    return { name: volume.label, numbers: [TYPE.volume, total - Math.max(unit, 2), free] };
  }
  const name = target.directories.at(-1) ?? volume.label;
  if (target.directories.length > 1) return directoryEntry(disk, name, directory.created);
  return { name, numbers: [TYPE.volume, total, free, ...stampNumbers(disk, directory.created)] };
}

function directoryEntry(disk: DiskRequest, name: string, created: TimeStamp): Entry {
  // The floppy driver shifts the size by a byte.
  if (disk.driver.catalog === 'floppy') return { name, numbers: [TYPE.directory, disk.volume.space().unit << 8, 0] };
  return { name, numbers: [TYPE.directory, 2, 0, ...stampNumbers(disk, created)] };
}

function fileEntry(disk: DiskRequest, name: string, file: VolumeFile | undefined): Entry {
  if (!file) return { name, numbers: [TYPE.program] };
  const { header } = file;
  const overhead = unlessRefused(() => file.overhead) ?? 1;
  // The floppy driver rounds up to whole allocation units, of which the overhead is one, and takes a size as a signed word.
  const isFloppy = disk.driver.catalog === 'floppy';
  const size = isFloppy ? signedWord(programSize(header)) : programSize(header);
  const sectors = isFloppy ? Math.ceil(header.sectors / overhead) * overhead : header.sectors;
  const numbers = [
    typeNumber(header) * (isProtected(header) ? -1 : 1),
    sectors + overhead,
    isProgram(header) ? size : header.recordLength,
    ...stampNumbers(disk, header.created),
    ...stampNumbers(disk, header.updated),
  ];
  return { name, numbers, flags: header.flags };
}

function typeNumber(header: FileHeader): number {
  if (header.flags & FLAG.emulate) return TYPE.emulate;
  return isProgram(header) ? TYPE.program : 1 + (isVariable(header) ? 1 : 0) + (header.flags & FLAG.internal ? 2 : 0);
}

function stampNumbers({ driver }: DiskRequest, stamp: TimeStamp): number[] {
  const { second, minute, hour, day, month, year } = stampFields(stamp);
  const floppyYear = month === 0 ? 0 : fullYear(year, FLOPPY_FIRST_YEAR);
  return [second, minute, hour, day, month, driver.catalog === 'floppy' ? floppyYear : fullYear(year)];
}
