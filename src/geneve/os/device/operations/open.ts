import { directionOf, MODE, typeAskedBy, type Pab } from '../../../calls/pab';
import { SECTOR_SIZE, sectorsFor } from '../../../storage/bytes';
import {
  emptyHeader,
  isProgram,
  isVariable,
  TYPE_FLAGS,
  typeName,
  type FileHeader,
} from '../../../storage/files/tiFile';
import { StorageError } from '../../../storage/storageError';
import type { Directory, VolumeFile } from '../../../storage/volume';
import { DeviceError, ERROR } from '../deviceError';
import type { DiskRequest } from '../diskRequest';
import type { OpenFile } from '../openFile';
import type { Procedure, Work } from '../request';
import { STEP } from './steps';

export const DEFAULT_RECORD_LENGTH = 80;

export const OPEN: Procedure<DiskRequest> = {
  steps: [STEP.lookUp, STEP.checkAttributes, STEP.create, STEP.allocate, STEP.takeSlot],
  *run(disk) {
    const { pab } = disk;
    const direction = directionOf(pab.mode);
    yield STEP.lookUp;
    if (direction === 'append' && !(pab.mode & MODE.variable)) {
      throw new DeviceError(
        ERROR.badAttribute,
        'a file of fixed records cannot be opened for append; use update and a record number',
      );
    }
    const { directory, file: existing } = disk.lookUp();
    if (!existing && direction === 'input') throw disk.missing(directory);

    if (existing) yield STEP.checkAttributes;
    if (direction !== 'input') disk.requireUnprotected(existing);
    const isKept = existing && direction !== 'output';
    if (isKept) checkAttributes(disk, existing.header);
    const file = isKept ? existing : yield* create(disk, directory, existing);

    const reserves = !isKept || (disk.driver.reservesInOldFiles && direction !== 'input');
    const reached = reserves ? yield* reserve(disk, file) : 0;

    yield STEP.takeSlot;
    const open = takeSlot(disk, directory, file.header, file);
    Object.assign(open.state, { changed: !isKept, reached });
    if (direction === 'append') Object.assign(open.state, { offset: open.end, record: undefined });
    pab.record = 0;
    pab.recordLength = file.header.recordLength;
  },
};

/** Without a file, it is the directory's catalog that is opened. */
export function takeSlot(disk: DiskRequest, directory: Directory, header: FileHeader, file?: VolumeFile): OpenFile {
  const open = disk.openFiles.add({
    key: directory.keyOf(disk.target.file),
    name: disk.path,
    device: disk.target.device,
    driver: disk.driver.name,
    mode: disk.pab.mode,
    handle: file?.handle,
    listing: file ? undefined : { files: directory.fileNames(), directories: directory.directoryNames() },
    header,
    offset: 0,
    record: 0,
    reached: 0,
    buffer: undefined,
    changed: false,
  });
  disk.request.notes.set('open file', () => open.describe());
  return open;
}

function checkAttributes({ pab, driver }: DiskRequest, header: FileHeader): void {
  const asked = typeAskedBy(pab);
  const mismatch = (advice = '') =>
    new DeviceError(
      ERROR.badAttribute,
      `the file is ${typeName(header)}, the PAB asks for ${typeName(asked)}${advice}`,
    );
  if (isProgram(header)) throw mismatch('; a program file is read with LOAD');
  if ((header.flags & TYPE_FLAGS) !== asked.flags) throw mismatch();
  if (isVariable(header) && directionOf(pab.mode) === 'append' && header.records > header.sectors) {
    throw new StorageError(
      'damaged',
      `its end is said to lie in sector ${header.records}, but it has ${header.sectors}`,
    );
  }
  if (driver.openGivesLength) pab.count = header.recordLength;
  if (pab.recordLength !== 0 && pab.recordLength !== header.recordLength) throw mismatch();
}

function* create(disk: DiskRequest, directory: Directory, old: VolumeFile | undefined): Work<VolumeFile> {
  const { pab, driver, request } = disk;
  yield STEP.create;
  const type = typeAskedBy({ mode: pab.mode, recordLength: pab.recordLength || DEFAULT_RECORD_LENGTH });
  const extended = type.recordLength > (isVariable(type) ? driver.longestPlainVariable : SECTOR_SIZE - 1);
  const { now } = request;
  const file = disk.create(directory, {
    ...emptyHeader(type, extended),
    created: old?.header.created ?? now,
    updated: now,
  });
  if (driver.openGivesLength) pab.count = type.recordLength;
  return file;
}

/** Makes room for the number of records that the PAB names. Returns the sectors that they take. */
function* reserve(disk: DiskRequest, file: VolumeFile): Work<number> {
  if (disk.pab.record === 0) return 0;
  yield STEP.allocate;
  const sectors = sectorsToReserve(disk.pab, file.header);
  if (sectors > file.header.sectors) disk.requireWritable();
  try {
    file.grow(sectors);
  } catch (error) {
    disk.changed(file);
    throw error;
  }
  return sectors;
}

function sectorsToReserve({ record }: Pab, { extended, recordLength, recordsPerSector }: FileHeader): number {
  return extended ? sectorsFor(record * recordLength) : Math.ceil(record / (recordsPerSector || SECTOR_SIZE));
}
