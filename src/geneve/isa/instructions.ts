// The instruction set, from the TMS9995 data manual. The assembler, the CPU, the disassembler and the editor all read it.
import { FIELDS, FORMATS, type Field, type Format, type OperandKind } from './formats';

/** A field of the status register; `mask` is the interrupt mask. */
export type StatusBit = 'L>' | 'A>' | 'EQ' | 'C' | 'OV' | 'OP' | 'X' | 'mask';

const COMPARISON = ['L>', 'A>', 'EQ'] as const;
const BYTE_COMPARISON = [...COMPARISON, 'OP'] as const;
const SHIFT = [...COMPARISON, 'C'] as const;
const ARITHMETIC = [...SHIFT, 'OV'] as const;
const BYTE_ARITHMETIC = [...ARITHMETIC, 'OP'] as const;
const EVERY_BIT = [...BYTE_ARITHMETIC, 'X', 'mask'] as const;

type Row = readonly [
  mnemonic: string,
  opcode: number,
  format: Format,
  cycles: number,
  status: readonly StatusBit[],
  name: string,
  operation: string,
];

// prettier-ignore
const TMS9900 = [
  ['A', 0xa000, 'twoGeneral', 4, ARITHMETIC, 'Add words', 'destination + source → destination'],
  ['AB', 0xb000, 'twoGeneral', 4, BYTE_ARITHMETIC, 'Add bytes', 'destination + source → destination'],
  ['C', 0x8000, 'twoGeneral', 4, COMPARISON, 'Compare words', 'source : destination'],
  ['CB', 0x9000, 'twoGeneral', 4, BYTE_COMPARISON, 'Compare bytes', 'source : destination'],
  ['S', 0x6000, 'twoGeneral', 4, ARITHMETIC, 'Subtract words', 'destination − source → destination'],
  ['SB', 0x7000, 'twoGeneral', 4, BYTE_ARITHMETIC, 'Subtract bytes', 'destination − source → destination'],
  ['SOC', 0xe000, 'twoGeneral', 4, COMPARISON, 'Set ones corresponding', 'destination OR source → destination'],
  ['SOCB', 0xf000, 'twoGeneral', 4, BYTE_COMPARISON, 'Set ones corresponding, byte', 'destination OR source → destination'],
  ['SZC', 0x4000, 'twoGeneral', 4, COMPARISON, 'Set zeros corresponding', 'destination AND NOT source → destination'],
  ['SZCB', 0x5000, 'twoGeneral', 4, BYTE_COMPARISON, 'Set zeros corresponding, byte', 'destination AND NOT source → destination'],
  ['MOV', 0xc000, 'twoGeneral', 3, COMPARISON, 'Move word', 'source → destination'],
  ['MOVB', 0xd000, 'twoGeneral', 3, BYTE_COMPARISON, 'Move byte', 'source → destination'],

  ['COC', 0x2000, 'generalRegister', 4, ['EQ'], 'Compare ones corresponding', 'EQ if each 1 of source is 1 in Rn'],
  ['CZC', 0x2400, 'generalRegister', 4, ['EQ'], 'Compare zeros corresponding', 'EQ if each 1 of source is 0 in Rn'],
  ['XOR', 0x2800, 'generalRegister', 4, COMPARISON, 'Exclusive OR', 'Rn XOR source → Rn'],
  ['MPY', 0x3800, 'generalRegister', 23, [], 'Multiply', 'Rn × source → Rn:Rn+1'],
  ['DIV', 0x3c00, 'generalRegister', 28, ['OV'], 'Divide', 'Rn:Rn+1 ÷ source → Rn, remainder → Rn+1'],
  ['XOP', 0x2c00, 'xop', 15, ['X'], 'Extended operation', 'BLWP @>0040+4n; address of source → new R11'],

  ['LDCR', 0x3000, 'cruMultiBit', 9, BYTE_COMPARISON, 'Load CRU', 'source → CRU bits from R12, lowest first'],
  ['STCR', 0x3400, 'cruMultiBit', 19, BYTE_COMPARISON, 'Store CRU', 'CRU bits from R12 → operand, lowest first'],
  ['SBO', 0x1d00, 'cruBit', 8, [], 'Set CRU bit to one', '1 → CRU bit at R12 + 2n'],
  ['SBZ', 0x1e00, 'cruBit', 8, [], 'Set CRU bit to zero', '0 → CRU bit at R12 + 2n'],
  ['TB', 0x1f00, 'cruBit', 8, ['EQ'], 'Test CRU bit', 'CRU bit at R12 + 2n → EQ'],

  ['JMP', 0x1000, 'jump', 3, [], 'Jump', 'jump always'],
  ['JLT', 0x1100, 'jump', 3, [], 'Jump if less than', 'jump if neither A> nor EQ (signed <)'],
  ['JLE', 0x1200, 'jump', 3, [], 'Jump if low or equal', 'jump if EQ or not L> (unsigned ≤)'],
  ['JEQ', 0x1300, 'jump', 3, [], 'Jump if equal', 'jump if EQ'],
  ['JHE', 0x1400, 'jump', 3, [], 'Jump if high or equal', 'jump if L> or EQ (unsigned ≥)'],
  ['JGT', 0x1500, 'jump', 3, [], 'Jump if greater than', 'jump if A> (signed >)'],
  ['JNE', 0x1600, 'jump', 3, [], 'Jump if not equal', 'jump if not EQ'],
  ['JNC', 0x1700, 'jump', 3, [], 'Jump if no carry', 'jump if not C'],
  ['JOC', 0x1800, 'jump', 3, [], 'Jump on carry', 'jump if C'],
  ['JNO', 0x1900, 'jump', 3, [], 'Jump if no overflow', 'jump if not OV'],
  ['JL', 0x1a00, 'jump', 3, [], 'Jump if low', 'jump if neither L> nor EQ (unsigned <)'],
  ['JH', 0x1b00, 'jump', 3, [], 'Jump if high', 'jump if L> and not EQ (unsigned >)'],
  ['JOP', 0x1c00, 'jump', 3, [], 'Jump if odd parity', 'jump if OP'],

  ['SRA', 0x0800, 'shift', 5, SHIFT, 'Shift right arithmetic', 'shift Rn right, keeping its sign'],
  ['SRL', 0x0900, 'shift', 5, SHIFT, 'Shift right logical', 'shift Rn right, filling with zeros'],
  ['SLA', 0x0a00, 'shift', 5, ARITHMETIC, 'Shift left arithmetic', 'shift Rn left, filling with zeros'],
  ['SRC', 0x0b00, 'shift', 5, SHIFT, 'Shift right circular', 'rotate Rn right'],

  ['BLWP', 0x0400, 'general', 11, [], 'Branch and load workspace pointer', 'vector → WP, PC; old WP, PC, ST → R13–R15'],
  ['B', 0x0440, 'general', 3, [], 'Branch', 'address of operand → PC'],
  ['X', 0x0480, 'general', 2, [], 'Execute', 'run the operand as an instruction'],
  ['CLR', 0x04c0, 'general', 3, [], 'Clear', '0 → operand'],
  ['NEG', 0x0500, 'general', 3, ARITHMETIC, 'Negate', '−operand → operand'],
  ['INV', 0x0540, 'general', 3, COMPARISON, 'Invert', 'NOT operand → operand'],
  ['INC', 0x0580, 'general', 3, ARITHMETIC, 'Increment', 'operand + 1 → operand'],
  ['INCT', 0x05c0, 'general', 3, ARITHMETIC, 'Increment by two', 'operand + 2 → operand'],
  ['DEC', 0x0600, 'general', 3, ARITHMETIC, 'Decrement', 'operand − 1 → operand'],
  ['DECT', 0x0640, 'general', 3, ARITHMETIC, 'Decrement by two', 'operand − 2 → operand'],
  ['BL', 0x0680, 'general', 5, [], 'Branch and link', 'PC → R11; address of operand → PC'],
  ['SWPB', 0x06c0, 'general', 13, [], 'Swap bytes', 'exchange the two bytes of operand'],
  ['SETO', 0x0700, 'general', 3, [], 'Set to ones', '>FFFF → operand'],
  ['ABS', 0x0740, 'general', 3, ARITHMETIC, 'Absolute value', '|operand| → operand; status from the old value'],

  ['LI', 0x0200, 'registerImmediate', 3, COMPARISON, 'Load immediate', 'value → Rn'],
  ['AI', 0x0220, 'registerImmediate', 4, ARITHMETIC, 'Add immediate', 'Rn + value → Rn'],
  ['ANDI', 0x0240, 'registerImmediate', 4, COMPARISON, 'AND immediate', 'Rn AND value → Rn'],
  ['ORI', 0x0260, 'registerImmediate', 4, COMPARISON, 'OR immediate', 'Rn OR value → Rn'],
  ['CI', 0x0280, 'registerImmediate', 4, COMPARISON, 'Compare immediate', 'Rn : value'],
  ['STWP', 0x02a0, 'register', 3, [], 'Store workspace pointer', 'WP → Rn'],
  ['STST', 0x02c0, 'register', 3, [], 'Store status', 'ST → Rn'],
  ['LWPI', 0x02e0, 'immediate', 4, [], 'Load workspace pointer immediate', 'value → WP'],
  ['LIMI', 0x0300, 'immediate', 5, ['mask'], 'Load interrupt mask immediate', 'value → interrupt mask'],

  ['IDLE', 0x0340, 'none', 7, [], 'Idle', 'wait for an interrupt'],
  ['RSET', 0x0360, 'none', 7, ['mask'], 'Reset', '0 → interrupt mask'],
  ['RTWP', 0x0380, 'none', 6, EVERY_BIT, 'Return with workspace pointer', 'R13–R15 → WP, PC, ST'],
  ['CKON', 0x03a0, 'none', 7, [], 'Clock on', 'an external signal, unused on the Geneve'],
  ['CKOF', 0x03c0, 'none', 7, [], 'Clock off', 'an external signal, unused on the Geneve'],
  ['LREX', 0x03e0, 'none', 7, [], 'Load or restart execution', 'an external signal, unused on the Geneve'],
] as const satisfies readonly Row[];

