import type { Site } from '../../../debugger/target';
import type { Program } from '../../assembler/buildProgram';
import type { LineEntry, ProgramSymbol } from '../../assembler/debugInfo';
import { hex } from '../../hex';
import type { Machine } from '../../machine/machine';
import { inPage, PAGE_COUNT, pageOf, WINDOWS } from '../../machine/memory/pages';
import type { HostReader } from '../../storage/hostFiles';
import type { System } from '../systems/system';
import { nameLine, SourceIndex, type SourceEntry, type StatementStart } from './sourceIndex';

/** How many bytes on either side are compared to tell which of several routines has been copied to an address. */
const CONTEXT = 24;

/** It holds the CPU's own RAM, where code can run that is in no page. */
const LAST_WINDOW = 0xe000;

/** For code whose load addresses are physical ones. */
const IN_PLACE = { loadedPages: Array.from({ length: PAGE_COUNT }, (_, page) => page), taskPage: () => undefined };

/** A CPU address, and the physical page behind it at the time; none for the CPU's own RAM. */
export interface CodeAddress {
  address: number;
  page: number | undefined;
}

/** Where a line's code may be met, since a page can be mapped into any window. The address as assembled comes first. */
export function addressesOf({ address, loadAddress }: LineEntry): number[] {
  const inWindows = WINDOWS.map((window) => inPage(window, loadAddress));
  return [...new Set([address, ...inWindows])];
}

/** Ties the running machine's addresses to the program's source, by physical page. */
export class ProgramMap {
  /** The same for a system that was built from source. */
  readonly os: ProgramMap | undefined;
  readonly symbols: readonly ProgramSymbol[];
  readonly index: SourceIndex;
  /** Code that runs somewhere other than where it is loaded, by the address at which it runs. */
  private readonly moved = new Map<number, SourceEntry[]>();
  /** By the name in upper case. */
  private readonly byName = new Map<string, ProgramSymbol[]>();
  /** The labels of code, in order of load address. */
  private readonly labels: readonly (ProgramSymbol & { loadAddress: number })[];

  constructor(
    private readonly program: Pick<Program, 'debug' | 'segments'>,
    files: HostReader,
    private readonly machine: Machine,
    private readonly system: Pick<System, 'loadedPages' | 'taskPage' | 'booted'>,
  ) {
    const source = system.booted?.source;
    this.os = source && new ProgramMap(source, files, machine, IN_PLACE);
    this.symbols = program.debug.symbols;
    this.index = new SourceIndex(program.debug, files);
    for (const entry of this.index.entries) {
      const staysInPlace = entry.address === entry.loadAddress && entry.address < LAST_WINDOW;
      if (entry.kind !== 'code' || staysInPlace) continue;
      this.moved.set(entry.address, [...(this.moved.get(entry.address) ?? []), entry]);
    }
    for (const symbol of this.symbols) {
      const key = symbol.name.toUpperCase();
      this.byName.set(key, [...(this.byName.get(key) ?? []), symbol]);
    }
    this.labels = this.symbols
      .flatMap(({ loadAddress, ...symbol }) =>
        symbol.kind === 'code' && loadAddress !== undefined ? { ...symbol, loadAddress } : [],
      )
      .sort((a, b) => a.loadAddress - b.loadAddress);
  }

  /** Each file that has given the program, or its system, bytes or a symbol. */
  sourceFiles(): string[] {
    const places = [...this.index.entries.flatMap(({ statements }) => statements), ...this.symbols];
    return [...new Set(places.map(({ file }) => file)), ...(this.os?.sourceFiles() ?? [])];
  }

  /** An address as it is mapped now. */
  here(address: number): CodeAddress {
    const physical = this.machine.memory.physicalAddress(address);
    return { address, page: physical === undefined ? undefined : pageOf(physical) };
  }

  /** The symbols that the code at an address was written with. */
  symbolsAt(at: CodeAddress): readonly ProgramSymbol[] {
    return this.isSystems(at) ? (this.os?.symbols ?? []) : this.symbols;
  }

  /** The line whose bytes are at an address. */
  entryAt(at: CodeAddress): SourceEntry | undefined {
    if (this.isSystems(at)) return this.os?.entryAt(at);
    const loaded = this.loadedEntry(at);
    const candidates = this.moved.get(at.address);
    if (!candidates || (loaded?.kind === 'code' && this.likeness(loaded, at) > 0)) return loaded;
    const scored = candidates.map((entry) => ({ entry, score: this.likeness(entry, at) }));
    const best = scored.reduce((a, b) => (b.score > a.score ? b : a));
    return best.score > 0 ? best.entry : loaded;
  }

  /** The nearest label at or before the code at an address. */
  labelAt(at: CodeAddress): ProgramSymbol | undefined {
    if (this.isSystems(at)) return this.os?.labelAt(at);
    const entry = this.entryAt(at);
    return entry && this.labels.findLast(({ loadAddress }) => loadAddress <= entry.loadAddress);
  }

