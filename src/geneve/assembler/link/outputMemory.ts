import { resized } from '../../storage/bytes';

export const PAGE_SIZE = 0x2000;

/** Bytes in a row, at a load address: the page number × >2000 + offset. */
export interface Segment {
  address: number;
  bytes: Uint8Array;
}

const UNUSED = 0;
const RESERVED = 1;
const LOADED = 2;

/** What the linker has put together. Bytes that nothing loaded are 0. */
export class OutputMemory {
  private bytes: Uint8Array = new Uint8Array(0x10000);
  private states: Uint8Array = new Uint8Array(0x10000);
  /** Nothing beyond has been touched. */
  private end = 0;

  write(address: number, bytes: ArrayLike<number>): void {
    this.reach(address + bytes.length);
    this.bytes.set(bytes, address);
    this.states.fill(LOADED, address, address + bytes.length);
  }

  reserve(address: number, length: number): void {
    this.reach(address + length);
    for (let at = address; at < address + length; at++) this.states[at] ||= RESERVED;
  }

  read(address: number, length: number): Uint8Array {
    this.reach(address + length);
    return this.bytes.slice(address, address + length);
  }

  /** The first address in the range that holds loaded bytes. */
  firstLoaded(address: number, length: number): number | undefined {
    for (let at = address; at < address + length; at++) if (this.states[at] === LOADED) return at;
    return undefined;
  }

  /** Each stretch that is loaded or reserved, in the order of addresses. */
  segments(): Segment[] {
    const segments: Segment[] = [];
    for (let address = 0; address < this.end; address++) {
      if (this.states[address] === UNUSED) continue;
      const gap = this.states.indexOf(UNUSED, address);
      const end = gap < 0 ? this.states.length : gap;
      segments.push({ address, bytes: this.bytes.slice(address, end) });
      address = end;
    }
    return segments;
  }

  private reach(end: number): void {
    this.end = Math.max(this.end, end);
    if (end <= this.bytes.length) return;
    const size = Math.max(end, 2 * this.bytes.length);
    this.bytes = resized(this.bytes, size);
    this.states = resized(this.states, size);
  }
}
