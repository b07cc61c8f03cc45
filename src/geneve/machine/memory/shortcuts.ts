// A page table that lets the CPU reach plain RAM without the address decoder.
import type { ChunkedBytes } from '../chunkedBytes';
import type { Watches } from '../watches';
import type { Mapper } from './mapper';
import { isBox, isRam, PAGE_BITS, PAGE_COUNT, PAGE_SIZE, WINDOWS } from './pages';
import { NATIVE_PORTS, TI_PORTS } from './ports';

/** An entry serves a block of addresses. With smaller blocks, less RAM shares one with a port, but remapping is slower. */
export const BLOCK_BITS = 9;
const BLOCK_SIZE = 1 << BLOCK_BITS;
const BLOCK_COUNT = 0x10000 >> BLOCK_BITS;

// An entry's bits from 13 up are what to add to an address to get a physical one.
export const WORD_CYCLES = 0x07;
export const BYTE_CYCLES_SHIFT = 3;
export const DECODE_FETCH = 0x20;
export const DECODE_READ = 0x40;
export const DECODE_WRITE = 0x80;
export const DISTANCE = -PAGE_SIZE;

const DECODE_ALL = DECODE_FETCH | DECODE_READ | DECODE_WRITE;
const BLOCKS_PER_WINDOW = PAGE_SIZE >> BLOCK_BITS;

export const ON_CHIP_START = 0xf000;
export const ON_CHIP_LENGTH = 0xfc;
/** The CPU's own RAM is kept after the last physical page. */
export const ON_CHIP_STORE = PAGE_COUNT * PAGE_SIZE;

export class Shortcuts {
  readonly entries = new Int32Array(BLOCK_COUNT);
  /** How many bytes from >F000 the CPU may reach directly: none while they are watched. */
  onChipLength = ON_CHIP_LENGTH;
  /** The DECODE bits that a block has whichever page it shows. */
  private readonly blockBits = new Uint8Array(BLOCK_COUNT);

  constructor(
    private readonly mapper: Mapper,
    private readonly store: ChunkedBytes,
    private readonly cpuWatches: Watches,
    private readonly physicalWatches: Watches,
  ) {
    this.rebuild();
  }

  /** After the mode or the watches have changed. */
  rebuild(): void {
    const ports = this.mapper.nativeMode ? NATIVE_PORTS : TI_PORTS;
    for (let start = 0; start < 0x10000; start += BLOCK_SIZE) {
      const hasPorts = start < ports.end && ports.start < start + BLOCK_SIZE;
      const partlyOnChip = start === ON_CHIP_START || start === 0x10000 - BLOCK_SIZE;
      const bits = hasPorts || partlyOnChip ? DECODE_ALL : watchBits(this.cpuWatches, start, BLOCK_SIZE);
      this.blockBits[start >> BLOCK_BITS] = bits;
    }
    this.onChipLength = watchBits(this.cpuWatches, ON_CHIP_START, ON_CHIP_LENGTH) ? 0 : ON_CHIP_LENGTH;
    this.updateWindows();
  }

  updateWindows(): void {
    for (const window of WINDOWS) this.updateWindow(window);
  }

  updateWindow(window: number): void {
    const { entries, blockBits, mapper } = this;
    const page = mapper.visiblePage(window);
    const waits = mapper.waits(page);
    let entry = ((page - window) << PAGE_BITS) | (waits << BYTE_CYCLES_SHIFT) | (1 + 2 * waits);
    if (isBox(page)) entry |= DECODE_ALL;
    // The first write to a page after a snapshot takes the long way, which notes that the page has changed.
    if (!isRam(page) || !this.store.isTouched(page) || mapper.isCartridge(window)) entry |= DECODE_WRITE;
    entry |= watchBits(this.physicalWatches, page << PAGE_BITS, PAGE_SIZE);

    const first = window * BLOCKS_PER_WINDOW;
    for (let block = first; block < first + BLOCKS_PER_WINDOW; block++) entries[block] = entry | blockBits[block];
  }
}

function watchBits(watches: Watches, start: number, length: number): number {
  if (!watches.active) return 0;
  const reads = watches.covers(start, length, false) ? DECODE_READ : 0;
  return watches.covers(start, length, true) ? reads | DECODE_WRITE : reads;
}
