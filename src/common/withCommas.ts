/** `20,000`, whatever the host's locale. */
export function withCommas(number: number): string {
  return number.toLocaleString('en-US');
}
