import { ChunkedBytes } from '../chunkedBytes';
import { Watches } from '../watches';
import type { Registers } from './registers';

export const VRAM_SIZE = 0x20000;
const CHUNK_BITS = 12;

/** 128 KiB, addressed as the CPU's port sees them in the present mode. */
export class Vram {
  readonly cells = new ChunkedBytes(VRAM_SIZE >> CHUNK_BITS, CHUNK_BITS);
  readonly watches = new Watches('vram');

  constructor(private readonly registers: Registers) {}

  peek(address: number): number {
    return this.cells.bytes[this.cellOf(address)];
  }

  poke(address: number, value: number): void {
    this.cells.write(this.cellOf(address), value);
  }

  read(address: number): number {
    if (this.watches.active) this.watches.notify(address & (VRAM_SIZE - 1), false);
    return this.peek(address);
  }

  write(address: number, value: number): void {
    if (this.watches.active) this.watches.notify(address & (VRAM_SIZE - 1), true);
    this.poke(address, value);
  }

  /** Graphic 6 and 7 need two bytes at a time, so they take them from the two halves in turn. */
  private cellOf(address: number): number {
    address &= VRAM_SIZE - 1;
    return this.registers.interleaved ? (address >> 1) | ((address & 1) << 16) : address;
  }
}
