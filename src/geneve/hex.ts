/** Upper-case hex digits, without TI's `>`. */
export function hexDigits(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** A number as TI writes it: `>0400`. */
export function hex(value: number, digits = 4): string {
  return `>${hexDigits(value, digits)}`;
}

/** Two digits for each byte. */
export function hexBytes(bytes: Iterable<number>, separator = ''): string {
  return Array.from(bytes, (byte) => hexDigits(byte, 2)).join(separator);
}
