import { CARTRIDGE_PAGE, EPROM_PAGE, isSram } from './pages';

/** The gate array's copy of the CPU's flag register, whose bit 0 is CRU >1EE0. */
export const Control = {
  keyboardClock: 1 << 8,
  keyboardShiftRegister: 1 << 9,
  nativeMode: 1 << 10,
  mapperOff: 1 << 11,
  oneCartridgeBank: 1 << 12,
  cartridgeLowWritable: 1 << 13,
  cartridgeHighWritable: 1 << 14,
  noExtraWaits: 1 << 15,
} as const;

const CARTRIDGE_WINDOW = 3;
const GROM_WINDOW = 6;
const GROM_ENABLING_PAGE = 0x03;

export interface MapperState {
  readonly registers: readonly number[];
  readonly control: number;
  readonly cartridgeBank: number;
}

/** Which page each of the eight windows shows, and how slow it is. */
export class Mapper {
  readonly registers = Uint8Array.of(0, 1, 2, 3, 4, 5, 6, 7);
  control: number = Control.nativeMode | Control.noExtraWaits;
  cartridgeBank = 0;

  get nativeMode(): boolean {
    return (this.control & Control.nativeMode) !== 0;
  }

  get gromOn(): boolean {
    return this.registers[GROM_WINDOW] === GROM_ENABLING_PAGE;
  }

  get hasTwoCartridgeBanks(): boolean {
    return !(this.control & Control.oneCartridgeBank);
  }

  /** Wait states for a byte of a port. */
  get portWaits(): number {
    return this.control & Control.noExtraWaits ? 1 : 2;
  }

  /** Wait states for a byte of a page. */
  waits(page: number): number {
    return this.control & Control.noExtraWaits && isSram(page) ? 0 : this.portWaits;
  }

  visiblePage(window: number): number {
    if (this.control & Control.mapperOff) return EPROM_PAGE;
    if (!this.isCartridge(window)) return this.registers[window];
    return this.hasTwoCartridgeBanks ? CARTRIDGE_PAGE + this.cartridgeBank : CARTRIDGE_PAGE;
  }

  isCartridge(window: number): boolean {
    return window === CARTRIDGE_WINDOW && !(this.control & (Control.nativeMode | Control.mapperOff));
  }

  isCartridgeWritable(address: number): boolean {
    const bit = address & 0x1000 ? Control.cartridgeHighWritable : Control.cartridgeLowWritable;
    return !this.hasTwoCartridgeBanks && (this.control & bit) !== 0;
  }

  save(): MapperState {
    return { registers: [...this.registers], control: this.control, cartridgeBank: this.cartridgeBank };
  }

  restore(state: MapperState): void {
    this.registers.set(state.registers);
    this.control = state.control;
    this.cartridgeBank = state.cartridgeBank;
  }
}
