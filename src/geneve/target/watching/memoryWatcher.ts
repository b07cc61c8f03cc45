import type { TargetEvent, Watch } from '../../../debugger/target';
import type { MemoryPlace } from '../../../debugger/values';
import { PAGE_SIZE, pageOf, WINDOWS } from '../../machine/memory/pages';
import type { AddressSpace, WatchRange } from '../../machine/watches';
import { sameBytes } from '../../storage/bytes';
import { PROGRAM_START } from '../../storage/files/programImage';
import { peekRange, placeAt, SPACES } from '../addressSpaces';
import type { KnownPab } from '../calls/callWatcher';
import type { Geneve } from '../geneve';
import { describeCulprit, instructionAt, type Culprit, type RunInstruction } from './culprit';
import { describeWrite } from './describeWrite';
import { pabChangeDescriber } from './pabChanges';

type MemoryWatch = Watch<MemoryPlace>;

interface Entry {
  watch: MemoryWatch;
  /** It is there for the `pabChange` filter, not for a data breakpoint. */
  automatic: boolean;
  /** Where the OS would reach the bytes during the present call. */
  inCalls: WatchRange[];
  before: Uint8Array;
  read: boolean;
  written: boolean;
  /** The instruction of a real OS that has touched it, if it lies in that system's own pages. */
  toucher?: RunInstruction;
}

/**
 * Turns accesses to watched memory into events that say who changed what. Whatever happens inside a system call is
 * gathered, and told as one event when the call has returned.
 */
export class MemoryWatcher {
  events: TargetEvent[] = [];
  private entries: Entry[] = [];
  private watches: readonly MemoryWatch[] = [];
  private watchesPabs = false;
  private pabs: readonly KnownPab[] = [];
  /** The mapper's pages for which `inCalls` holds. */
  private mapping = '';
  private gathering = false;
  /** Who made the first access outside a call. */
  private culprit: Culprit | undefined;

  constructor(private readonly geneve: Geneve) {}

  set(watches: readonly MemoryWatch[], watchesPabs: boolean): void {
    this.watches = watches;
    this.watchesPabs = watchesPabs;
    this.arm();
  }

  /** Nothing that was gathered holds for another moment. */
  reset(): void {
    this.gathering = false;
    this.events = [];
    if (this.watchesPabs) this.arm();
  }

  beforeRun(): void {
    if (this.events.length > 0) this.events = [];
    if (this.entries.length === 0 || this.gathering) return;
    this.culprit = undefined;
    for (const entry of this.entries) {
      peekRange(this.geneve.machine, entry.watch.place, entry.before);
      entry.read = entry.written = false;
    }
  }

  /** A call may bring a new PAB, and may find the mapper changed. */
  callBegins(): void {
    const newPabs = this.watchesPabs && this.pabs !== this.geneve.calls.pabs;
    if (newPabs || (this.entries.length > 0 && this.mapping !== this.presentMapping())) this.arm();
  }

  afterRun(): void {
    if (this.entries.length === 0) return;
    const { inProgram, returned, program } = this.geneve;
    for (const entry of this.entries) if (entry.toucher) this.tellAtOnce(entry, entry.toucher);
    this.gathering = !inProgram;
    const culprit = returned ?? this.culprit;
    if (this.gathering || !culprit) return;
    for (const entry of this.entries) {
      const what = this.describe(entry);
      if (!what) continue;
      const text = `${what}, by ${describeCulprit(culprit, program)}`;
      this.events.push(entry.automatic ? { text, filters: ['pabChange'] } : { text, watch: entry.watch });
    }
  }

  /** Whoever watches the OS's own variables is after the instruction, not the call. */
  private tellAtOnce(entry: Entry, toucher: RunInstruction): void {
    const what = this.describe(entry);
    if (what) {
      this.events.push({ text: `${what}, by ${describeCulprit(toucher, this.geneve.program)}`, watch: entry.watch });
    }
    const before = peekRange(this.geneve.machine, entry.watch.place);
    Object.assign(entry, { before, read: false, written: false, toucher: undefined });
  }

  private arm(): void {
    const { machine, calls } = this.geneve;
    const old = this.entries;
    const entryFor = (watch: MemoryWatch, automatic: boolean): Entry => ({
      automatic,
      before: peekRange(machine, watch.place),
      read: false,
      written: false,
      ...old.find((entry) => entry.automatic === automatic && sameWatch(entry.watch, watch)),
      watch,
      inCalls: this.physicalRanges(watch),
    });
    this.pabs = this.watchesPabs ? calls.pabs : [];
    this.mapping = this.presentMapping();
    this.entries = [
      ...this.watches.map((watch) => entryFor(watch, false)),
      ...this.pabs.map((pab) => entryFor(pabWatch(pab), true)),
    ];
    machine.watch(
      this.entries.flatMap(({ watch, inCalls }) => [rangeOf(watch), ...inCalls]),
      (space, address, isWrite) => this.accessed(space, address, isWrite),
    );
  }

