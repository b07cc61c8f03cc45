/** The lower 16 bits as a number from -32768 to 32767. */
export function signedWord(value: number): number {
  return (value << 16) >> 16;
}

/** The lower 8 bits as a number from -128 to 127. */
export function signedByte(value: number): number {
  return (value << 24) >> 24;
}
