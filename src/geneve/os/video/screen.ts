import type { Machine } from '../../machine/machine';
import { R } from '../../machine/vdp/registers';
import { VRAM_SIZE } from '../../machine/vdp/vram';
import { START_COLOURS } from '../tasks/header';
import { Cost } from './costs';
import { modeOfRegisters, MODES, MULTICOLOR, type VideoMode } from './modes';
import type { Rectangle } from './rectangle';
import { startState, type VideoState } from './state';
import { tablesAfterWrite, type Tables } from './tables';

const CONTROL_PORT = 0xf102;
const WRITE_ADDRESS = 0x40;
const VRAM_MASK = VRAM_SIZE - 1;

/** A word of two colours as the byte that the VDP takes. */
export function packColours(colours: number): number {
  return ((colours >> 4) & 0xf0) | (colours & 0x0f);
}

export function unpackColours(byte: number): number {
  return ((byte & 0xf0) << 4) | (byte & 0x0f);
}

/** The VDP as library 6 drives it, with all that the library remembers. */
export class Screen {
  state: VideoState = startState();
  /** These two belong to the calling task. They are taken from its header for the length of a call. */
  colours = START_COLOURS;
  page = 0;
  /** Set by each scroll or erasure in the name table, for WriteTTY to see. */
  namesScrolled = false;
  private owedCycles = 0;
  private lastAddress: number | undefined;

  constructor(readonly machine: Machine) {}

  get mode(): VideoMode {
    return MODES[this.state.modeNumber];
  }

  get tables(): Tables {
    return this.state.tables;
  }

  get window(): Rectangle {
    return this.state.windows[this.page] ?? this.state.wholeScreen;
  }

  /** Adds to the time that the present call takes. */
  charge(cycles: number): void {
    this.owedCycles += cycles;
  }

  /**
   * Ends a call, and returns the cycles charged for it. The VDP's address is left where the call last was, so that a
   * program which counts on it being kept goes wrong here as it would on a Geneve.
   */
  finish(): number {
    if (this.lastAddress !== undefined) {
      const { vdp, vdpPorts } = this.machine;
      const next = (this.lastAddress + 1) & VRAM_MASK;
      vdp.writeRegister(R.addressHigh, this.lastAddress >> 14);
      vdpPorts.write(CONTROL_PORT, next & 0xff);
      vdpPorts.write(CONTROL_PORT, ((next >> 8) & 0x3f) | WRITE_ADDRESS);
    }
    const cycles = this.owedCycles;
    this.owedCycles = 0;
    this.lastAddress = undefined;
    return cycles;
  }

  read(address: number): number {
    this.lastAddress = address & VRAM_MASK;
    return this.machine.vdp.readVram(this.lastAddress);
  }

  /** For changing part of a byte: a data breakpoint should see only the write. */
  peek(address: number): number {
    return this.machine.vdp.peekVram(address & VRAM_MASK);
  }

  write(address: number, value: number): void {
    this.lastAddress = address & VRAM_MASK;
    this.machine.vdp.writeVram(this.lastAddress, value & 0xff);
  }

  writeAll(address: number, bytes: ArrayLike<number>): void {
    for (let i = 0; i < bytes.length; i++) this.write(address + i, bytes[i]);
  }

  fill(address: number, length: number, value: number): void {
    for (let i = 0; i < length; i++) this.write(address + i, value);
  }

  /** R#15 stays as MDOS leaves it, so a program that goes on to poll S#0 without selecting it fails here too. */
  readStatus(n: number): number {
    this.selectStatus(n);
    return this.machine.vdp.readStatus(n);
  }

  selectStatus(n: number): void {
    this.machine.vdp.writeRegister(R.statusPointer, n);
  }

  /** Writes a register and remembers it. The tables, the border and the mode follow. */
  writeRegister(register: number, value: number): void {
    const { state } = this;
    this.charge(Cost.register + state.modeNumber * Cost.modeTried);
    this.machine.vdp.writeRegister(register, value);
    state.registers = state.registers.with(register, value);
    state.tables = tablesAfterWrite(state.tables, this.mode, register, value);
    if (register === R.textColour) state.border = value & this.borderMask();
    const { [R.mode0]: r0, [R.mode1]: r1, [R.mode3]: r9 } = state.registers;
    state.modeNumber = modeOfRegisters(r0, r1, r9) ?? state.modeNumber;
  }

  /** Replaces the bits of `mask` in a remembered register. */
  changeRegister(register: number, mask: number, bits: number): void {
    this.writeRegister(register, (this.state.registers[register] & ~mask) | bits);
  }

  private borderMask(): number {
    if (this.state.modeNumber === MULTICOLOR) return 0;
    return this.mode.depth === 2 ? 0x03 : 0x0f;
  }
}
