import { hexBytes, hexDigits } from '../../src/geneve/hex';
import { charactersOf } from '../shared/characters';
import { el } from '../shared/dom';

const GROUP = 8;

/** A sector in hex and as text, twice: the styles show the one that fits the width. */
export function dumpsOf(bytes: readonly number[]): HTMLElement[] {
  if (bytes.length === 0) return [el('p', 'quiet', 'This sector cannot be read.')];
  return [
    el('pre', 'dump wide mono', ...rowsOf(bytes, 2 * GROUP)),
    el('pre', 'dump narrow mono', ...rowsOf(bytes, GROUP)),
  ];
}

function rowsOf(bytes: readonly number[], length: number): (string | Node)[] {
  return Array.from({ length: bytes.length / length }).flatMap((_, n) => {
    const row = bytes.slice(n * length, (n + 1) * length);
    const words = hexBytes(row).replace(/.{4}/g, '$& ');
    return [el('span', 'quiet', hexDigits(n * length, 2)), `  ${words} ${charactersOf(row)}\n`];
  });
}
