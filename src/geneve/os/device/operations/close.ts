import { directionOf, MODE } from '../../../calls/pab';
import { isVariable } from '../../../storage/files/tiFile';
import { unlessRefused } from '../../../storage/storageError';
import { asDeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { OpenFile } from '../openFile';
import type { Procedure, Work } from '../request';
import { STEP } from './steps';

export const CLOSE: Procedure<DiskRequest> = {
  steps: [STEP.findOpen, STEP.writeEntry, STEP.freeSlot],
  *run(disk) {
    yield STEP.findOpen;
    const open = disk.requireOpen();
    yield* closingOnError(disk, open, writeEntryStep(disk, open));
    yield STEP.freeSlot;
    if (open.state.changed) disk.warn(`${disk.path} was closed in input mode, so what was last written to it is lost.`);
    disk.openFiles.release(open, 'it has been closed');
  },
};

export const RESTORE: Procedure<DiskRequest> = {
  steps: [STEP.findOpen, STEP.writeEntry, STEP.rewind],
  *run(disk) {
    const { pab } = disk;
    yield STEP.findOpen;
    const open = disk.requireOpen();
    yield* closingOnError(disk, open, writeEntryStep(disk, open));
    yield STEP.rewind;
    if (!(pab.mode & (MODE.variable | MODE.relative))) pab.record = 0;
    Object.assign(open.state, { offset: 0, record: pab.mode & MODE.variable ? 0 : pab.record });
  },
};

/** Any error in the work on an open file closes it. */
export function* closingOnError(disk: DiskRequest, open: OpenFile, work: Work): Work {
  try {
    yield* work;
  } catch (error) {
    const { code } = asDeviceError(error);
    unlessRefused(() => writeEntry(disk, open));
    disk.openFiles.release(
      open,
      code === ERROR.pastEnd ? 'going past its end has closed it' : 'an earlier error has closed it',
    );
    throw error;
  }
}

function* writeEntryStep(disk: DiskRequest, open: OpenFile): Work {
  yield STEP.writeEntry;
  writeEntry(disk, open);
}

/** MDOS also stamps a file that was opened for update and only read. Here it is left untouched. */
function writeEntry(disk: DiskRequest, open: OpenFile): void {
  const { driver, pab, request } = disk;
  if (directionOf(pab.mode) === 'input' || !open.state.changed) return;
  const { file } = open;
  const { header, reached } = open.state;
  open.writeBuffer();
  const kept = Math.max(header.records, reached);
  if (driver.trimsAtClose && isVariable(header) && kept < file.header.sectors) file.shrink(kept);
  const losesEnd = driver.goesByMode && isVariable(header) && !(pab.mode & MODE.variable);
  if (losesEnd) {
    disk.warn(`The mode lacks the variable bit, so the ${driver.name} driver does not note where ${disk.path} ends.`);
  }
  const { eofOffset } = losesEnd ? file.header : header;
  file.update({ records: header.records, eofOffset, flags: header.flags | driver.changedFlag, updated: request.now });
  open.state.changed = false;
  disk.changed(file);
}
