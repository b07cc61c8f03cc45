const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));

/** Upper-case hex digits, without TI's `>`. */
export function hexDigits(value: number, digits: number): string {
  // The debugger shows the arguments of every system call, so the usual sizes are looked up.
  if (digits === 2 && (value & 0xff) === value) return BYTES[value];
  if (digits === 4 && (value & 0xffff) === value) return BYTES[value >> 8] + BYTES[value & 0xff];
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
