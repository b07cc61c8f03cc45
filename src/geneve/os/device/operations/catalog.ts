import { MODE, STATUS as BITS, directionOf, typeAskedBy } from '../../../calls/pab';
import { FLOAT_SIZE, encodeFloat, floatOf } from '../../../calls/radix100';
import { SECTOR_SIZE, bytesOf, resized } from '../../../storage/bytes';
import {
  FLAG,
  emptyHeader,
  isProgram,
  isProtected,
  isVariable,
  programSize,
  type FileHeader,
} from '../../../storage/files/tiFile';
import { fullYear, stampFields, type TimeStamp } from '../../../storage/files/timeStamp';
import { unlessRefused } from '../../../storage/storageError';
import type { Directory, VolumeFile } from '../../../storage/volume';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { OpenFile, OpenFileState } from '../openFiles';
import type { Procedure, Work } from '../request';
import { closingOnError } from './close';
import { endBits, typeBits } from './entries';
import { takeSlot } from './open';
import { STEP } from './steps';

// A directory read as a file of internal, fixed records.

const NUMBERS = 15;
const SHORT_RECORD = 38;
const TYPE = { volume: 0, program: 5, directory: 6, emulate: 7 } as const;
/** What STATUS makes of a directory: protected, internal, variable. */
const DIRECTORY_FLAGS = FLAG.protected | FLAG.internal | FLAG.variable;
const FLOPPY_CATALOG_END = 128;

interface Entry {
  name: string;
  numbers: number[];
  /** Of a file. */
  flags?: number;
}

export const OPEN_CATALOG: Procedure<DiskRequest> = {
  steps: [STEP.lookUpDirectory, STEP.checkAttributes, STEP.takeSlot],
  *run(disk) {
    const { pab, driver } = disk;
    yield STEP.lookUpDirectory;
    const directory = disk.directory();
    disk.requireClosed(directory);

    yield STEP.checkAttributes;
    const recordLength = pab.recordLength || driver.catalogLengths[0];
    const isCatalogMode = typeAskedBy(pab).flags === FLAG.internal && directionOf(pab.mode) === 'input';
    if (!isCatalogMode || !driver.catalogLengths.includes(recordLength)) {
      const lengths = [0, ...driver.catalogLengths].join(' or ');
      throw new DeviceError(
        ERROR.badAttribute,
        `${disk.path} is a directory, which opens as INT/FIX for input, with length ${lengths}`,
      );
    }

    yield STEP.takeSlot;
    takeSlot(disk, directory, { ...emptyHeader({ flags: FLAG.internal, recordLength }), flags: DIRECTORY_FLAGS });
    Object.assign(pab, { record: 0, recordLength });
  },
};

export const READ_CATALOG: Procedure<DiskRequest> = {
  steps: [STEP.findOpen, STEP.catalogRecord, STEP.copyOut],
  *run(disk) {
    yield STEP.findOpen;
    const open = disk.requireOpen();
    yield* closingOnError(disk, open, readRecord(disk, open));
  },
};

export const WRITE_CATALOG: Procedure<DiskRequest> = {
  steps: [STEP.findOpen],
  *run(disk) {
    yield STEP.findOpen;
    disk.openFiles.release(disk.requireOpen(), 'an earlier error has closed it');
    throw new DeviceError(ERROR.illegalOperation, 'a catalog can only be read');
  },
};

export const DIRECTORY_STATUS: Procedure<DiskRequest> = {
  steps: [STEP.lookUpDirectory, STEP.status],
  *run(disk) {
    yield STEP.lookUpDirectory;
    const directory = disk.driver.statusIgnoresPath ? disk.volume.directory(disk.target.directories) : disk.directory();
    const open = directory && disk.openFile(directory);
    if (!open) disk.requireSlot();
    yield STEP.status;
    if (open) disk.pab.status = openStatus(disk, open);
    else disk.pab.status = directory ? typeBits({ flags: DIRECTORY_FLAGS }) : BITS.missing;
  },
};

/** Both drivers treat the catalog as a file, with what they happen to have: the entry read last, or no records. */
function openStatus(disk: DiskRequest, { state }: OpenFile): number {
  const { pab, driver } = disk;
  if (driver.catalog === 'hard disk') return pab.record === 0 && !(pab.mode & MODE.variable) ? endBits(disk) : 0;
  return typeBits(state.header) | (!isVariable(state.header) && pab.record >= FLOPPY_CATALOG_END ? endBits(disk) : 0);
}

function* readRecord(disk: DiskRequest, { state }: OpenFile): Work {
  const { pab, driver } = disk;
  yield STEP.catalogRecord;
  pab.count = driver.trustsPabLength ? state.header.recordLength : pab.recordLength;
  const { name, numbers, flags } = entryAt(disk, state.listing, pab.record);
  if (flags !== undefined) state.header = { ...state.header, flags };
  const floats = Array.from({ length: NUMBERS }, (_, n) => [FLOAT_SIZE, ...encodeFloat(floatOf(numbers[n] ?? 0))]);
  const record = Uint8Array.of(name.length, ...bytesOf(name), ...floats.flat());

  yield STEP.copyOut;
  disk.request.writeBuffer(resized(record, Math.min(pab.count || SHORT_RECORD, SECTOR_SIZE)));
  state.record = ++pab.record;
}

function entryAt(disk: DiskRequest, listing: OpenFileState['listing'], record: number): Entry {
  const directory = disk.directory();
  const { files = [], directories = [] } = listing ?? {};
  if (record === 0) return headerEntry(disk, directory);

  const fileName = files.at(record - 1);
  // An entry that cannot be read, or has gone since OPEN, is listed all the same.
  if (fileName !== undefined)
    return fileEntry(
      disk,
      fileName,
      unlessRefused(() => directory.find(fileName)),
    );

  const name = directories.at(record - 1 - files.length);
  if (name !== undefined)
    return directoryEntry(disk, name, disk.volume.directory([...disk.target.directories, name])?.created ?? 0);
  // A folder may hold more than a directory does, and its catalog still ends with an empty name.
  if (record <= Math.max(disk.driver.lastCatalogRecord, files.length + directories.length + 1))
    return { name: '', numbers: [] };
  throw new DeviceError(ERROR.pastEnd, `a catalog has no record ${record}; its entries end at the first empty name`);
}

function headerEntry(disk: DiskRequest, directory: Directory): Entry {
  const { volume, driver, target } = disk;
  const { total, free, unit } = volume.space();
  if (driver.catalog === 'floppy')
    return { name: volume.label, numbers: [TYPE.volume, total - Math.max(unit, 2), free] };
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
  const size = isFloppy ? (programSize(header) << 16) >> 16 : programSize(header);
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
  const floppyYear = month === 0 ? 0 : fullYear(year, 1987);
  return [second, minute, hour, day, month, driver.catalog === 'floppy' ? floppyYear : fullYear(year)];
}
