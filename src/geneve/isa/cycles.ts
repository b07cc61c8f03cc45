// Table 9 of the TMS9995 data manual.
import { instructionOf } from './decode';
import { addressingMode, fieldOf, isGeneral, type AddressingMode } from './formats';
import type { Instruction } from './instructions';

const MODE_CYCLES: Record<AddressingMode, number> = {
  register: 0,
  indirect: 1,
  symbolic: 1,
  indexed: 3,
  autoIncrement: 3,
};

/** Entering an interrupt or the MID trap. */
export const TRAP_CYCLES = 14;

/**
 * An instruction's cycles with code, workspace and operands all on chip. Each external byte adds its wait states, and
 * each external word one cycle more. A shift by R0 takes one more cycle for each place, X the cycles of what it
 * executes, and a division that overflows ends early.
 */
export function cyclesOf(opcode: number): number {
  const instruction = instructionOf(opcode);
  if (!instruction) return TRAP_CYCLES;
  let cycles = instruction.cycles + countCycles(instruction, opcode);
  for (const kind of instruction.operands) {
    if (isGeneral(kind)) cycles += MODE_CYCLES[addressingMode(fieldOf(opcode, kind))];
  }
  return cycles;
}

function countCycles({ mnemonic, format }: Instruction, opcode: number): number {
  if (format === 'shift') return fieldOf(opcode, 'shiftCount') || 2;
  if (format !== 'cruMultiBit') return 0;
  const count = fieldOf(opcode, 'cruCount') || 16;
  if (mnemonic === 'LDCR') return 2 * count;
  return count > 8 ? count + 8 : count;
}
