/** From the blank to the tilde. */
export function isPrintableAscii(code: number): boolean {
  return code >= 0x20 && code < 0x7f;
}
