// MDOS gives only a number. What is said here is seen from outside: a fact about the drives that fits that number.
import { directionOf, MODE, operationOf, typeAskedBy, type Operation, type Pab } from '../../../calls/pab';
import { asDeviceError, ERROR } from '../../../os/device/deviceError';
import { NoDrive, portOf, resolveName, type Target } from '../../../os/device/names';
import { printable } from '../../../storage/bytes';
import type { Drives } from '../../../storage/drives/drives';
import {
  isProgram,
  isProtected,
  programSize,
  sameType,
  typeName,
  type FileHeader,
} from '../../../storage/files/tiFile';
import { unlessRefused } from '../../../storage/storageError';
import { failedWith } from '../../calls/pabError';
import { FLOPPY_DEVICES } from './floppies';

const ON_OPEN_FILES: readonly (Operation | undefined)[] = ['READ', 'WRITE', 'RESTORE', 'CLOSE'];
const ON_OLD_FILES: readonly (Operation | undefined)[] = ['LOAD', 'BREAD', 'PROTECT', 'RENAME'];

/** A device call that has just returned. */
export interface ReturnedCall {
  before: Pab;
  after: Pab;
  /** Its file was open when it began. */
  wasOpen: boolean;
}

/** Undefined if the call has not failed, or nothing that can be seen accounts for its error. Only looks. */
export function explainFailure(call: ReturnedCall, drives: Drives): string | undefined {
  const { before, after } = call;
  if (!after.error) return undefined;
  if (portOf(before.name) || /^(HDS|SCS|TIP|DSK0)/.test(before.name)) {
    return 'a real MDOS has only floppy drives here';
  }
  try {
    const target = resolveName(drives, before.name);
    return ofOpenFile(call) ?? unlessRefused(() => ofDisk(call, target));
  } catch (thrown) {
    const error = asDeviceError(thrown);
    // Another drive may be MDOS's RAM disk.
    if (error instanceof NoDrive && !FLOPPY_DEVICES.includes(error.device)) return undefined;
    return failedWith(after, error.code) ? error.reason : undefined;
  }
}

function ofOpenFile({ before, after, wasOpen }: ReturnedCall): string | undefined {
  const path = printable(before.name);
  const operation = operationOf(before);
  if (operation === 'READ' && failedWith(after, ERROR.pastEnd)) {
    const missing = before.mode & MODE.variable ? 'more records' : `record ${before.record}`;
    return `${path} has no ${missing}; the file is now closed`;
  }
  if (!failedWith(after, ERROR.file)) return undefined;
  if (ON_OPEN_FILES.includes(operation)) return wasOpen ? undefined : `${path} is not open`;
  return wasOpen ? `${path} was still open` : undefined;
}

function ofDisk({ before, after }: ReturnedCall, { device, drive, directories, file }: Target): string | undefined {
  if (failedWith(after, ERROR.writeProtected) && drive.writeProtection) return drive.writeProtection;
  const volume = drive.volume();
  const directory = volume.directory(directories);
  const header = directory?.find(file)?.header;
  const ofHeader = header && ofFile(before, after, header);
  if (ofHeader) return ofHeader;
  if (failedWith(after, ERROR.noRoom)) return volume.isFull() ? 'the disk is full' : undefined;
  if (!failedWith(after, ERROR.file) || header || file === '') return undefined;
  if (!directory) return `there is no directory ${printable([device, ...directories].join('.'))}`;
  if (!needsOldFile(before)) return undefined;
  const alike = directory.fileNames().find((name) => name.toUpperCase() === file.toUpperCase());
  return `there is no file ${printable(before.name)}${alike ? `, but there is ${printable(alike)}` : ''}`;
}

function ofFile(before: Pab, after: Pab, header: FileHeader): string | undefined {
  const operation = operationOf(before);
  if (failedWith(after, ERROR.writeProtected)) {
    return isProtected(header) ? `${printable(before.name)} is protected` : undefined;
  }
  if (operation === 'LOAD' && failedWith(after, ERROR.noRoom) && programSize(header) > before.count) {
    return `the file has ${programSize(header)} bytes, the buffer ${before.count}`;
  }
  if (!failedWith(after, ERROR.badAttribute)) return undefined;
  if (operation === 'LOAD' && !isProgram(header)) return `the file is ${typeName(header)}, LOAD takes a PROGRAM`;
  // A record length of 0 takes the file's own, and output replaces a file of any type.
  const asked = typeAskedBy({ mode: before.mode, recordLength: before.recordLength || header.recordLength });
  if (operation !== 'OPEN' || directionOf(before.mode) === 'output' || sameType(header, asked)) return undefined;
  return `the file is ${typeName(header)}, the PAB asks for ${typeName(typeAskedBy(before))}`;
}

function needsOldFile(pab: Pab): boolean {
  const operation = operationOf(pab);
  return operation === 'OPEN' ? directionOf(pab.mode) === 'input' : ON_OLD_FILES.includes(operation);
}
