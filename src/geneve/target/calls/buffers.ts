import { MODE, operationOf, type Pab } from '../../calls/pab';
import type { Machine } from '../../machine/machine';
import { PAGE_SIZE, pageOf } from '../../machine/memory/pages';
import { NAME_LENGTH, SECTOR_SIZE } from '../../storage/bytes';
import type { System } from '../systems/system';

/** What BREAD and BWRITE move with a count of 0, on a floppy. */
const HEADER_SIZE = 18;
const VRAM_MASK = 0x1ffff;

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
  const asked = pab.count & 0xffff;
  const header = asked > 0 || pab.name.endsWith('.') || after?.error ? 0 : HEADER_SIZE;
  // Afterwards the count is that of the sectors not moved.
  const blocks = Math.max(0, asked - ((after?.count ?? 0) & 0xffff)) * SECTOR_SIZE + header;
  switch (operationOf(pab)) {
    case 'READ':
      return { length: after ? (after.error ? 0 : after.count) : pab.recordLength, filled: true };
    case 'WRITE':
      return { length: pab.mode & MODE.variable ? pab.count & 0xffff : pab.recordLength, filled: false };
    case 'LOAD': {
      const size = after && (after.error ? 0 : (after.record & 0xff) * 0x10000 + after.recordLength);
      return { length: size ?? Math.min(pab.count, 1), filled: true };
    }
    case 'SAVE':
      return { length: pab.name.endsWith('.') ? 0 : pab.count, filled: false };
    case 'BREAD':
      return { length: blocks, filled: true };
    case 'BWRITE':
      return { length: blocks, filled: false };
    case 'RENAME':
      return { length: NAME_LENGTH, filled: false };
    default:
      return { length: 0, filled: false };
  }
}

/** Looks at a byte of a PAB's buffer, in VRAM or in the running task's pages. A page that it lacks reads as 0. */
export function peekBuffer(pab: Pab, offset: number, machine: Machine, system: System): number {
  const address = pab.buffer + offset;
  if (pab.memory) return machine.vdp.peekVram(address & VRAM_MASK);
  const page = system.physicalPage(pageOf(address));
  return page === undefined ? 0 : machine.memory.peekPhysical(page * PAGE_SIZE + (address % PAGE_SIZE));
}
