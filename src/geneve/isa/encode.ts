import { type AddressingMode, type Operand } from './formats';
import type { Instruction } from './instructions';

/** With a register's number, they make the field of a source or a destination. */
export const MODE_BITS: Record<AddressingMode, number> = {
  register: 0x00,
  indirect: 0x10,
  symbolic: 0x20,
  indexed: 0x20,
  autoIncrement: 0x30,
};

/**
 * The first word of an instruction. Values are cut to their fields, so the caller checks ranges.
 * A jump's operand is its displacement, and a number in the place of a source or a destination is its whole field.
 */
export function encodeOpcode(instruction: Instruction, operands: readonly Operand[]): number {
  let { opcode } = instruction;
  for (let index = 0; index < instruction.fields.length; index++) {
    const operand = operands[index];
    const { shift, bits } = instruction.fields[index];
    const field = typeof operand === 'number' ? operand : MODE_BITS[operand.mode] | (operand.register & 15);
    opcode |= (field & ((1 << bits) - 1)) << shift;
  }
  return opcode;
}