  /** The label of the data at a CPU address, or with `within`, of the data around it. */
  dataLabel(address: number, within = false): ProgramSymbol | undefined {
    const labels = this.symbols.filter(({ kind }) => kind !== 'code' && kind !== 'constant');
    const exact = labels.find(({ value }) => value === address);
    return exact ?? (within ? labels.find(({ value, size }) => address > value && address < value + size) : undefined);
  }

  /** `notes.a99:12`, or without a source, `>0412`. */
  nameCode(at: CodeAddress): string {
    const entry = this.entryAt(at);
    return entry ? nameLine(entry) : hex(at.address);
  }

  /** `BUFFER+4`, if the CPU address is in the program. */
  nameAddress(address: number): string | undefined {
    const at = this.here(address);
    const label = this.entryAt(at)?.kind === 'code' ? this.labelAt(at) : this.dataLabel(address, true);
    if (!label || address < label.value) return undefined;
    return address === label.value ? label.name : `${label.name}+${address - label.value}`;
  }

  /**
   * A symbol of exactly this name, or else of this name in other letter case. Where several modules have one, the code
   * at the CPU address `seenFrom` means that of its own file.
   */
  symbol(name: string, seenFrom?: number): ProgramSymbol | undefined {
    const named = this.symbolsNamed(name);
    if (named.length === 0) return this.os?.symbol(name);
    const entry = named.length > 1 && seenFrom !== undefined ? this.entryAt(this.here(seenFrom)) : undefined;
    return named.findLast(({ file }) => entry?.statements.some((statement) => statement.file === file)) ?? named.at(-1);
  }

  /** Whether several modules have a symbol of this name. */
  isAmbiguous(name: string): boolean {
    return this.symbolsNamed(name).length > 1;
  }

  findLine(file: string, line: number): { line: number; sites: Site[] } {
    const { index } = !this.index.has(file) && this.os?.index.has(file) ? this.os : this;
    const starts = index.find(file, line);
    return { line: starts[0].statement.line, sites: starts.flatMap((start) => this.sitesOf(start)) };
  }

  findLabel(name: string): Site[] {
    const map = this.symbolsNamed(name).length > 0 ? this : (this.os ?? this);
    return map.symbolsNamed(name).flatMap(({ loadAddress, file, line }) => {
      const entry = loadAddress === undefined ? undefined : map.index.at(loadAddress);
      if (entry?.kind !== 'code') return [];
      const statement = entry.statements.find((each) => each.file === file && each.line >= line);
      return this.sitesOf({ entry, statement: statement ?? entry.statements[0] });
    });
  }

  /** The bytes of data that follow a call, which its routine skips. Undefined where the source is not known. */
  inlineData(returnAddress: CodeAddress): number | undefined {
    if (this.isSystems(returnAddress)) return this.os?.inlineData(returnAddress);
    const first = this.entryAt(returnAddress);
    if (!first) return undefined;
    const { entries } = this.index;
    let last = this.index.indexAt(first.loadAddress);
    while (last + 1 < entries.length && entries[last].kind !== 'code') last++;
    return entries[last].loadAddress - first.loadAddress;
  }

  /** Code in the CPU's own RAM belongs to whoever has the CPU. */
  private isSystems(at: CodeAddress): boolean {
    const { booted } = this.system;
    if (!booted) return false;
    return at.page === undefined ? booted.running && at.address === this.machine.cpu.pc : booted.holds(at);
  }

  private symbolsNamed(name: string): ProgramSymbol[] {
    const alike = this.byName.get(name.toUpperCase()) ?? [];
    const exact = alike.filter((symbol) => symbol.name === name);
    return exact.length > 0 ? exact : alike;
  }

  private sitesOf({ entry, statement }: StatementStart): Site[] {
    return addressesOf(entry).map((address) => ({
      address,
      statement,
      isPresent: () => this.entryAt(this.here(address)) === entry,
    }));
  }

  private loadedEntry(at: CodeAddress): SourceEntry | undefined {
    if (at.page === undefined) return undefined;
    const loadedPage = this.system.loadedPages.indexOf(at.page);
    if (loadedPage >= 0) return this.index.at(inPage(loadedPage, at.address));

    // A forked task has copies of the pages, and a program may load an overlay itself; or the page holds other code.
    const taskPage = this.system.taskPage(at.page);
    const entry = taskPage === undefined ? undefined : this.index.at(inPage(taskPage, at.address));
    return entry && this.likeness(entry, at) > 0 ? entry : undefined;
  }

  /** 0 if the entry's opcode is not at the address; otherwise how many of the bytes around it are there too. */
  private likeness({ loadAddress }: SourceEntry, { address, page }: CodeAddress): number {
    const { memory } = this.machine;
    const segment = this.program.segments.find(
      (each) => loadAddress >= each.address && loadAddress < each.address + each.bytes.length,
    );
    const same = (offset: number) =>
      segment?.bytes[loadAddress - segment.address + offset] ===
      (page === undefined || pageOf(address + offset) !== pageOf(address)
        ? memory.peek((address + offset) & 0xffff)
        : memory.peekPhysical(inPage(page, address + offset)));
    if (!same(0) || !same(1)) return 0;
    let score = 0;
    for (let offset = -CONTEXT; offset < CONTEXT; offset++) if (same(offset)) score++;
    return score;
  }
}
