import { PAGE_BITS } from '../machine/memory/pages';

export const WINDOWS = [0, 1, 2, 3, 4, 5, 6, 7];

/** The page of a physical or a task's address, or the window of a CPU address. */
export function pageOf(address: number): number {
  return address >> PAGE_BITS;
}
