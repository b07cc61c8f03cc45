import { counted } from '../../../../common/counted';
import type { Pab } from '../../../calls/pab';
import { joinBytes, SECTOR_SIZE } from '../../../storage/bytes';
import { decodeHeaderBlock, encodeHeaderBlock, HEADER_BLOCK_SIZE } from '../../../storage/files/tiFile';
import { unlessRefused } from '../../../storage/storageError';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { Driver } from '../drivers';
import type { Procedure } from '../request';
import { updateTime } from './entries';
import { STEP } from './steps';

// BREAD and BWRITE on a file.

/** The sectors that a BREAD or BWRITE asks for. */
export function blocksAskedBy(pab: Pab, driver: Driver): { first: number; count: number } {
  return { first: pab.record + (driver.hasOffsetHighByte ? pab.status << 16 : 0), count: pab.count & 0xffff };
}

/** Moves the sectors that the PAB asks for. Whether or not `move` fails, the PAB then says how far it came. */
export function moveSectors(
  disk: DiskRequest,
  advanceByRest: boolean,
  move: (sector: number, offset: number) => void,
): void {
  const { pab, driver } = disk;
  const { first, count } = blocksAskedBy(pab, driver);
  let done = 0;
  try {
    for (; done < count; done++) move(first + done, done * SECTOR_SIZE);
  } finally {
    pab.buffer = (pab.buffer + (advanceByRest ? count - done : done) * SECTOR_SIZE) & 0xffffff;
    pab.record = (first + done) & 0xffff;
    if (driver.hasOffsetHighByte) pab.status = (first + done) >> 16;
    pab.count -= done;
  }
}

export const READ_BLOCKS: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.readSectors],
  *run(disk) {
    yield STEP.lookUp;
    const { file } = disk.requireFile();
    yield STEP.readSectors;
    moveSectors(disk, disk.driver.advancesByRest, (sector, offset) => {
      if (sector >= file.header.sectors) throw pastEnd(disk, file.header.sectors, sector);
      disk.request.writeBuffer(file.read(sector), offset);
    });
  },
};

export const WRITE_BLOCKS: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.allocate, STEP.writeSectors],
  *run(disk) {
    const { driver, request } = disk;
    const { first, count } = blocksAskedBy(disk.pab, driver);
    yield STEP.lookUp;
    const { file } = disk.requireFile();
    disk.requireWritable();
    file.update({ updated: updateTime(disk, file) });
    try {
      if (driver.blockWritesExtend && first + count > file.header.sectors) {
        yield STEP.allocate;
        unlessRefused(() => file.grow(first + count));
        if (first >= file.header.sectors) {
          return disk.warn(
            `BWRITE wrote nothing to ${disk.path}, for lack of room. The ${driver.name} driver reports no error.`,
          );
        }
      }
      yield STEP.writeSectors;
      moveSectors(disk, driver.advancesByRest, (sector, offset) => {
        if (sector < file.header.sectors) return file.write(sector, request.readBuffer(SECTOR_SIZE, offset));
        throw driver.blockWritesExtend
          ? new DeviceError(ERROR.noRoom, 'the disk is full')
          : pastEnd(disk, file.header.sectors, sector);
      });
    } finally {
      disk.changed(file);
    }
  },
};

function pastEnd({ path }: DiskRequest, sectors: number, sector: number): DeviceError {
  return new DeviceError(ERROR.pastEnd, `${path} has ${counted(sectors, 'sector')}, the call reaches number ${sector}`);
}

export const READ_HEADER: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.copyOut],
  *run(disk) {
    yield STEP.lookUp;
    const { header } = disk.requireFile().file;
    yield STEP.copyOut;
    const block = joinBytes([encodeHeaderBlock(header), Uint8Array.of(header.sectors >> 16, header.records >> 16)]);
    disk.request.writeBuffer(block.subarray(0, disk.driver.headerBlockSize));
  },
};

export const WRITE_HEADER: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.create, STEP.allocate],
  *run(disk) {
    const { driver, pab } = disk;
    yield STEP.lookUp;
    const { directory, file: old } = disk.lookUp();
    if (driver.createsLikeOpen) disk.requireUnprotected(old);

    yield STEP.create;
    const block = disk.request.readBuffer(driver.headerBlockSize);
    const [highSectors = 0, highRecords = 0] = block.subarray(HEADER_BLOCK_SIZE);
    const header = decodeHeaderBlock(block, ((highSectors & 0x0f) << 4) | (highRecords & 0x0f));
    const file = disk.create(directory, header);
    try {
      yield STEP.allocate;
      file.grow(header.sectors);
    } finally {
      if (driver.createsLikeOpen) pab.count += file.header.sectors;
      disk.changed(file);
    }
  },
};
