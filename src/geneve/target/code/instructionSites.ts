import type { Memory, Site } from '../../../debugger/target';
import { inPage, isRam, pageOf, WINDOWS } from '../../machine/memory/pages';
import { requireRange } from '../addressSpaces';
import type { Geneve } from '../geneve';

/** Where a breakpoint on an address is met. It stays with the page that the address now leads to. */
export function instructionSites(
  { program, system }: Geneve,
  { space, start }: Pick<Memory, 'space' | 'start'>,
): Site[] {
  if (space !== 'cpu' && space !== 'physical') throw new Error('The CPU cannot run code from VRAM.');
  if (start % 2 !== 0) throw new Error('An instruction starts at an even address.');
  requireRange({ space, start }, 2);

  const siteIn = (page: number, address: number) => ({ address, isPresent: () => program.here(address).page === page });
  if (space === 'physical') return WINDOWS.map((window) => siteIn(pageOf(start), inPage(window, start)));
  const { page } = program.here(start);
  if (page !== undefined && isRam(page)) return [siteIn(page, start)];
  // There is no page to tell the code by, but it is the program's or a real OS's.
  const isSystems = system.booted?.running;
  return [{ address: start, isPresent: () => system.booted?.running === isSystems }];
}
