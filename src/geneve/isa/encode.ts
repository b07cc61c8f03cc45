import { FIELDS, type AddressingMode, type Operand } from './formats';
import type { Instruction } from './instructions';

const MODE_BITS: Record<AddressingMode, number> = {
  register: 0x00,
  indirect: 0x10,
  symbolic: 0x20,
  indexed: 0x20,
  autoIncrement: 0x30,
};

/**
 * The opcode, then a word for each address or immediate value in the order of the operands.
 * Values are cut to their fields, so the caller checks ranges. A jump's operand is its displacement.
 */
export function encode(instruction: Instruction, operands: readonly Operand[]): number[] {
  const words = [instruction.opcode];
  instruction.operands.forEach((kind, index) => {
    const operand = operands[index];
    const { shift, bits } = FIELDS[kind];
    if (typeof operand !== 'number') {
      words[0] |= (MODE_BITS[operand.mode] | (operand.register & 15)) << shift;
      if (operand.mode === 'symbolic' || operand.mode === 'indexed') words.push((operand.address ?? 0) & 0xffff);
    } else if (kind === 'immediate') {
      words.push(operand & 0xffff);
    } else {
      words[0] |= (operand & ((1 << bits) - 1)) << shift;
    }
  });
  return words;
}
