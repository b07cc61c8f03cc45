import { MODE, operationOf, type Pab } from '../../calls/pab';
import type { Machine } from '../../machine/machine';
import { inPage, pageOf } from '../../machine/memory/pages';
import { NAME_LENGTH, SECTOR_SIZE } from '../../storage/bytes';
import { SPACES } from '../addressSpaces';
import type { System } from '../systems/system';

/** What BREAD and BWRITE move with a count of 0, on a floppy. */
const FILE_HEADER_SIZE = 18;

export interface BufferUse {
  length: number;
  /** The call stores into the buffer. */
  filled: boolean;
}

/**
 * How much of its buffer a device call uses. What READ and LOAD will fill depends on the file: before the call, this
 * gives a whole record for the one and, since capacities are often overstated, a single byte for the other.
 */
export function bufferUse(pab: Pab, after?: Pab): BufferUse {
  switch (operationOf(pab)) {
    case 'READ':
      return { length: after?.error ? 0 : (after?.count ?? pab.recordLength), filled: true };
    case 'WRITE':
      return { length: pab.mode & MODE.variable ? shortCount(pab) : pab.recordLength, filled: false };
    case 'LOAD':
      return { length: after ? loadedSize(after) : Math.min(pab.count, 1), filled: true };
    case 'SAVE':
      return { length: pab.name.endsWith('.') ? 0 : pab.count, filled: false };
    case 'BREAD':
      return { length: blockBytes(pab, after), filled: true };
    case 'BWRITE':
      return { length: blockBytes(pab, after), filled: false };
    case 'RENAME':
      return { length: NAME_LENGTH, filled: false };
    default:
      return { length: 0, filled: false };
  }
}

/** Only LOAD and SAVE use the top byte of the count. */
function shortCount({ count }: Pab): number {
  return count & 0xffff;
}

/** LOAD returns it in the three bytes that end with the record length. */
function loadedSize({ error, record, recordLength }: Pab): number {
  return error ? 0 : (record & 0xff) * 0x10000 + recordLength;
}

function blockBytes(pab: Pab, after: Pab | undefined): number {
  const sectors = shortCount(pab);
  if (sectors === 0) return pab.name.endsWith('.') || after?.error ? 0 : FILE_HEADER_SIZE;
  // Afterwards the count is that of the sectors not moved.
  return Math.max(0, sectors - (after ? shortCount(after) : 0)) * SECTOR_SIZE;
}

/** Looks at a byte of a PAB's buffer, in VRAM or in the running task's pages. A page that it lacks reads as 0. */
export function peekBuffer(pab: Pab, offset: number, machine: Machine, system: System): number {
  const address = pab.buffer + offset;
  if (pab.memory) return machine.vdp.peekVram(address % SPACES.vram.size);
  const page = system.physicalPage(pageOf(address));
  return page === undefined ? 0 : machine.memory.peekPhysical(inPage(page, address));
}
