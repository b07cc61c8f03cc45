// Which operands each format has, and where they stand in the opcode.

export interface Field {
  readonly shift: number;
  /** 0 for an operand that is a word of its own. */
  readonly bits: number;
}

export const FIELDS = {
  /** Any addressing mode. The manual calls the only operand of CLR or B a source too. */
  source: { shift: 0, bits: 6 },
  destination: { shift: 6, bits: 6 },
  register: { shift: 0, bits: 4 },
  destinationRegister: { shift: 6, bits: 4 },
  /** 0 takes the count from R0. */
  shiftCount: { shift: 4, bits: 4 },
  /** 0 stands for 16. */
  cruCount: { shift: 6, bits: 4 },
  xopNumber: { shift: 6, bits: 4 },
  /** Signed, in bits from R12. */
  cruBit: { shift: 0, bits: 8 },
  /** Signed, in words from the next instruction. */
  displacement: { shift: 0, bits: 8 },
  immediate: { shift: 0, bits: 0 },
} as const satisfies Record<string, Field>;

export type OperandKind = keyof typeof FIELDS;

export const FORMATS = {
  twoGeneral: ['source', 'destination'],
  generalRegister: ['source', 'destinationRegister'],
  xop: ['source', 'xopNumber'],
  cruMultiBit: ['source', 'cruCount'],
  cruBit: ['cruBit'],
  jump: ['displacement'],
  shift: ['register', 'shiftCount'],
  general: ['source'],
  registerImmediate: ['register', 'immediate'],
  register: ['register'],
  immediate: ['immediate'],
  none: [],
} as const satisfies Record<string, readonly OperandKind[]>;

export type Format = keyof typeof FORMATS;

/** `R1`, `*R1`, `@A`, `@A(R1)` and `*R1+`. */
export type AddressingMode = 'register' | 'indirect' | 'symbolic' | 'indexed' | 'autoIncrement';

/** A `source` or `destination`. */
export interface GeneralOperand {
  readonly mode: AddressingMode;
  /** 0 in the symbolic mode. */
  readonly register: number;
  /** In the symbolic and indexed modes. */
  readonly address?: number;
}

/** Every other kind of operand is a number. */
export type Operand = GeneralOperand | number;

/** The value of an operand's field in an opcode. */
export function fieldOf(opcode: number, kind: OperandKind): number {
  const { shift, bits } = FIELDS[kind];
  return (opcode >> shift) & ((1 << bits) - 1);
}

export function isGeneral(kind: OperandKind): boolean {
  return kind === 'source' || kind === 'destination';
}

/** The mode of a six-bit general operand field. */
export function addressingMode(field: number): AddressingMode {
  if (field === 0x20) return 'symbolic';
  return (['register', 'indirect', 'indexed', 'autoIncrement'] as const)[field >> 4];
}
