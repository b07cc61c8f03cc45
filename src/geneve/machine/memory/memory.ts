import type { Cards } from '../cards';
import { ChunkedBytes, type Chunks } from '../chunkedBytes';
import { Watches, type Watcher, type WatchRange } from '../watches';
import { Grom, type GromState } from './grom';
import { Control, Mapper, type MapperState } from './mapper';
import { inPage, isBox, isRam, PAGE_BITS, PAGE_COUNT, PAGE_SIZE, pageOf, SPEECH_PAGE } from './pages';
import { nativePortAt, tiPortAt, type Port, type Ports } from './ports';
import { ON_CHIP_LENGTH, ON_CHIP_START, ON_CHIP_STORE, Shortcuts } from './shortcuts';

const DECREMENTER = 0xfffa;
const NMI_VECTOR = 0xfffc;
const PHYSICAL_MASK = PAGE_COUNT * PAGE_SIZE - 1;
const KEYBOARD_CONTROL = Control.keyboardClock | Control.keyboardShiftRegister;

export interface MemoryState {
  readonly pages: Chunks;
  readonly onChip: Uint8Array;
  readonly mapper: MapperState;
  readonly grom: GromState;
}

/**
 * The CPU's 64 KiB and the 2 MiB behind the mapper. `peek` and `poke` have no side effects and are not watched;
 * `read` and `write` act as a program's accesses do. None of them takes time.
 */
export class Memory {
  /** Told of each poke, since the CPU may already hold the opcode that it replaced. */
  onPoke: (() => void) | undefined;
  readonly mapper = new Mapper();
  private readonly store = new ChunkedBytes(PAGE_COUNT + 1, PAGE_BITS);
  readonly bytes = this.store.bytes;
  private readonly cpuWatches = new Watches('cpu');
  private readonly physicalWatches = new Watches('physical');
  readonly shortcuts = new Shortcuts(this.mapper, this.store, this.cpuWatches, this.physicalWatches);
  private readonly grom = new Grom(this);
  readonly ports: Ports;

  constructor(
    devices: Omit<Ports, 'mapper' | 'grom' | 'box'>,
    private readonly cards: Cards,
  ) {
    const page = (address: number) => this.page(address & 7);
    const inBox = (address: number) => inPage(SPEECH_PAGE, address);
    this.ports = {
      ...devices,
      grom: this.grom,
      mapper: { peek: page, read: page, write: (address, value) => this.setPage(address & 7, value) },
      box: {
        peek: (address) => this.peekPhysical(inBox(address)),
        read: (address) => this.readPhysical(inBox(address)),
        write: (address, value) => this.writePhysical(inBox(address), value),
      },
    };
  }

  get nativeMode(): boolean {
    return this.mapper.nativeMode;
  }

  /** The map register of a window, 0 to 7. */
  page(window: number): number {
    return this.mapper.registers[window];
  }

  setPage(window: number, page: number): void {
    this.mapper.registers[window] = page;
    this.shortcuts.updateWindow(window);
  }

  /** Takes the `Control` bits. */
  setControl(control: number): void {
    const changed = (control ^ this.mapper.control) & ~KEYBOARD_CONTROL;
    this.mapper.control = control;
    if (changed) this.shortcuts.rebuild();
  }

  /** Undefined for on-chip RAM and ports. */
  physicalAddress(address: number): number | undefined {
    address &= 0xffff;
    const claimed = isOnChip(address) || this.portAt(address, false) || this.portAt(address, true);
    return claimed ? undefined : this.mapped(address);
  }

  portAt(address: number, isWrite: boolean): Port | undefined {
    if ((address & ~1) === DECREMENTER) return this.ports.decrementer;
    return this.nativeMode
      ? nativePortAt(this.ports, address, isWrite)
      : tiPortAt(this.ports, address, isWrite, this.mapper.gromOn);
  }

  peek(address: number): number {
    address &= 0xffff;
    const port = this.portAt(address, false);
    if (port) return port.peek(address);
    return isOnChip(address) ? this.bytes[onChipIndex(address)] : this.peekPhysical(this.mapped(address));
  }

  /** Of the ports, only the map registers can be poked. */
  poke(address: number, value: number): void {
    address &= 0xffff;
    const port = this.portAt(address, false) ?? this.portAt(address, true);
    if (port === this.ports.mapper) this.setPage(address & 7, value);
    else if (port) return;
    else if (isOnChip(address)) this.bytes[onChipIndex(address)] = value;
    else this.storePhysical(this.mapped(address), value);
    this.onPoke?.();
  }

