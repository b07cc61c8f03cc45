// The status register. Words are unsigned; a byte stands in the upper half of a word, so the same rules serve both.

export const LOGICAL_GREATER = 0x8000;
export const ARITHMETIC_GREATER = 0x4000;
export const EQUAL = 0x2000;
export const CARRY = 0x1000;
export const OVERFLOW = 0x0800;
export const ODD_PARITY = 0x0400;
export const EXTENDED_OPERATION = 0x0200;
/** ST7 to ST11, which an interrupt or an XOP clears. */
export const CLEARED_BY_TRAPS = 0x01f0;
export const INTERRUPT_MASK = 0x000f;

export const COMPARISON = LOGICAL_GREATER | ARITHMETIC_GREATER | EQUAL;

// These spread the sign of a difference over the wanted bit: a branch on data would often be mispredicted.

/** The L>, A> and EQ bits. */
export function compare(a: number, b: number): number {
  return (
    (((b - a) >> 16) & LOGICAL_GREATER) |
    ((((b ^ 0x8000) - (a ^ 0x8000)) >> 16) & ARITHMETIC_GREATER) |
    ((((a ^ b) - 1) >> 16) & EQUAL)
  );
}

export function compareWithZero(value: number): number {
  const notZero = -value >> 16;
  return (notZero & (LOGICAL_GREATER | (~(value >> 1) & ARITHMETIC_GREATER))) | (~notZero & EQUAL);
}

/** The C and OV bits, given a sum that is not yet cut to 16 bits. */
export function carryAndOverflow(a: number, b: number, sum: number): number {
  return ((sum >> 4) & CARRY) | ((((a ^ sum) & (b ^ sum)) >> 4) & OVERFLOW);
}

/** The OP bit, for the upper half of a word. */
export function parity(value: number): number {
  const oddNibbles = 0x6996;
  return ((oddNibbles >> (((value >> 8) ^ (value >> 12)) & 15)) & 1) * ODD_PARITY;
}