const TMS9995_ONLY = [
  ['LST', 0x0080, 'register', 5, EVERY_BIT, 'Load status', 'Rn → ST'],
  ['LWP', 0x0090, 'register', 4, [], 'Load workspace pointer', 'Rn → WP'],
  ['DIVS', 0x0180, 'general', 33, [...COMPARISON, 'OV'], 'Divide signed', 'R0:R1 ÷ source → R0, remainder → R1'],
  ['MPYS', 0x01c0, 'general', 25, COMPARISON, 'Multiply signed', 'R0 × source → R0:R1'],
] as const satisfies readonly Row[];

export type Mnemonic = (typeof TMS9900 | typeof TMS9995_ONLY)[number][0];

export interface Instruction {
  readonly mnemonic: Mnemonic;
  /** With every operand field zero. */
  readonly opcode: number;
  readonly format: Format;
  /** In the order they are written. */
  readonly operands: readonly OperandKind[];
  /** Where each operand stands in the opcode. */
  readonly fields: readonly Field[];
  /** With register operands and everything on chip, before any cost per bit. See `cyclesOf`. */
  readonly cycles: number;
  /** What it may change. */
  readonly status: readonly StatusBit[];
  readonly name: string;
  readonly operation: string;
  readonly tms9995Only: boolean;
}

function instruction(row: (typeof TMS9900 | typeof TMS9995_ONLY)[number], tms9995Only: boolean): Instruction {
  const [mnemonic, opcode, format, cycles, status, name, operation] = row;
  return {
    mnemonic,
    opcode,
    format,
    operands: FORMATS[format],
    fields: FORMATS[format].map((kind) => FIELDS[kind]),
    cycles,
    status,
    name,
    operation,
    tms9995Only,
  };
}

export const INSTRUCTIONS: readonly Instruction[] = [
  ...TMS9900.map((row) => instruction(row, false)),
  ...TMS9995_ONLY.map((row) => instruction(row, true)),
];

const BY_MNEMONIC = new Map<string, Instruction>(INSTRUCTIONS.map((each) => [each.mnemonic, each]));

/** Takes either case. NOP and RT are the assembler's shorthands, not instructions. */
export function findInstruction(mnemonic: string): Instruction | undefined {
  return BY_MNEMONIC.get(mnemonic.toUpperCase());
}
