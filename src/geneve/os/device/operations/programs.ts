import { counted } from '../../../../common/counted';
import { hex } from '../../../hex';
import { SECTOR_SIZE } from '../../../storage/bytes';
import { isProgram, programHeader, programSize, typeName } from '../../../storage/files/tiFile';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { Procedure } from '../request';
import { STEP } from './steps';

export const LOAD: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.checkSize, STEP.readSectors],
  *run(disk) {
    const { pab, request } = disk;
    yield STEP.lookUp;
    checkLimit(disk);
    const { file } = disk.requireFile();

    yield STEP.checkSize;
    if (!isProgram(file.header)) {
      throw new DeviceError(ERROR.badAttribute, `the file is ${typeName(file.header)}, LOAD takes a PROGRAM`);
    }
    const size = programSize(file.header);
    pab.record = size >> 16;
    pab.recordLength = size & 0xffff;
    if (size > pab.count) {
      const problem = `the file has ${counted(size, 'byte')}, the buffer takes ${pab.count}`;
      if (!seemsToFit(disk, size)) throw new DeviceError(ERROR.noRoom, problem);
      disk.warn(`LOAD overruns its buffer, and the ${disk.driver.name} driver does not notice: ${problem}.`);
    }

    yield STEP.readSectors;
    for (let at = 0; at < size; at += SECTOR_SIZE) {
      request.writeBuffer(file.read(at / SECTOR_SIZE).subarray(0, size - at), at);
    }
  },
};

/** L8/LOADSAV is content if either word of the size fits, and takes the memory type for part of the buffer's size. */
function seemsToFit({ pab, driver }: DiskRequest, size: number): boolean {
  return (
    driver.comparesSizeLoosely &&
    (size >> 16 < ((pab.memory << 8) | (pab.count >> 16)) || (size & 0xffff) <= (pab.count & 0xffff))
  );
}

export const SAVE: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.create, STEP.allocate, STEP.writeSectors],
  *run(disk) {
    const { pab, request } = disk;
    yield STEP.lookUp;
    checkLimit(disk);
    const { directory, file: old } = disk.lookUp();
    disk.requireUnprotected(old);

    yield STEP.create;
    const header = programHeader(pab.count);
    const { now } = request;
    const file = disk.create(directory, { ...header, created: old?.header.created ?? now, updated: now });
    try {
      yield STEP.allocate;
      file.grow(header.sectors);
      yield STEP.writeSectors;
      // The last sector too is filled from memory, beyond the count.
      for (let n = 0; n < header.sectors; n++) file.write(n, request.readBuffer(SECTOR_SIZE, n * SECTOR_SIZE));
    } finally {
      disk.changed(file);
    }
  },
};

function checkLimit({ pab, driver }: DiskRequest): void {
  if (pab.count < driver.programLimit) return;
  throw new DeviceError(ERROR.file, `the ${driver.name} driver takes a count below ${hex(driver.programLimit)}`);
}
