import type { Mnemonic } from '../../../isa/instructions';
import { EQUAL, ODD_PARITY, parity } from '../../../isa/status';
import { signedByte } from '../../../isa/words';
import type { Cpu, Operation } from '../cpu';
import { finishWithStatus, sourceByte, sourceWord, storeByte, storeWord, tested, wordOperand } from './steps';

function base(cpu: Cpu): number {
  return cpu.readWord(cpu.registerAddress(12));
}

function bitAddress(base: number, bit: number): number {
  return (base + 2 * bit) & 0xfffe;
}

function singleBitAddress(cpu: Cpu, opcode: number): number {
  return bitAddress(base(cpu), signedByte(opcode));
}

function setBit(cpu: Cpu, opcode: number, value: boolean): void {
  cpu.cru.write(singleBitAddress(cpu, opcode), value);
  cpu.prefetch();
}

/** Up to 8, the operand is a byte. */
function bitCount(opcode: number): number {
  return (opcode >> 6) & 15 || 16;
}

export const CRU_OPERATIONS = {
  SBO: (cpu, opcode) => setBit(cpu, opcode, true),
  SBZ: (cpu, opcode) => setBit(cpu, opcode, false),
  TB: (cpu, opcode) => finishWithStatus(cpu, EQUAL, cpu.cru.read(singleBitAddress(cpu, opcode)) ? EQUAL : 0),
  LDCR(cpu, opcode) {
    const count = bitCount(opcode);
    let value = tested(cpu, count > 8 ? sourceWord(cpu, opcode) : sourceByte(cpu, opcode));
    if (count <= 8) {
      cpu.st = (cpu.st & ~ODD_PARITY) | parity(value);
      value >>= 8;
    }
    const first = base(cpu);
    for (let bit = 0; bit < count; bit++) cpu.cru.write(bitAddress(first, bit), ((value >> bit) & 1) === 1);
    cpu.prefetch();
  },
  STCR(cpu, opcode) {
    const count = bitCount(opcode);
    const address = count > 8 ? wordOperand(cpu, opcode) : cpu.operandAddress(opcode, 1);
    const first = base(cpu);
    let value = 0;
    for (let bit = 0; bit < count; bit++) if (cpu.cru.read(bitAddress(first, bit))) value |= 1 << bit;
    if (count > 8) storeWord(cpu, address, tested(cpu, value));
    else storeByte(cpu, address, tested(cpu, value << 8));
  },
} satisfies Partial<Record<Mnemonic, Operation>>;
