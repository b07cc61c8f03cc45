// Jumps, calls, returns, and the instructions that load or store WP and ST.
import type { Mnemonic } from '../../../isa/instructions';
import {
  ARITHMETIC_GREATER,
  CARRY,
  CLEARED_BY_TRAPS,
  EQUAL,
  EXTENDED_OPERATION,
  INTERRUPT_MASK,
  LOGICAL_GREATER,
  ODD_PARITY,
  OVERFLOW,
} from '../../../isa/status';
import { CruAddress } from '../../cruAddresses';
import type { Cpu, Operation } from '../cpu';
import { storeWord, wordOperand } from './steps';

const XOP_VECTORS = 0x0040;
const MID_LEVEL = 2;
/** IDLE waits for the next alarm, but no longer than this, so that a run can end on time. */
const LONGEST_IDLE_STEP = 1000;

function jumpIf(cpu: Cpu, opcode: number, condition: boolean): void {
  if (condition) cpu.cursor = (cpu.cursor + ((opcode << 24) >> 23)) & 0xffff;
  cpu.prefetch();
}

function isHigh(st: number): boolean {
  return (st & (LOGICAL_GREATER | EQUAL)) === LOGICAL_GREATER;
}

function setMask(cpu: Cpu, mask: number): void {
  cpu.loadStatus((cpu.st & ~INTERRUPT_MASK) | (mask & INTERRUPT_MASK));
  cpu.prefetch();
}

function setWp(cpu: Cpu, wp: number): void {
  cpu.wp = wp & 0xfffe;
  cpu.prefetch();
}

/** The macro instruction detect trap, which every illegal opcode takes. */
export const MID: Operation = (cpu, opcode) => {
  cpu.observer?.illegal(cpu.instructionAddress, opcode);
  cpu.cru.write(CruAddress.midFlag, true);
  cpu.enterTrap(MID_LEVEL);
};

export const CONTROL_OPERATIONS = {
  JMP: (cpu, opcode) => jumpIf(cpu, opcode, true),
  JEQ: (cpu, opcode) => jumpIf(cpu, opcode, (cpu.st & EQUAL) !== 0),
  JNE: (cpu, opcode) => jumpIf(cpu, opcode, (cpu.st & EQUAL) === 0),
  JGT: (cpu, opcode) => jumpIf(cpu, opcode, (cpu.st & ARITHMETIC_GREATER) !== 0),
  JLT: (cpu, opcode) => jumpIf(cpu, opcode, (cpu.st & (ARITHMETIC_GREATER | EQUAL)) === 0),
  JH: (cpu, opcode) => jumpIf(cpu, opcode, isHigh(cpu.st)),
  JLE: (cpu, opcode) => jumpIf(cpu, opcode, !isHigh(cpu.st)),
  JHE: (cpu, opcode) => jumpIf(cpu, opcode, (cpu.st & (LOGICAL_GREATER | EQUAL)) !== 0),
  JL: (cpu, opcode) => jumpIf(cpu, opcode, (cpu.st & (LOGICAL_GREATER | EQUAL)) === 0),
  JOC: (cpu, opcode) => jumpIf(cpu, opcode, (cpu.st & CARRY) !== 0),
  JNC: (cpu, opcode) => jumpIf(cpu, opcode, (cpu.st & CARRY) === 0),
  JNO: (cpu, opcode) => jumpIf(cpu, opcode, (cpu.st & OVERFLOW) === 0),
  JOP: (cpu, opcode) => jumpIf(cpu, opcode, (cpu.st & ODD_PARITY) !== 0),

  B(cpu, opcode) {
    cpu.cursor = wordOperand(cpu, opcode);
    cpu.prefetch();
    cpu.observer?.branched(cpu.cursor, opcode);
  },
  BL(cpu, opcode) {
    const target = wordOperand(cpu, opcode);
    const returnAddress = cpu.cursor;
    cpu.cursor = target;
    storeWord(cpu, cpu.registerAddress(11), returnAddress);
    cpu.observer?.called('BL', cpu.instructionAddress, returnAddress, cpu.wp);
  },
  BLWP(cpu, opcode) {
    const vector = wordOperand(cpu, opcode);
    const { cursor, wp } = cpu;
    cpu.switchContext(vector);
    cpu.observer?.called('BLWP', cpu.instructionAddress, cursor, wp);
  },
  XOP(cpu, opcode) {
    const operand = cpu.operandAddress(opcode, 2);
    const { cursor, wp } = cpu;
    cpu.switchContext(XOP_VECTORS + 4 * ((opcode >> 6) & 15), operand);
    cpu.st = (cpu.st & ~CLEARED_BY_TRAPS) | EXTENDED_OPERATION;
    cpu.observer?.called('XOP', cpu.instructionAddress, cursor, wp);
  },
  RTWP(cpu) {
    cpu.loadStatus(cpu.readWord(cpu.registerAddress(15)));
    cpu.cursor = cpu.readWord(cpu.registerAddress(14)) & 0xfffe;
    setWp(cpu, cpu.readWord(cpu.registerAddress(13)));
    cpu.observer?.returned();
  },

  LWPI: (cpu) => setWp(cpu, cpu.nextWord()),
  LWP: (cpu, opcode) => setWp(cpu, cpu.readWord(cpu.registerAddress(opcode & 15))),
  STWP: (cpu, opcode) => storeWord(cpu, cpu.registerAddress(opcode & 15), cpu.wp),
  STST: (cpu, opcode) => storeWord(cpu, cpu.registerAddress(opcode & 15), cpu.st),
  LIMI: (cpu) => setMask(cpu, cpu.nextWord()),
  RSET: (cpu) => setMask(cpu, 0),
  LST(cpu, opcode) {
    cpu.loadStatus(cpu.readWord(cpu.registerAddress(opcode & 15)));
    cpu.prefetch();
  },

  IDLE(cpu, opcode) {
    const { time } = cpu;
    cpu.idle = true;
    cpu.opcode = opcode;
    cpu.cursor = (cpu.cursor - 2) & 0xffff;
    if (cpu.hasInterruptPending) return;
    time.remaining -= Math.max(0, Math.min(time.nextAlarm - time.now, LONGEST_IDLE_STEP)) | 0;
  },
  CKON: (cpu) => cpu.prefetch(),
  CKOF: (cpu) => cpu.prefetch(),
  LREX: (cpu) => cpu.prefetch(),
} satisfies Partial<Record<Mnemonic, Operation>>;
