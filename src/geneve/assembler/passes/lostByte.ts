import { operationPlace } from '../source/statement';
import type { Context } from './context';

/**
 * GenASM 1.03 holds a byte back until the other half of its word comes, and at END writes it out only if the address is
 * still odd. After an EVEN or a BSS it is lost. Here it is kept, so the same source would behave differently there.
 */
export function warnOfLostByte({ dialect, counter, input, code, reports }: Context): void {
  if (dialect.name !== 'genasm' || counter.loadAddress & 1) return;
  const last = input.statements.findLast(({ length, keyword }) => length > 0 && keyword?.gives !== 'reserved');
  if (!last || last.region.dummy || !((last.loadAddress + last.length) & 1)) return;
  // A program is unlikely to miss a 0, since its place is left empty.
  if (code.bytes[last.offset + last.length - 1] === 0) return;
  reports.warn(
    operationPlace(last),
    'the last byte of this is kept here, but GenASM itself loses it; a BYTE 0 after it makes both agree',
  );
}
