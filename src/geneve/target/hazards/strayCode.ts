import { hex } from '../../hex';
import type { Machine } from '../../machine/machine';
import { isRam } from '../../machine/memory/pages';
import type { ProgramMap } from '../code/programMap';
import type { Hazard } from './hazard';

/** Explains an illegal opcode: either the word is no instruction, or there is no memory at the address at all. */
export function strayCodeHazard(address: number, opcode: number, machine: Machine, program: ProgramMap): Hazard {
  const at = program.here(address);
  if (at.page !== undefined && !isRam(at.page)) {
    const text =
      `The program goes on at ${hex(address)}, in unmapped memory: ` +
      `that window shows physical page ${hex(at.page, 2)}, which is not RAM.`;
    return { kind: 'unmappedMemory', text, back: 2 };
  }
  const entry = program.entryAt(at);
  let text = `Illegal opcode ${hex(opcode)} at ${hex(address)}.`;
  if (entry) text += entry.kind === 'code' ? ' This code has been overwritten.' : ' The program has run into its data.';
  // Where there is no source to show, the instruction that led here says more.
  return { kind: 'illegalOpcode', text, back: entry || program.index.entries.length === 0 ? 1 : 2 };
}