  read(address: number): number {
    address &= 0xffff;
    if (this.cpuWatches.active) this.cpuWatches.notify(address, false);
    const port = this.portAt(address, false);
    if (port) return port.read(address);
    return isOnChip(address) ? this.bytes[onChipIndex(address)] : this.readPhysical(this.mapped(address));
  }

  /** A read that is not watched: of an opcode, or of a word that follows one. */
  fetch(address: number): number {
    const port = this.portAt(address, false);
    if (port) return port.read(address);
    return isOnChip(address) ? this.bytes[onChipIndex(address)] : this.loadPhysical(this.mapped(address));
  }

  write(address: number, value: number): void {
    address &= 0xffff;
    value &= 0xff;
    if (this.cpuWatches.active) this.cpuWatches.notify(address, true);
    const port = this.portAt(address, true);
    if (port) port.write(address, value);
    else if (isOnChip(address)) this.bytes[onChipIndex(address)] = value;
    else if (this.mapper.isCartridge(pageOf(address))) this.writeCartridge(address, value);
    else this.writePhysical(this.mapped(address), value);
  }

  // As on the CPU, the word methods ignore the lowest address bit.

  peekWord(address: number): number {
    return (this.peek(address & ~1) << 8) | this.peek(address | 1);
  }

  pokeWord(address: number, value: number): void {
    this.poke(address & ~1, value >> 8);
    this.poke(address | 1, value);
  }

  readWord(address: number): number {
    return (this.read(address & ~1) << 8) | this.read(address | 1);
  }

  writeWord(address: number, value: number): void {
    this.write(address & ~1, value >> 8);
    this.write(address | 1, value);
  }

  peekPhysical(address: number): number {
    address &= PHYSICAL_MASK;
    return isBox(pageOf(address)) ? this.cards.peek(address & 0xffff) : this.bytes[address];
  }

  pokePhysical(address: number, value: number): void {
    this.storePhysical(address & PHYSICAL_MASK, value);
    this.onPoke?.();
  }

  readPhysical(address: number): number {
    address &= PHYSICAL_MASK;
    if (this.physicalWatches.active) this.physicalWatches.notify(address, false);
    return this.loadPhysical(address);
  }

  writePhysical(address: number, value: number): void {
    address &= PHYSICAL_MASK;
    if (this.physicalWatches.active) this.physicalWatches.notify(address, true);
    if (isBox(pageOf(address))) this.cards.write(address & 0xffff, value & 0xff);
    else this.storePhysical(address, value);
  }

  watch(ranges: readonly WatchRange[], watcher: Watcher): void {
    this.cpuWatches.set(ranges, watcher);
    this.physicalWatches.set(ranges, watcher);
    this.shortcuts.rebuild();
  }

  save(): MemoryState {
    const pages = this.store.save();
    this.shortcuts.updateWindows();
    const onChip = this.bytes.slice(ON_CHIP_STORE, ON_CHIP_STORE + 256);
    return { pages, onChip, mapper: this.mapper.save(), grom: this.grom.save() };
  }

  restore(state: MemoryState): void {
    this.store.restore(state.pages);
    this.bytes.set(state.onChip, ON_CHIP_STORE);
    this.mapper.restore(state.mapper);
    this.grom.restore(state.grom);
    this.shortcuts.rebuild();
  }

  private mapped(address: number): number {
    return inPage(this.mapper.visiblePage(pageOf(address)), address);
  }

  private loadPhysical(address: number): number {
    return isBox(pageOf(address)) ? this.cards.read(address & 0xffff) : this.bytes[address];
  }

  private storePhysical(address: number, value: number): void {
    const page = pageOf(address);
    if (!isRam(page)) return;
    this.bytes[address] = value;
    if (this.store.isTouched(page)) return;
    this.store.touch(page);
    this.shortcuts.updateWindows();
  }

  private writeCartridge(address: number, value: number): void {
    if (this.mapper.hasTwoCartridgeBanks) {
      this.mapper.cartridgeBank = (address >> 1) & 1;
      this.shortcuts.updateWindow(pageOf(address));
    } else if (this.mapper.isCartridgeWritable(address)) {
      this.writePhysical(this.mapped(address), value);
    }
  }
}

/** Whether the address is in the CPU's own RAM. */
export function isOnChip(address: number): boolean {
  return (address ^ ON_CHIP_START) < ON_CHIP_LENGTH || address >= NMI_VECTOR;
}

function onChipIndex(address: number): number {
  return ON_CHIP_STORE + (address & 0xff);
}
