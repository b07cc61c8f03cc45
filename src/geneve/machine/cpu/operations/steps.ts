// What several kinds of instruction do alike: finding operands, setting the status and storing the result.
import { compareWithZero, COMPARISON, ODD_PARITY, parity } from '../../../isa/status';
import type { Cpu } from '../cpu';

/** The address of a word operand. */
export function wordOperand(cpu: Cpu, field: number): number {
  return cpu.operandAddress(field, 2) & 0xfffe;
}

export function sourceWord(cpu: Cpu, field: number): number {
  return cpu.readWord(wordOperand(cpu, field));
}

/** In the upper half of a word. */
export function sourceByte(cpu: Cpu, field: number): number {
  return cpu.readByte(cpu.operandAddress(field, 1)) << 8;
}

/** The register in bits 6 to 9. */
export function destinationRegister(cpu: Cpu, opcode: number): number {
  return cpu.registerAddress((opcode >> 6) & 15);
}

export function storeWord(cpu: Cpu, address: number, value: number): void {
  cpu.prefetch();
  cpu.writeWord(address, value);
}

/** Stores the upper half of `value`, and sets OP by it. */
export function storeByte(cpu: Cpu, address: number, value: number): void {
  cpu.st = (cpu.st & ~ODD_PARITY) | parity(value);
  cpu.prefetch();
  cpu.writeByte(address, value >> 8);
}

/** Sets L>, A> and EQ by the value, and returns it. */
export function tested(cpu: Cpu, value: number): number {
  cpu.st = (cpu.st & ~COMPARISON) | compareWithZero(value);
  return value;
}

/** Ends an instruction that changes only the status. */
export function finishWithStatus(cpu: Cpu, affected: number, bits: number): void {
  cpu.st = (cpu.st & ~affected) | bits;
  cpu.prefetch();
}