  private presentMapping(): string {
    const { memory } = this.geneve.machine;
    let mapping = '';
    for (const window of WINDOWS) mapping += String.fromCharCode(memory.page(window));
    return mapping;
  }

  /** The OS reaches a buffer by its physical page, or through another window. */
  private physicalRanges(watch: MemoryWatch): WatchRange[] {
    const range = rangeOf(watch);
    if (range.space !== 'cpu') return [range];
    const ranges: WatchRange[] = [];
    for (let start = range.start, end = start + range.length; start < end;) {
      const length = Math.min(end, (pageOf(start) + 1) * PAGE_SIZE) - start;
      const physical = this.geneve.machine.memory.physicalAddress(start);
      ranges.push(
        physical === undefined ? { ...range, start, length } : { ...range, space: 'physical', start: physical, length },
      );
      start += length;
    }
    return ranges;
  }

  private accessed(space: AddressSpace, address: number, isWrite: boolean): void {
    const { machine, calls, system } = this.geneve;
    const inCall = calls.pending !== undefined;
    const byMdos = system.booted?.running ?? false;
    // MDOS borrows the task's part of the CPU's own RAM and puts it back. What it does change there is seen afterwards.
    if (byMdos && space === 'cpu') return;
    for (const entry of this.entries) {
      const ranges = inCall || byMdos ? entry.inCalls : [rangeOf(entry.watch)];
      if (!ranges.some((range) => meets(range, space, address, isWrite))) continue;
      entry[isWrite ? 'written' : 'read'] = true;
      if (byMdos && this.isMdosVariable(entry, address)) entry.toucher ??= this.instruction();
      else if (inCall) continue;
      else this.culprit ??= this.accessor();
      machine.halt();
    }
  }

  /** Who makes the present access, outside a call. The VDP carries out a command while the CPU goes on. */
  private accessor(): Culprit {
    const { machine, inSystem } = this.geneve;
    const vdpCommand = machine.vdp.commandAtWork;
    if (vdpCommand) return { vdpCommand };
    return inSystem && this.gathering ? 'interrupt' : this.instruction();
  }

  private isMdosVariable({ automatic, watch }: Entry, physical: number): boolean {
    if (automatic || watch.place.space !== 'physical') return false;
    // Any address beyond the task's header leaves the answer to the page.
    return this.geneve.system.booted?.holds({ address: PROGRAM_START, page: pageOf(physical) }) ?? false;
  }

  private instruction(): RunInstruction {
    return instructionAt(this.geneve, this.geneve.machine.cpu.instructionAddress);
  }

  private describe({ watch, before, read, written }: Entry): string | undefined {
    const { place } = watch;
    const after = peekRange(this.geneve.machine, place);
    const changed = !sameBytes(before, after);
    // Outside a call, other bytes at a CPU address may only mean that the mapper has been set.
    if (watch.write && (written || (changed && this.geneve.returned))) {
      const change = place.describeChange
        ? changed && place.describeChange(before, after)
        : describeWrite(place, before, after);
      if (change) return change;
    }
    return read ? `${place.label} is read` : undefined;
  }
}

function rangeOf({ place, read, write }: MemoryWatch): WatchRange {
  return { space: place.space as AddressSpace, start: place.start, length: place.length, read, write };
}

function meets(range: WatchRange, space: AddressSpace, address: number, isWrite: boolean): boolean {
  const inside = address >= range.start && address < range.start + range.length;
  return inside && range.space === space && (isWrite ? range.write : range.read);
}

function sameWatch(a: MemoryWatch, b: MemoryWatch): boolean {
  return (
    a.place.expression === b.place.expression &&
    a.place.length === b.place.length &&
    a.read === b.read &&
    a.write === b.write
  );
}

function pabWatch({ address, physical, length }: KnownPab): MemoryWatch {
  const place =
    physical === undefined
      ? placeAt({ space: 'cpu', start: address }, Math.min(length, SPACES.cpu.size - address))
      : placeAt({ space: 'physical', start: physical }, Math.min(length, PAGE_SIZE - (physical % PAGE_SIZE)));
  return { place: { ...place, describeChange: pabChangeDescriber() }, read: false, write: true };
}
