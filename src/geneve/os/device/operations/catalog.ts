import { STATUS as BITS, directionOf, MODE, typeAskedBy } from '../../../calls/pab';
import { encodeFloat, FLOAT_SIZE, floatOf } from '../../../calls/radix100';
import { bytesOf, resized, SECTOR_SIZE } from '../../../storage/bytes';
import { emptyHeader, FLAG, isVariable } from '../../../storage/files/tiFile';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { OpenFile } from '../openFile';
import type { Procedure, Work } from '../request';
import { entryAt } from './catalogEntries';
import { closingOnError } from './close';
import { endBits, typeBits } from './entries';
import { takeSlot } from './open';
import { STEP } from './steps';

// A directory read as a file of internal, fixed records.

const NUMBERS = 15;
const SHORT_RECORD = 38;
/** What STATUS makes of a directory: protected, internal, variable. */
const DIRECTORY_FLAGS = FLAG.protected | FLAG.internal | FLAG.variable;
const FLOPPY_CATALOG_END = 128;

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
    const { directory, open } = disk.lookUpForStatus();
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
