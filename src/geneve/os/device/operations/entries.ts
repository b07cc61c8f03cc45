import { STATUS as BITS, MODE } from '../../../calls/pab';
import { quote } from '../../../calls/parameters';
import { getName, NAME_LENGTH } from '../../../storage/bytes';
import { FLAG, type FileHeader } from '../../../storage/files/tiFile';
import type { VolumeFile } from '../../../storage/volume';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { OpenFile } from '../openFile';
import type { Procedure } from '../request';
import { STEP } from './steps';

// The operations that touch only a file's directory entry.

export const DELETE: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.remove],
  *run(disk) {
    yield STEP.lookUp;
    const directory = disk.directory();
    const open = disk.openFile(directory);
    if (open) disk.openFiles.release(open, 'DELETE has closed it');
    disk.requireSlot();
    const file = disk.find(directory);
    if (!file) return;
    disk.requireUnprotected(file);

    yield STEP.remove;
    disk.requireWritable();
    directory.remove(disk.target.file);
    disk.changed();
  },
};

export const SCRATCH: Procedure<DiskRequest> = {
  steps: [STEP.refuse],
  *run({ driver }) {
    yield STEP.refuse;
    throw new DeviceError(driver.scratch, 'no driver can remove a single record');
  },
};

export const STATUS: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.status],
  *run(disk) {
    yield STEP.lookUp;
    const { directory, open } = disk.lookUpForStatus();
    const header = open?.state.header ?? (directory && disk.find(directory)?.header);

    yield STEP.status;
    disk.pab.status = header ? typeBits(header) | (open && isAtEnd(disk, open) ? endBits(disk) : 0) : BITS.missing;
  },
};

export function typeBits({ flags }: Pick<FileHeader, 'flags'>): number {
  const bit = (flag: number, status: number) => (flags & flag ? status : 0);
  return (
    bit(FLAG.protected, BITS.protected) |
    bit(FLAG.internal, BITS.internal) |
    bit(FLAG.program, BITS.program) |
    bit(FLAG.variable, BITS.variable)
  );
}

export function endBits({ volume }: DiskRequest): number {
  return BITS.atEnd | (volume.isFull() ? BITS.full : 0);
}

function isAtEnd({ pab, driver }: DiskRequest, open: OpenFile): boolean {
  const { header, offset } = open.state;
  const isVariable = driver.goesByMode ? pab.mode & MODE.variable : header.flags & FLAG.variable;
  if (isVariable) return offset >= open.end;
  return driver.endIncludesBeyond ? pab.record >= header.records : pab.record === header.records;
}

export const PROTECT: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.changeEntry],
  *run(disk) {
    const { driver, pab } = disk;
    yield STEP.lookUp;
    const { directory, file } = disk.lookUp();
    if (!file && driver.protectMissing) throw disk.missing(directory, driver.protectMissing);
    if (!file) return;

    yield STEP.changeEntry;
    disk.requireWritable();
    const flags = (file.header.flags & ~FLAG.protected) | (pab.mode ? FLAG.protected : 0);
    if (flags === file.header.flags) return;
    file.update({ flags, updated: updateTime(disk, file) });
    disk.changed(file);
  },
};

export const RENAME: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.copyIn, STEP.changeEntry],
  *run(disk) {
    const { driver, pab, target } = disk;
    yield STEP.lookUp;
    const { directory, file } = disk.requireFile();

    yield STEP.copyIn;
    const name = newName(disk);
    if (driver.renamesInTwoPasses) pab.recordLength = 0xffff;
    if (driver.renamesInTwoPasses && directory.keyOf(name) === directory.keyOf(target.file)) return;
    if (directory.find(name)) throw new DeviceError(driver.renameTaken, `there is already a file ${quote(name)}`);

    yield STEP.changeEntry;
    disk.requireWritable();
    directory.rename(target.file, name, updateTime(disk, file));
    disk.changed();
  },
};

/** MDOS takes any ten bytes. A blank name is refused here, since it makes a damaged directory. */
export function newName(disk: DiskRequest): string {
  const name = getName(disk.request.readBuffer(NAME_LENGTH), 0);
  const advice = 'the buffer must hold ten characters, padded with blanks, with no length byte and no path';
  if (name === '') throw new DeviceError(ERROR.badAttribute, `the new name is blank: ${advice}`);
  if (/[^!-\-/-~]/.test(name)) {
    disk.warn(`RENAME gives the name ${quote(name)}, by which a program may not find it again: ${advice}.`);
  }
  return name;
}

export function updateTime({ driver, request }: DiskRequest, file: VolumeFile): number {
  return driver.stampsEveryChange ? request.now : file.header.updated;
}
