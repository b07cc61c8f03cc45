// The instructions that move, add, compare, mask and shift. Each is a function of its own, so that the JavaScript
// engine compiles it with its memory accesses in line.
import type { Mnemonic } from '../../../isa/instructions';
import {
  CARRY,
  carryAndOverflow,
  compare,
  compareWithZero,
  COMPARISON,
  EQUAL,
  ODD_PARITY,
  OVERFLOW,
  parity,
} from '../../../isa/status';
import { signedWord } from '../../../isa/words';
import type { Cpu, Operation } from '../cpu';
import {
  destinationRegister,
  finishWithStatus,
  sourceByte,
  sourceWord,
  storeByte,
  storeWord,
  tested,
  wordOperand,
} from './steps';

const ARITHMETIC = COMPARISON | CARRY | OVERFLOW;

/** Sets the status by the sum, and returns it. A subtraction adds the complement and a carry. */
function add(cpu: Cpu, a: number, b: number, carry: number): number {
  const sum = a + b + carry;
  cpu.st = (cpu.st & ~ARITHMETIC) | compareWithZero(sum & 0xffff) | carryAndOverflow(a, b, sum);
  return sum & 0xffff;
}

function addToOperand(cpu: Cpu, opcode: number, amount: number): void {
  const address = wordOperand(cpu, opcode);
  storeWord(cpu, address, add(cpu, cpu.readWord(address), amount, 0));
}

function shiftCount(cpu: Cpu, opcode: number): number {
  return (opcode >> 4) & 15 || shiftCountFromR0(cpu);
}

function shiftCountFromR0(cpu: Cpu): number {
  const count = cpu.readWord(cpu.registerAddress(0)) & 15 || 16;
  cpu.time.remaining -= count;
  return count;
}

/** `value` holds what is shifted in above its 16 bits. */
function shiftRight(cpu: Cpu, address: number, value: number, count: number): void {
  const result = (value >> count) & 0xffff;
  cpu.st = (cpu.st & ~(COMPARISON | CARRY)) | compareWithZero(result) | (((value >> (count - 1)) & 1) * CARRY);
  storeWord(cpu, address, result);
}

