import { hex } from '../hex';
import { decode } from './decode';
import type { GeneralOperand, Operand, OperandKind } from './formats';

export interface Disassembly {
  /** Assembles to the same words at the same address: `MOV  @>F100,*R1+`, or `DATA` for an illegal opcode. */
  readonly text: string;
  /** In bytes. */
  readonly length: number;
}

type NameOf = (address: number) => string | undefined;

/** `nameOf` is asked about addresses and jump targets, but not about immediate values, which may be anything. */
export function disassemble(readWord: (address: number) => number, address: number, nameOf?: NameOf): Disassembly {
  const decoded = decode(readWord, address);
  if (!decoded) return { text: `DATA ${hex(readWord(address))}`, length: 2 };

  const { mnemonic, operands: kinds } = decoded.instruction;
  const operands = decoded.operands.map((operand, index) => operandText(kinds[index], operand, address, nameOf));
  return { text: `${mnemonic.padEnd(4)} ${operands.join(',')}`.trimEnd(), length: decoded.length };
}

function operandText(kind: OperandKind, operand: Operand, address: number, nameOf?: NameOf): string {
  if (typeof operand !== 'number') return generalText(operand, nameOf);
  switch (kind) {
    case 'register':
    case 'destinationRegister':
      return `R${operand}`;
    case 'immediate':
      return hex(operand);
    case 'displacement':
      return jumpText(address, 2 + 2 * operand, nameOf);
    default:
      return String(operand);
  }
}

function jumpText(address: number, distance: number, nameOf?: NameOf): string {
  const target = address + distance;
  // Assemblers call a jump round the end of memory out of range, unless it is written as a distance.
  if (target < 0 || target > 0xffff) return distance < 0 ? `$${distance}` : `$+${distance}`;
  return nameOf?.(target) ?? hex(target);
}

function generalText({ mode, register, address = 0 }: GeneralOperand, nameOf?: NameOf): string {
  switch (mode) {
    case 'register':
      return `R${register}`;
    case 'indirect':
      return `*R${register}`;
    case 'autoIncrement':
      return `*R${register}+`;
    case 'symbolic':
      return `@${nameOf?.(address) ?? hex(address)}`;
    case 'indexed':
      return `@${nameOf?.(address) ?? hex(address)}(R${register})`;
  }
}
