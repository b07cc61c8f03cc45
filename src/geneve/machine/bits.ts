// Bit 0 is the least significant.

export function hasBit(word: number, bit: number): boolean {
  return ((word >>> bit) & 1) === 1;
}

export function withBit(word: number, bit: number, value: boolean): number {
  return value ? word | (1 << bit) : word & ~(1 << bit);
}