export const DATA_OPERATIONS = {
  MOV(cpu, opcode) {
    const value = tested(cpu, sourceWord(cpu, opcode));
    storeWord(cpu, wordOperand(cpu, opcode >> 6), value);
  },
  MOVB(cpu, opcode) {
    const value = tested(cpu, sourceByte(cpu, opcode));
    storeByte(cpu, cpu.operandAddress(opcode >> 6, 1), value);
  },
  A(cpu, opcode) {
    const source = sourceWord(cpu, opcode);
    const address = wordOperand(cpu, opcode >> 6);
    storeWord(cpu, address, add(cpu, cpu.readWord(address), source, 0));
  },
  AB(cpu, opcode) {
    const source = sourceByte(cpu, opcode);
    const address = cpu.operandAddress(opcode >> 6, 1);
    storeByte(cpu, address, add(cpu, cpu.readByte(address) << 8, source, 0));
  },
  S(cpu, opcode) {
    const source = sourceWord(cpu, opcode);
    const address = wordOperand(cpu, opcode >> 6);
    storeWord(cpu, address, add(cpu, cpu.readWord(address), source ^ 0xffff, 1));
  },
  SB(cpu, opcode) {
    const source = sourceByte(cpu, opcode);
    const address = cpu.operandAddress(opcode >> 6, 1);
    storeByte(cpu, address, add(cpu, cpu.readByte(address) << 8, source ^ 0xffff, 1));
  },
  SOC(cpu, opcode) {
    const source = sourceWord(cpu, opcode);
    const address = wordOperand(cpu, opcode >> 6);
    storeWord(cpu, address, tested(cpu, cpu.readWord(address) | source));
  },
  SOCB(cpu, opcode) {
    const source = sourceByte(cpu, opcode);
    const address = cpu.operandAddress(opcode >> 6, 1);
    storeByte(cpu, address, tested(cpu, (cpu.readByte(address) << 8) | source));
  },
  SZC(cpu, opcode) {
    const source = sourceWord(cpu, opcode);
    const address = wordOperand(cpu, opcode >> 6);
    storeWord(cpu, address, tested(cpu, cpu.readWord(address) & ~source));
  },
  SZCB(cpu, opcode) {
    const source = sourceByte(cpu, opcode);
    const address = cpu.operandAddress(opcode >> 6, 1);
    storeByte(cpu, address, tested(cpu, (cpu.readByte(address) << 8) & ~source));
  },
  C(cpu, opcode) {
    const source = sourceWord(cpu, opcode);
    finishWithStatus(cpu, COMPARISON, compare(source, sourceWord(cpu, opcode >> 6)));
  },
  CB(cpu, opcode) {
    const source = sourceByte(cpu, opcode);
    finishWithStatus(cpu, COMPARISON | ODD_PARITY, compare(source, sourceByte(cpu, opcode >> 6)) | parity(source));
  },
  COC(cpu, opcode) {
    const bits = sourceWord(cpu, opcode);
    finishWithStatus(cpu, EQUAL, bits & ~cpu.readWord(destinationRegister(cpu, opcode)) ? 0 : EQUAL);
  },
  CZC(cpu, opcode) {
    const bits = sourceWord(cpu, opcode);
    finishWithStatus(cpu, EQUAL, bits & cpu.readWord(destinationRegister(cpu, opcode)) ? 0 : EQUAL);
  },
  XOR(cpu, opcode) {
    const source = sourceWord(cpu, opcode);
    const address = destinationRegister(cpu, opcode);
    storeWord(cpu, address, tested(cpu, cpu.readWord(address) ^ source));
  },

  CLR: (cpu, opcode) => storeWord(cpu, wordOperand(cpu, opcode), 0),
  SETO: (cpu, opcode) => storeWord(cpu, wordOperand(cpu, opcode), 0xffff),
  INC: (cpu, opcode) => addToOperand(cpu, opcode, 1),
  INCT: (cpu, opcode) => addToOperand(cpu, opcode, 2),
  DEC: (cpu, opcode) => addToOperand(cpu, opcode, 0xffff),
  DECT: (cpu, opcode) => addToOperand(cpu, opcode, 0xfffe),
  INV(cpu, opcode) {
    const address = wordOperand(cpu, opcode);
    storeWord(cpu, address, tested(cpu, cpu.readWord(address) ^ 0xffff));
  },
  NEG(cpu, opcode) {
    const address = wordOperand(cpu, opcode);
    storeWord(cpu, address, add(cpu, cpu.readWord(address) ^ 0xffff, 1, 0));
  },
  ABS(cpu, opcode) {
    const address = wordOperand(cpu, opcode);
    const value = cpu.readWord(address);
    cpu.st = (cpu.st & ~ARITHMETIC) | compareWithZero(value) | (value === 0x8000 ? OVERFLOW : 0);
    storeWord(cpu, address, Math.abs(signedWord(value)));
  },
  SWPB(cpu, opcode) {
    const address = wordOperand(cpu, opcode);
    const value = cpu.readWord(address);
    storeWord(cpu, address, ((value & 0xff) << 8) | (value >> 8));
  },

  LI: (cpu, opcode) => storeWord(cpu, cpu.registerAddress(opcode & 15), tested(cpu, cpu.nextWord())),
  AI(cpu, opcode) {
    const address = cpu.registerAddress(opcode & 15);
    storeWord(cpu, address, add(cpu, cpu.readWord(address), cpu.nextWord(), 0));
  },
  ANDI(cpu, opcode) {
    const address = cpu.registerAddress(opcode & 15);
    storeWord(cpu, address, tested(cpu, cpu.readWord(address) & cpu.nextWord()));
  },
  ORI(cpu, opcode) {
    const address = cpu.registerAddress(opcode & 15);
    storeWord(cpu, address, tested(cpu, cpu.readWord(address) | cpu.nextWord()));
  },
  CI(cpu, opcode) {
    finishWithStatus(cpu, COMPARISON, compare(cpu.readWord(cpu.registerAddress(opcode & 15)), cpu.nextWord()));
  },

  SRA(cpu, opcode) {
    const address = cpu.registerAddress(opcode & 15);
    shiftRight(cpu, address, signedWord(cpu.readWord(address)), shiftCount(cpu, opcode));
  },
  SRL(cpu, opcode) {
    const address = cpu.registerAddress(opcode & 15);
    shiftRight(cpu, address, cpu.readWord(address), shiftCount(cpu, opcode));
  },
  SRC(cpu, opcode) {
    const address = cpu.registerAddress(opcode & 15);
    const value = cpu.readWord(address);
    shiftRight(cpu, address, (value << 16) | value, shiftCount(cpu, opcode));
  },
  SLA(cpu, opcode) {
    const address = cpu.registerAddress(opcode & 15);
    const shifted = signedWord(cpu.readWord(address)) << shiftCount(cpu, opcode);
    const result = shifted & 0xffff;
    const overflow = shifted === signedWord(result) ? 0 : OVERFLOW;
    cpu.st = (cpu.st & ~ARITHMETIC) | compareWithZero(result) | ((shifted >> 4) & CARRY) | overflow;
    storeWord(cpu, address, result);
  },
} satisfies Partial<Record<Mnemonic, Operation>>;
