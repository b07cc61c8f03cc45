import { operationOf, type Operation, type Pab } from '../../calls/pab';
import { hex } from '../../hex';
import { printable } from '../../storage/bytes';
import { DeviceError, ERROR } from './deviceError';
import { DiskRequest } from './diskRequest';
import { NO_DRIVE_STATUS } from './drivers';
import { NoDrive, portOf, resolveName, type Target } from './names';
import { READ_BLOCKS, READ_HEADER, WRITE_BLOCKS, WRITE_HEADER } from './operations/blocks';
import { DIRECTORY_STATUS, OPEN_CATALOG, READ_CATALOG, WRITE_CATALOG } from './operations/catalog';
import { CLOSE, RESTORE } from './operations/close';
import { DELETE_DIRECTORY, MAKE_DIRECTORY, NOT_FOR_DIRECTORIES, RENAME_DIRECTORY } from './operations/directories';
import { DELETE, PROTECT, RENAME, SCRATCH, STATUS } from './operations/entries';
import { FORMAT, geometryAskedBy } from './operations/format';
import { OPEN } from './operations/open';
import { portProcedure } from './operations/ports';
import { LOAD, SAVE } from './operations/programs';
import { READ_DEVICE, WRITE_DEVICE } from './operations/rawSectors';
import { READ, WRITE } from './operations/records';
import { STEP } from './operations/steps';
import type { Procedure, Request } from './request';

type DiskProcedure = Procedure<DiskRequest>;

/** `directory` is for a name that ends in a dot, `header` for a count of 0. */
const ON_DISKS: Record<Operation, { file: DiskProcedure; directory?: DiskProcedure; header?: DiskProcedure }> = {
  OPEN: { file: OPEN, directory: OPEN_CATALOG },
  CLOSE: { file: CLOSE },
  READ: { file: READ, directory: READ_CATALOG },
  WRITE: { file: WRITE, directory: WRITE_CATALOG },
  RESTORE: { file: RESTORE },
  LOAD: { file: LOAD, directory: NOT_FOR_DIRECTORIES },
  SAVE: { file: SAVE, directory: MAKE_DIRECTORY },
  DELETE: { file: DELETE, directory: DELETE_DIRECTORY },
  SCRATCH: { file: SCRATCH },
  STATUS: { file: STATUS, directory: DIRECTORY_STATUS },
  BREAD: { file: READ_BLOCKS, directory: READ_DEVICE, header: READ_HEADER },
  BWRITE: { file: WRITE_BLOCKS, directory: WRITE_DEVICE, header: WRITE_HEADER },
  PROTECT: { file: PROTECT, directory: NOT_FOR_DIRECTORIES },
  RENAME: { file: RENAME, directory: RENAME_DIRECTORY },
  FORMAT: { file: FORMAT },
};

/** From here on, opcodes belong to the subprograms of GPL mode, and a native call does nothing. */
const FIRST_SUBPROGRAM = 0x10;

const UNKNOWN_OPCODE: DiskProcedure = {
  steps: [STEP.refuse],
  *run(disk) {
    const reason = `${hex(disk.pab.opcode, 2)} is no opcode; they run from >00 to >0E`;
    yield STEP.refuse;
    if (disk.pab.opcode < FIRST_SUBPROGRAM) throw new DeviceError(ERROR.illegalOperation, reason);
    disk.warn(`${reason}. MDOS reports no error.`);
  },
};

/** What a PAB asks to be done. `watch` is told of the drive that its name leads to. */
export function procedureFor(pab: Pab, watch: (target: Target) => void): Procedure<Request> {
  const port = portOf(pab.name);
  if (port) return portProcedure(port.device, port.switches, pab);
  const procedure = diskProcedureFor(pab);
  return {
    steps: [STEP.resolve, ...procedure.steps],
    *run(request) {
      yield STEP.resolve;
      const target = resolve(request);
      watch(target);
      yield* procedure.run(new DiskRequest(request, target));
    },
  };
}

function diskProcedureFor(pab: Pab): DiskProcedure {
  const operation = operationOf(pab);
  if (!operation) return UNKNOWN_OPCODE;
  const { file, directory = file, header = file } = ON_DISKS[operation];
  if (/[.\x80-\xff]$/.test(pab.name)) return directory;
  return (pab.count & 0xffff) === 0 ? header : file;
}

function resolve({ pab, notes, surroundings }: Request): Target {
  try {
    const target = resolveName(surroundings.drives, pab.name);
    const { device, driver, drive, mark } = target;
    if (mark) {
      pab.name = pab.name.slice(0, mark.index) + String.fromCharCode(mark.byte) + pab.name.slice(mark.index + 1);
    }
    notes.set('device', () => ({
      value: `${device}, ${driver.name} driver, ${printable(drive.path ?? 'scratch disk')}`,
    }));
    return target;
  } catch (error) {
    if (error instanceof NoDrive) {
      pab.status = NO_DRIVE_STATUS[error.device.slice(0, 3)] ?? pab.status;
      if (operationOf(pab) === 'FORMAT') pab.count = geometryAskedBy(pab).sides << 16;
    }
    throw error;
  }
}
