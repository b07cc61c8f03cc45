import { operationPlace } from '../source/statement';
import type { Context } from './context';

/**
 * GenASM 1.03 holds a byte back until the other half of its word comes, and at END writes it out only if the address is
 * still odd. After an EVEN or a BSS it is lost. Who names that dialect gets the same, so that a program fails under the
 * debugger as it does when GenASM builds it. A source that only looks like GenASM's may never meet it, and keeps the byte.
 */
export function checkLastByte({ dialect, counter, input, code, reports }: Context): void {
  if (dialect.name !== 'genasm' || counter.loadAddress & 1) return;
  const last = input.statements.findLast(({ length, keyword }) => length > 0 && keyword?.gives !== 'reserved');
  if (!last || last.region.dummy || !((last.loadAddress + last.length) & 1)) return;
  const offset = last.offset + last.length - 1;
  // A program is unlikely to miss a 0, since its place is left empty.
  if (code.bytes[offset] === 0) return;
  if (reports.named) code.bytes[offset] = 0;
  const here = reports.named ? 'so it is 0 here too' : 'though it is kept here';
  reports.warn(operationPlace(last), `GenASM loses the last byte of this, ${here}; a BYTE 0 after it prevents that`);
}
