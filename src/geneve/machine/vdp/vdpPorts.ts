import type { Port } from '../memory/ports';
import { R } from './registers';
import type { Vdp } from './vdp';

// The ports, by address bits 1 and 2.
const DATA = 0;
const CONTROL = 1;
const PALETTE = 2;

// The second byte of a control pair.
const TO_REGISTER = 0x80;
const FOR_WRITING = 0x40;

const BANK_BITS = 14;
const BANK_MASK = (1 << BANK_BITS) - 1;
const REGISTER_MASK = 0x3f;
const POINTER_STAYS = 0x80;

interface Latches {
  /** The address within the bank that R#14 names. */
  offset: number;
  readAhead: number;
  firstControlByte: number | undefined;
  firstPaletteByte: number | undefined;
}

export type VdpPortsState = Readonly<Latches>;

/** The four ports through which the CPU talks to the VDP. */
export class VdpPorts implements Port {
  private state: Latches = { offset: 0, readAhead: 0, firstControlByte: undefined, firstPaletteByte: undefined };

  constructor(private readonly vdp: Vdp) {}

  /** Where the next byte goes, or is fetched ahead from. */
  get address(): number {
    return (this.vdp.register(R.addressHigh) << BANK_BITS) | this.state.offset;
  }

  peek(address: number): number {
    const port = (address >> 1) & 3;
    if (port === DATA) return this.state.readAhead;
    return port === CONTROL ? this.vdp.peekStatus(this.vdp.register(R.statusPointer)) : 0xff;
  }

  read(address: number): number {
    const port = (address >> 1) & 3;
    if (port > CONTROL) return 0xff;
    this.state.firstControlByte = undefined;
    if (port === CONTROL) return this.vdp.readStatus(this.vdp.register(R.statusPointer));
    const value = this.state.readAhead;
    this.fetchAhead();
    return value;
  }

  write(address: number, value: number): void {
    const port = (address >> 1) & 3;
    if (port === DATA) this.writeData(value);
    else if (port === CONTROL) this.writeControl(value);
    else if (port === PALETTE) this.writePalette(value);
    else this.writeIndirect(value);
  }

  save(): VdpPortsState {
    return { ...this.state };
  }

  restore(state: VdpPortsState): void {
    this.state = { ...state };
  }

  private fetchAhead(): void {
    this.state.readAhead = this.vdp.registers.portUsesExpansionRam ? 0xff : this.vdp.readVram(this.address);
    this.advance();
  }

  private advance(): void {
    const { registers } = this.vdp;
    this.state.offset = (this.state.offset + 1) & BANK_MASK;
    if (this.state.offset === 0 && registers.addressCarries) {
      registers.set(R.addressHigh, registers.values[R.addressHigh] + 1);
    }
  }

  private writeData(value: number): void {
    this.state.firstControlByte = undefined;
    if (!this.vdp.registers.portUsesExpansionRam) this.vdp.writeVram(this.address, value);
    this.advance();
  }

  private writeControl(value: number): void {
    const first = this.state.firstControlByte;
    this.state.firstControlByte = first === undefined ? value : undefined;
    if (first === undefined) return;
    if (!(value & TO_REGISTER)) {
      this.state.offset = ((value << 8) | first) & BANK_MASK;
      if (!(value & FOR_WRITING)) this.fetchAhead();
    } else if (!(value & FOR_WRITING)) {
      this.writeRegister(value & REGISTER_MASK, first);
    }
  }

  private writePalette(value: number): void {
    const first = this.state.firstPaletteByte;
    this.state.firstPaletteByte = first === undefined ? value : undefined;
    if (first === undefined) return;
    const index = this.vdp.register(R.palettePointer);
    this.vdp.setPalette(index, ((first & 0x70) << 2) | ((value & 7) << 3) | (first & 7));
    this.vdp.registers.set(R.palettePointer, index + 1);
  }

  private writeIndirect(value: number): void {
    const pointer = this.vdp.register(R.registerPointer);
    const register = pointer & REGISTER_MASK;
    if (register !== R.registerPointer) this.writeRegister(register, value);
    if (!(pointer & POINTER_STAYS)) this.vdp.registers.set(R.registerPointer, (register + 1) & REGISTER_MASK);
  }

  private writeRegister(n: number, value: number): void {
    if (n === R.palettePointer) this.state.firstPaletteByte = undefined;
    this.vdp.writeRegister(n, value);
  }
}
