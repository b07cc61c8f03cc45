import { addressingMode, fieldOf, FIELDS, isGeneral, type Operand } from './formats';
import { INSTRUCTIONS, type Instruction } from './instructions';
import { signedByte } from './words';

export interface Decoded {
  readonly instruction: Instruction;
  readonly operands: readonly Operand[];
  /** In bytes. */
  readonly length: number;
}

/** How many opcodes an instruction has. Its fields are the low bits, so they follow one another. */
function opcodeCount(instruction: Instruction): number {
  return 1 << instruction.operands.reduce((bits, kind) => bits + FIELDS[kind].bits, 0);
}

/** For each opcode, its place in INSTRUCTIONS, or -1. */
const INDEX = new Int8Array(0x10000).fill(-1);
INSTRUCTIONS.forEach((each, index) => INDEX.fill(index, each.opcode, each.opcode + opcodeCount(each)));

/** Undefined for an illegal opcode, on which the TMS9995 takes the MID trap. */
export function instructionOf(opcode: number): Instruction | undefined {
  const index = INDEX[opcode & 0xffff];
  return index < 0 ? undefined : INSTRUCTIONS[index];
}

/** The inverse of `encode`. Reads only the instruction's own words. */
export function decode(readWord: (address: number) => number, address: number): Decoded | undefined {
  const opcode = readWord(address);
  const instruction = instructionOf(opcode);
  if (!instruction) return undefined;

  let length = 2;
  const nextWord = () => {
    const word = readWord((address + length) & 0xffff);
    length += 2;
    return word;
  };
  const operands = instruction.operands.map((kind): Operand => {
    const field = fieldOf(opcode, kind);
    if (kind === 'immediate') return nextWord();
    if (kind === 'displacement' || kind === 'cruBit') return signedByte(field);
    if (kind === 'cruCount') return field || 16;
    if (!isGeneral(kind)) return field;
    const mode = addressingMode(field);
    const register = field & 15;
    return mode === 'symbolic' || mode === 'indexed' ? { mode, register, address: nextWord() } : { mode, register };
  });
  return { instruction, operands, length };
}
