// Multiplication and division. A division that succeeds takes the manual's worst case, whatever its operands.
import type { Mnemonic } from '../../../isa/instructions';
import { compareWithZero, COMPARISON, OVERFLOW } from '../../../isa/status';
import { signedWord } from '../../../isa/words';
import type { Cpu, Operation } from '../cpu';
import { destinationRegister, finishWithStatus, sourceWord, storeWord, tested } from './steps';

// How many cycles sooner a division ends when it overflows.
const DIV_OVERFLOW_SAVING = 22;
const DIVS_OVERFLOW_SAVING = 23;

/** The word after R15 is the second register of its pair. */
function second(address: number): number {
  return (address + 2) & 0xffff;
}

function storePair(cpu: Cpu, address: number, high: number, low: number): void {
  cpu.writeWord(address, high & 0xffff);
  storeWord(cpu, second(address), low & 0xffff);
}

function overflow(cpu: Cpu, saving: number): void {
  cpu.time.refund(saving);
  finishWithStatus(cpu, OVERFLOW, OVERFLOW);
}

export const MULTIPLY_OPERATIONS = {
  MPY(cpu, opcode) {
    const source = sourceWord(cpu, opcode);
    const address = destinationRegister(cpu, opcode);
    const product = Math.imul(source, cpu.readWord(address));
    storePair(cpu, address, product >> 16, product);
  },
  MPYS(cpu, opcode) {
    const source = signedWord(sourceWord(cpu, opcode));
    const address = cpu.registerAddress(0);
    const product = Math.imul(source, signedWord(cpu.readWord(address)));
    cpu.st = (cpu.st & ~COMPARISON) | compareWithZero(Math.sign(product) & 0xffff);
    storePair(cpu, address, product >> 16, product);
  },
  DIV(cpu, opcode) {
    const divisor = sourceWord(cpu, opcode);
    const address = destinationRegister(cpu, opcode);
    const high = cpu.readWord(address);
    if (high >= divisor) return overflow(cpu, DIV_OVERFLOW_SAVING);
    const dividend = high * 0x10000 + cpu.readWord(second(address));
    const quotient = Math.floor(dividend / divisor);
    cpu.st &= ~OVERFLOW;
    storePair(cpu, address, quotient, dividend - quotient * divisor);
  },
  DIVS(cpu, opcode) {
    const divisor = signedWord(sourceWord(cpu, opcode));
    const address = cpu.registerAddress(0);
    const dividend = (cpu.readWord(address) << 16) | cpu.readWord(second(address));
    const quotient = Math.trunc(dividend / divisor);
    if (divisor === 0 || quotient < -0x8000 || quotient > 0x7fff) return overflow(cpu, DIVS_OVERFLOW_SAVING);
    cpu.st &= ~OVERFLOW;
    storePair(cpu, address, tested(cpu, quotient & 0xffff), dividend - quotient * divisor);
  },
} satisfies Partial<Record<Mnemonic, Operation>>;
