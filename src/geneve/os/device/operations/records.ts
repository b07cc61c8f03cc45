import { counted } from '../../../../common/counted';
import { MODE } from '../../../calls/pab';
import { hex } from '../../../hex';
import { getWord, joinBytes, SECTOR_SIZE, sectorsFor } from '../../../storage/bytes';
import { endsSector, fitsInSector, fixedRecordOffset, putVariableRecord } from '../../../storage/files/records';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { OpenFile } from '../openFile';
import type { Procedure, Work } from '../request';
import { closingOnError } from './close';
import { STEP } from './steps';

// The drivers go by the mode byte of each call, not by the type or the direction that the file was opened with.

const EXTENDED_FAULT = 'MDOS 7.45 garbles records of the extended format that run on into the next sector.';

type Transfer = (disk: DiskRequest, open: OpenFile) => Work;

function* transfer(disk: DiskRequest, fixed: Transfer, variable: Transfer): Work {
  yield STEP.findOpen;
  const open = disk.requireOpen();
  if (open.state.header.extended && !disk.driver.movesExtendedRecords) {
    disk.warn(`The ${disk.driver.name} driver moves no records of more than 255 bytes, and reports no error.`);
    if (disk.pab.mode & MODE.variable) return;
  }
  yield* closingOnError(disk, open, (disk.pab.mode & MODE.variable ? variable : fixed)(disk, open));
}

export const READ: Procedure<DiskRequest> = {
  steps: [STEP.findOpen, STEP.locate, STEP.copyOut],
  run: (disk) => transfer(disk, readFixed, readVariable),
};

export const WRITE: Procedure<DiskRequest> = {
  steps: [STEP.findOpen, STEP.allocate, STEP.locate, STEP.copyIn],
  run: (disk) => transfer(disk, writeFixed, writeVariable),
};

/** Where the PAB's fixed record lies. Sets the count. */
function placeFixed(disk: DiskRequest, { state }: OpenFile, mustExist: boolean) {
  const { pab, driver, path } = disk;
  const { header } = state;
  if (driver.countsFixedEarly) pab.count = pab.recordLength;
  if (pab.record >= driver.firstIllegalRecord) {
    throw new DeviceError(
      ERROR.pastEnd,
      `the ${driver.name} driver takes record numbers below ${hex(driver.firstIllegalRecord)}`,
    );
  }
  if (mustExist && pab.record >= header.records) {
    throw new DeviceError(
      ERROR.pastEnd,
      `${path} has ${counted(header.records, 'record')}, the PAB asks for number ${pab.record}; the file is now closed`,
    );
  }
  pab.count = pab.recordLength;
  if (header.extended && !driver.movesExtendedRecords) return { offset: 0, length: 0 };
  const length = driver.trustsPabLength ? pab.recordLength : header.recordLength;
  if (header.extended) disk.warn(EXTENDED_FAULT);
  const spacing = header.extended || length === 0 || length > SECTOR_SIZE ? header.recordLength : length;
  return {
    offset: fixedRecordOffset({ ...header, recordLength: spacing }, pab.record),
    length: Math.min(length, spacing),
  };
}

function* readFixed(disk: DiskRequest, open: OpenFile): Work {
  yield STEP.locate;
  const { offset, length } = placeFixed(disk, open, true);
  const record = open.readBytes(offset, length);
  yield STEP.copyOut;
  disk.request.writeBuffer(record);
  open.state.record = ++disk.pab.record;
}

function* writeFixed(disk: DiskRequest, open: OpenFile): Work {
  yield STEP.allocate;
  const { offset, length } = placeFixed(disk, open, false);
  allocate(disk, open, offset + Math.max(length, 1));
  yield STEP.locate;
  open.load(Math.floor(offset / SECTOR_SIZE));
  yield STEP.copyIn;
  open.writeBytes(offset, disk.request.readBuffer(length));
  const { state } = open;
  state.record = ++disk.pab.record;
  state.header = { ...state.header, records: Math.max(state.header.records, state.record) };
  state.changed = true;
}

function allocate(disk: DiskRequest, open: OpenFile, bytes: number): void {
  disk.requireWritable();
  // A folder that will refuse the change says so now, rather than at CLOSE.
  if (!open.state.changed) open.file.update({});
  open.file.grow(sectorsFor(bytes));
}

const nextSectorStart = (offset: number) => sectorsFor(offset) * SECTOR_SIZE;

function* readVariable(disk: DiskRequest, open: OpenFile): Work {
  const { state } = open;
  yield STEP.locate;
  if (disk.driver.clearsCount) disk.pab.count = 0;
  const { extended } = state.header;
  const atEndMark = () => endsSector(open.load(Math.floor(state.offset / SECTOR_SIZE)), state.offset % SECTOR_SIZE);
  if (!extended && state.offset < open.end && atEndMark()) state.offset = nextSectorStart(state.offset);
  if (state.offset >= open.end) {
    throw new DeviceError(ERROR.pastEnd, `${disk.path} has no more records; the file is now closed`);
  }

  const start = state.offset + (extended ? 2 : 1);
  const stated = extended ? getWord(open.readBytes(state.offset, 2), 0) : open.readBytes(state.offset, 1)[0];
  const length = extended ? stated : Math.min(stated, nextSectorStart(start) - start);
  if (extended && nextSectorStart(state.offset + 1) < start + length) disk.warn(EXTENDED_FAULT);
  const record = open.readBytes(start, length);
  yield STEP.copyOut;
  disk.request.writeBuffer(record);
  disk.pab.count = length;
  advance(open, start + length);
}

function* writeVariable(disk: DiskRequest, open: OpenFile): Work {
  const { state } = open;
  const { extended } = state.header;
  yield STEP.allocate;
  const length = variableLength(disk, extended);
  const start =
    extended || fitsInSector(state.offset % SECTOR_SIZE, length) ? state.offset : nextSectorStart(state.offset);
  const end = start + (extended ? 2 : 1) + length;
  allocate(disk, open, end);
  yield STEP.locate;
  // As in MDOS, a record that moves on to the next sector leaves the old ones in this sector standing.
  const sector = Math.floor(start / SECTOR_SIZE);
  if (start % SECTOR_SIZE === 0) open.begin(sector);
  else open.load(sector);
  yield STEP.copyIn;
  const record = disk.request.readBuffer(length);
  if (extended) open.writeBytes(start, joinBytes([Uint8Array.of(length >> 8, length), record]));
  else open.edit(sector, (bytes) => putVariableRecord(bytes, start % SECTOR_SIZE, record));
  state.header = { ...state.header, records: sectorsFor(end), eofOffset: end % SECTOR_SIZE };
  advance(open, end);
}

function variableLength({ pab, driver }: DiskRequest, extended: boolean): number {
  const count = pab.count & 0xffff;
  if (extended) return count;
  if (driver.checksCount && count > driver.longestPlainVariable) {
    throw new DeviceError(ERROR.file, `a record of ${count} bytes does not fit into a sector; the file is now closed`);
  }
  return count & 0xff;
}

function advance({ state }: OpenFile, offset: number): void {
  state.offset = offset;
  if (state.record !== undefined) state.record++;
}
