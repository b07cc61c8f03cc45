import { operationPlace } from '../source/statement';
import type { Context } from './context';

/**
 * GenASM 1.03 holds a byte back until the other half of its word comes, and at END writes it out only if the address is
 * still odd. After an EVEN or a BSS it is lost. It is lost here too, so that a program fails under the debugger as it
 * does when GenASM builds it. GenASM leaves its place unloaded; here that is 0.
 */
export function loseLastByte({ dialect, counter, input, code, reports }: Context): void {
  if (dialect.name !== 'genasm' || counter.loadAddress & 1) return;
  const last = input.statements.findLast(({ length, keyword }) => length > 0 && keyword?.gives !== 'reserved');
  if (!last || last.region.dummy || !((last.loadAddress + last.length) & 1)) return;
  const offset = last.offset + last.length - 1;
  if (code.bytes[offset] === 0) return;
  code.bytes[offset] = 0;
  reports.warn(
    operationPlace(last),
    'GenASM loses the last byte of this, so it is 0 here too; put a BYTE 0 after it to keep it',
  );
}
