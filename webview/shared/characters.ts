import { isPrintableAscii } from '../../src/common/ascii';

/** As beside a hex dump. */
export function charactersOf(bytes: readonly number[]): string {
  return bytes.map((byte) => (isPrintableAscii(byte) ? String.fromCharCode(byte) : '·')).join('');
}
