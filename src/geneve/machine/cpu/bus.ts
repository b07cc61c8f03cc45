import { isOnChip, type Memory } from '../memory/memory';
import { pageOf } from '../memory/pages';
import {
  BLOCK_BITS,
  BYTE_CYCLES_SHIFT,
  DECODE_FETCH,
  DECODE_READ,
  DECODE_WRITE,
  DISTANCE,
  ON_CHIP_LENGTH,
  ON_CHIP_START,
  ON_CHIP_STORE,
  WORD_CYCLES,
  type Shortcuts,
} from '../memory/shortcuts';
import type { Timeline } from '../timeline';

// How long these chips hold READY low, measured in MAME.
const VIDEO_WAITS = 14;
const SOUND_WAITS = 25;

/**
 * The CPU's memory accesses, with the time they take. Plain RAM is reached through the page table; the rest goes to
 * the address decoder. The word methods take even addresses.
 */
export class Bus {
  /** The 9901's P9. */
  videoWaits = false;
  /** The address of the instruction being executed or, between two, of the last one. */
  instructionAddress = 0;
  // Without `declare` these would be undefined at first, and V8 would then check their types at every use.
  declare readonly memory: Memory;
  declare readonly time: Timeline;
  declare private readonly shortcuts: Shortcuts;
  declare private readonly entries: Int32Array;
  declare private readonly ram: DataView;

  constructor(memory: Memory, time: Timeline) {
    this.memory = memory;
    this.time = time;
    this.shortcuts = memory.shortcuts;
    this.entries = memory.shortcuts.entries;
    this.ram = new DataView(memory.bytes.buffer);
  }

  fetchWord(address: number): number {
    const entry = this.entries[address >> BLOCK_BITS];
    if (entry & DECODE_FETCH) return this.decodeFetch(address);
    this.time.remaining -= entry & WORD_CYCLES;
    return this.ram.getUint16(address + (entry & DISTANCE));
  }

  readWord(address: number): number {
    const onChip = address ^ ON_CHIP_START;
    if (onChip < this.shortcuts.onChipLength) return this.ram.getUint16(ON_CHIP_STORE + onChip);
    const entry = this.entries[address >> BLOCK_BITS];
    if (entry & DECODE_READ) return this.decodeReadWord(address);
    this.time.remaining -= entry & WORD_CYCLES;
    return this.ram.getUint16(address + (entry & DISTANCE));
  }

  writeWord(address: number, value: number): void {
    const onChip = address ^ ON_CHIP_START;
    if (onChip < this.shortcuts.onChipLength) return this.ram.setUint16(ON_CHIP_STORE + onChip, value);
    const entry = this.entries[address >> BLOCK_BITS];
    if (entry & DECODE_WRITE) return this.decodeWriteWord(address, value);
    this.time.remaining -= entry & WORD_CYCLES;
    this.ram.setUint16(address + (entry & DISTANCE), value);
  }

  readByte(address: number): number {
    const onChip = address ^ ON_CHIP_START;
    if (onChip < this.shortcuts.onChipLength) return this.ram.getUint8(ON_CHIP_STORE + onChip);
    const entry = this.entries[address >> BLOCK_BITS];
    if (entry & DECODE_READ) return this.decodeRead(address);
    this.time.remaining -= (entry >> BYTE_CYCLES_SHIFT) & 3;
    return this.ram.getUint8(address + (entry & DISTANCE));
  }

  writeByte(address: number, value: number): void {
    const onChip = address ^ ON_CHIP_START;
    if (onChip < this.shortcuts.onChipLength) return this.ram.setUint8(ON_CHIP_STORE + onChip, value);
    const entry = this.entries[address >> BLOCK_BITS];
    if (entry & DECODE_WRITE) return this.decodeWrite(address, value);
    this.time.remaining -= (entry >> BYTE_CYCLES_SHIFT) & 3;
    this.ram.setUint8(address + (entry & DISTANCE), value);
  }

  /** Reads a register and, unless `increment` is 0, adds to it. This is most of the work of `*R` and `*R+`. */
  protected readPointer(address: number, increment: number): number {
    const onChip = address ^ ON_CHIP_START;
    if (onChip >= this.shortcuts.onChipLength) return this.readExternalPointer(address, increment);
    const pointer = this.ram.getUint16(ON_CHIP_STORE + onChip);
    this.ram.setUint16(ON_CHIP_STORE + onChip, pointer + increment);
    return pointer;
  }

  private readExternalPointer(address: number, increment: number): number {
    const pointer = this.readWord(address);
    if (increment) this.writeWord(address, (pointer + increment) & 0xffff);
    return pointer;
  }

  private decodeFetch(address: number): number {
    const onChip = address ^ ON_CHIP_START;
    if (onChip < ON_CHIP_LENGTH) return this.ram.getUint16(ON_CHIP_STORE + onChip);
    this.time.remaining -= this.wordCycles(address, false);
    return (this.memory.fetch(address) << 8) | this.memory.fetch(address + 1);
  }

  private decodeReadWord(address: number): number {
    this.time.remaining -= this.wordCycles(address, false);
    return this.memory.readWord(address);
  }

  private decodeWriteWord(address: number, value: number): void {
    this.time.remaining -= this.wordCycles(address, true);
    this.memory.writeWord(address, value);
  }

  private decodeRead(address: number): number {
    this.time.remaining -= this.waits(address, false);
    return this.memory.read(address);
  }

  private decodeWrite(address: number, value: number): void {
    this.time.remaining -= this.waits(address, true);
    this.memory.write(address, value);
  }

  /** An external word is two transfers on the 8-bit bus. */
  protected wordCycles(address: number, isWrite: boolean): number {
    return isInternal(address) ? 0 : 1 + this.waits(address, isWrite) + this.waits(address + 1, isWrite);
  }

  private waits(address: number, isWrite: boolean): number {
    if (isInternal(address)) return 0;
    const { mapper, ports } = this.memory;
    const port = this.memory.portAt(address, isWrite);
    if (!port) return mapper.waits(mapper.visiblePage(pageOf(address)));
    if (port === ports.vdp && this.videoWaits) return mapper.portWaits + this.videoStall(isWrite);
    return port === ports.sound ? mapper.portWaits + SOUND_WAITS : mapper.portWaits;
  }

  /** Video waits hold up the next external access. That is taken to be a fetch, which on-chip code does not make. */
  private videoStall(isWrite: boolean): number {
    if (isOnChip(this.instructionAddress)) return 0;
    const { mapper } = this.memory;
    return isWrite ? VIDEO_WAITS : VIDEO_WAITS - mapper.waits(mapper.visiblePage(pageOf(this.instructionAddress)));
  }
}

/** On-chip RAM or the decrementer. */
function isInternal(address: number): boolean {
  return isOnChip(address) || address >= 0xfffa;
}
