// What stands behind the 256 physical pages of 8 KiB.

export const PAGE_BITS = 13;
export const PAGE_SIZE = 1 << PAGE_BITS;
export const PAGE_COUNT = 256;

/** The eight parts of the CPU's 64 KiB, each of which shows a page. */
export const WINDOWS = [0, 1, 2, 3, 4, 5, 6, 7];

export const CARTRIDGE_PAGE = 0x36;
export const FIRST_GROM_PAGE = 0x38;
/** Holds the box's >8000 to >9FFF, where the speech synthesizer would be. */
export const SPEECH_PAGE = 0xbc;
/** It reads as zeros: no Myarc ROM is included. */
export const EPROM_PAGE = 0xf8;

/** The page of a physical or a task's address, or the window of a CPU address. */
export function pageOf(address: number): number {
  return address >> PAGE_BITS;
}

/** The address that lies as far into `page` as `address` does into its own. */
export function inPage(page: number, address: number): number {
  return page * PAGE_SIZE + (address & (PAGE_SIZE - 1));
}

/** 64 KiB of static RAM, which needs no wait state. */
export function isSram(page: number): boolean {
  return page >= 0xe8 && page <= 0xef;
}

/** The 512 KiB of DRAM or the static RAM. */
export function isRam(page: number): boolean {
  return (page >= 0 && page <= 0x3f) || isSram(page);
}

/** The classic 64 KiB of the Peripheral Expansion Box. */
export function isBox(page: number): boolean {
  return page >= 0xb8 && page <= 0xbf;
}
