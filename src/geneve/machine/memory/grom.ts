import { FIRST_GROM_PAGE, PAGE_SIZE } from './pages';
import type { Port } from './ports';

const ADDRESS_PORT = 2;
const BASE = FIRST_GROM_PAGE * PAGE_SIZE;

interface PhysicalMemory {
  peekPhysical(address: number): number;
  readPhysical(address: number): number;
  writePhysical(address: number, value: number): void;
}

export interface GromState {
  readonly address: number;
  readonly halfWritten: boolean;
}

/** The gate array's imitation of the TI-99/4A's GROMs, on 64 KiB of DRAM. */
export class Grom implements Port {
  private address = 0;
  private halfWritten = false;

  constructor(private readonly memory: PhysicalMemory) {}

  peek(port: number): number {
    return port & ADDRESS_PORT ? this.address >> 8 : this.memory.peekPhysical(BASE + this.address);
  }

  read(port: number): number {
    this.halfWritten = false;
    if (!(port & ADDRESS_PORT)) return this.memory.readPhysical(BASE + this.advance());
    const high = this.address >> 8;
    this.address = (this.address & 0xff) * 0x101;
    return high;
  }

  write(port: number, value: number): void {
    if (port & ADDRESS_PORT) {
      this.address = ((this.address << 8) | value) & 0xffff;
      if (this.halfWritten) this.advance();
      this.halfWritten = !this.halfWritten;
    } else {
      this.halfWritten = false;
      this.memory.writePhysical(BASE + this.advance(), value);
    }
  }

  save(): GromState {
    return { address: this.address, halfWritten: this.halfWritten };
  }

  restore(state: GromState): void {
    this.address = state.address;
    this.halfWritten = state.halfWritten;
  }

  /** Returns the address from before. It wraps inside its GROM. */
  private advance(): number {
    const address = this.address;
    this.address = (address & 0xe000) | ((address + 1) & 0x1fff);
    return address;
  }
}
