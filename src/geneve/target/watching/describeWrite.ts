import type { MemoryPlace } from '../../../debugger/values';
import { hexBytes } from '../../hex';
import { labelWithin } from '../addressSpaces';

/** Of a larger place, this many bytes are shown, from the first that has changed. */
const BYTES_SHOWN = 4;

/** `TOTAL: >0003 -> >0004`, `BUFFER+2: >00000000 -> >48656C6C and 7 more bytes` */
export function describeWrite({ label, length }: MemoryPlace, before: Uint8Array, after: Uint8Array): string {
  const changed = [...before.keys()].filter((i) => before[i] !== after[i]);
  const change = (start: number, end: number) =>
    `>${hexBytes(before.subarray(start, end))} -> >${hexBytes(after.subarray(start, end))}`;
  if (length <= 2) {
    return changed.length > 0 ? `${label}: ${change(0, length)}` : `${label} is written with >${hexBytes(after)} again`;
  }
  if (changed.length === 0) return `${label} is written, with what it held`;
  const [first] = changed;
  const end = Math.min(changed[changed.length - 1] + 1, first + BYTES_SHOWN);
  const more = changed.filter((i) => i >= end).length;
  return `${labelWithin(label, first)}: ${change(first, end)}${more > 0 ? ` and ${more} more bytes` : ''}`;
}
