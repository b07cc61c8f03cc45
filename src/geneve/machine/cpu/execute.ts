// The interpreter's inner loop.
import { cyclesOf } from '../../isa/cycles';
import { instructionOf } from '../../isa/decode';
import { INSTRUCTIONS, type Mnemonic } from '../../isa/instructions';
import type { Cpu, Operation } from './cpu';
import { CONTROL_OPERATIONS, MID } from './operations/control';
import { CRU_OPERATIONS } from './operations/cru';
import { DATA_OPERATIONS } from './operations/data';
import { MULTIPLY_OPERATIONS } from './operations/multiply';
import { sourceWord } from './operations/steps';
import { LONGEST_X_CHAIN } from './upcomingXop';

const BY_MNEMONIC: Record<Mnemonic, Operation> = {
  ...DATA_OPERATIONS,
  ...MULTIPLY_OPERATIONS,
  ...CRU_OPERATIONS,
  ...CONTROL_OPERATIONS,
  X,
};
const OPERATIONS = [...INSTRUCTIONS.map(({ mnemonic }) => BY_MNEMONIC[mnemonic]), MID];

// An opcode's entry holds its base cycles, and in the upper byte its place in OPERATIONS.
const CYCLES = 0x7f;
/** The slice ends before this opcode, since it may be a system call, or has not been decoded yet. */
const ENDS_SLICE = 0x80;
const UNDECODED = ENDS_SLICE;
const ENTRIES = new Uint16Array(0x10000).fill(UNDECODED);

/** Opcodes are decoded as they are first met, which spares each start the time to do all of them. */
function entryOf(opcode: number): number {
  if (ENTRIES[opcode] === UNDECODED) {
    const instruction = instructionOf(opcode);
    const place = instruction ? INSTRUCTIONS.indexOf(instruction) : OPERATIONS.indexOf(MID);
    const mayCall = !instruction || instruction.mnemonic === 'XOP' || instruction.mnemonic === 'X';
    ENTRIES[opcode] = (place << 8) | (mayCall ? ENDS_SLICE : 0) | cyclesOf(opcode);
  }
  return ENTRIES[opcode];
}

function X(cpu: Cpu, opcode: number): void {
  for (let links = 0; links < LONGEST_X_CHAIN; links++) {
    opcode = sourceWord(cpu, opcode);
    const entry = entryOf(opcode);
    cpu.time.remaining -= entry & CYCLES;
    if (OPERATIONS[entry >> 8] !== X) return OPERATIONS[entry >> 8](cpu, opcode);
  }
  cpu.opcode = opcode;
  cpu.cursor = (cpu.cursor - 2) & 0xffff;
}

/** Whether the opcode is one that `executeSlice` ends before. */
export function mayBeSystemCall(opcode: number): boolean {
  return (entryOf(opcode) & ENDS_SLICE) !== 0;
}

/** Executes one instruction, then more until the slice is used up, or a marked address or a possible system call is next. */
export function executeSlice(cpu: Cpu, marks: Uint8Array | undefined): void {
  const { time } = cpu;
  let entry = entryOf(cpu.opcode);
  let count = 0;
  do {
    const address = cpu.cursor;
    cpu.instructionAddress = address;
    cpu.cursor = (address + 2) & 0xffff;
    time.remaining -= entry & CYCLES;
    OPERATIONS[entry >> 8](cpu, cpu.opcode);
    count++;
    entry = ENTRIES[cpu.opcode];
  } while (time.remaining > 0 && !(entry & ENDS_SLICE) && (marks === undefined || marks[cpu.cursor >> 1] === 0));
  cpu.instructions += count;
}
