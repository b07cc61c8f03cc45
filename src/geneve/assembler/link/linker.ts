import { basename } from 'pathe';
import { hex } from '../../hex';
import { getWord, setWord } from '../../storage/bytes';
import { PROGRAM_START } from '../../storage/files/programImage';
import type { DebugInfo } from '../debugInfo';
import { wholeFile, type Diagnostic, type SourceRange } from '../diagnostics';
import { SHORT_NAME } from '../dialects';
import { LIMITS } from '../limits';
import { EXPLAINED_REPORTS, likelyName } from '../spelling';
import type { Address, Module, Section } from './module';
import { OutputMemory, PAGE_SIZE } from './outputMemory';
import type { Placement } from './sourceDebugInfo';

/** CPU addresses that relocatable code may go to. `free` is the first that is not taken. */
export interface Block {
  readonly start: number;
  readonly end: number;
  free: number;
}

/** Where GenLINK's default block ends. */
export const MEMORY_END = 0xff80;
export const newBlock = (start: number, end: number): Block => ({ start, end, free: start });

/** The Editor/Assembler's loader and xas99 answer a REF to these themselves. */
// prettier-ignore
const TI_99_4A_ADDRESSES = new Map(Object.entries({
  SCAN: 0x000e, PAD: 0x8300, GPLWS: 0x83e0, SOUND: 0x8400,
  VDPRD: 0x8800, VDPSTA: 0x8802, VDPWD: 0x8c00, VDPWA: 0x8c02,
  SPCHRD: 0x9000, SPCHWT: 0x9400, GRMRD: 0x9800, GRMRA: 0x9802, GRMWD: 0x9c00, GRMWA: 0x9c02,
}));

const TI_99_4A_UTILITIES = /^(V[SM]B[RW]|VWTR|KSCAN|(DSR|GPL|XML)LNK|LOADER|(NUM|STR)(ASG|REF))$/i;

export interface PlacedModule extends Placement {
  readonly module: Module;
}

/** The first error and the first warning about a module. */
type Problems = Map<Diagnostic['severity'], string>;

export function addressIn({ base }: Pick<Placement, 'base'>, { value, relocatable }: Address): number {
  return (value + (relocatable ? base : 0)) & 0xffff;
}

/** Loads modules one after another, and joins each REF to its DEF as soon as both are there. Names are in upper case. */
export class Linker {
  readonly memory = new OutputMemory();
  readonly diagnostics: Diagnostic[] = [];
  readonly placed: PlacedModule[] = [];
  /** A control file's expressions see `loadAddress`: the value through the pages that were set at its DEF. */
  readonly symbols = new Map<string, { value: number; loadAddress: number; range: SourceRange }>();
  blocks = [newBlock(PROGRAM_START, MEMORY_END)];
  /** The page of the output that each 8 KB of the address space loads into. */
  pages: readonly (number | undefined)[] = [0, 1, 2, 3, 4, 5, 6, 7];
  /** The load addresses of the words that wait for each name. */
  private readonly waiting = new Map<string, number[]>();
  private readonly reported = { error: 0, warning: 0 };

  /** A control file may load one thing over another on purpose; elsewhere that earns a warning. */
  constructor(private readonly overlaying: boolean) {}

  /** `range` is blamed if the module does not fit. */
  add(module: Module, range: SourceRange): void {
    const size = module.size + (module.size & 1);
    const block = this.blocks.find(({ free, end }) => free + size <= end);
    if (!block && size > 0) {
      return this.report('error', range, `there is no room for the ${hex(size)} bytes of ${basename(module.file)}`);
    }

    const { pages } = this;
    const placed: PlacedModule = {
      module,
      base: block?.free ?? 0,
      loadAddress(address) {
        const page = pages[Math.floor(address / PAGE_SIZE)];
        return page === undefined ? undefined : page * PAGE_SIZE + (address % PAGE_SIZE);
      },
    };
    if (block) block.free += size;
    this.placed.push(placed);
    for (const { name, address, range } of module.definitions) {
      this.define(name, addressIn(placed, address), placed, range);
    }
    const problems: Problems = new Map();
    for (const section of module.sections) this.load(section, placed, problems);
    for (const [severity, message] of problems) {
      this.report(severity, range, `${range.file === module.file ? 'it' : basename(module.file)} ${message}`);
    }
  }

  /** The names that have been used and not yet defined. */
  get undefinedNames(): string[] {
    return [...this.waiting.keys()];
  }

  /** Reports each REF that is used and that nothing defines. */
  finish(): void {
    this.resolveShortened();
    for (const { name, optional, range } of this.placed.flatMap(({ module }) => module.references)) {
      if (optional || !this.waiting.has(name.toUpperCase())) continue;
      const address = TI_99_4A_ADDRESSES.get(name.toUpperCase());
      if (address !== undefined) {
        this.resolve(name.toUpperCase(), address);
        this.report(
          'warning',
          range,
          `no module has a DEF for ${name}, so it gets its TI-99/4A address ${hex(address)}`,
        );
        continue;
      }
      this.report('error', range, `no module has a DEF for ${name}${this.hintFor(name)}`);
    }
  }

  debugInfo(): DebugInfo {
    const parts = this.placed.map((placed) => placed.module.debugInfo?.(placed) ?? definitionsOf(placed));
    return { lines: parts.flatMap(({ lines }) => lines), symbols: parts.flatMap(({ symbols }) => symbols) };
  }

  report(severity: Diagnostic['severity'], { file, line, column, endColumn }: SourceRange, message: string): void {
    if (++this.reported[severity] <= LIMITS.errors) {
      this.diagnostics.push({ file, line, column, endColumn, severity, message });
    }
  }

  /** Object code in TI's format keeps six characters of a name. */
  private resolveShortened(): void {
    const byStart = new Map<string, number | undefined>();
    for (const [name, { value }] of this.symbols) {
      const start = name.slice(0, SHORT_NAME);
      byStart.set(start, byStart.has(start) ? undefined : value);
    }
    for (const name of this.undefinedNames) {
      const value = name.length > SHORT_NAME ? this.symbols.get(name.slice(0, SHORT_NAME))?.value : byStart.get(name);
      if (value !== undefined) this.resolve(name, value);
    }
  }

  private hintFor(name: string): string {
    if (TI_99_4A_UTILITIES.test(name)) return '; it is a utility of the TI-99/4A, and GeneveOS has XOP calls instead';
    const meant = this.reported.error < EXPLAINED_REPORTS && likelyName(name, this.symbols.keys());
    if (meant) return `; did you mean ${meant}?`;
    return this.placed.length === 1 && this.reported.error === 0
      ? '; give the source or object file that has it too'
      : '';
  }

  private define(name: string, value: number, placed: Placement, range: SourceRange): void {
    const key = name.toUpperCase();
    const earlier = this.symbols.get(key);
    if (earlier && earlier.value !== value) {
      const message = `${name} already has a DEF in ${basename(earlier.range.file)}`;
      this.report(this.overlaying ? 'warning' : 'error', range, message);
    }
    this.symbols.set(key, { value, loadAddress: placed.loadAddress(value) ?? value, range });
    this.resolve(key, value);
  }

  private resolve(key: string, value: number): void {
    for (const address of this.waiting.get(key) ?? []) this.memory.write(address, [value >> 8, value]);
    this.waiting.delete(key);
  }

  private load(section: Section, placed: PlacedModule, problems: Problems): void {
    const start = addressIn(placed, section.start);
    const bytes = this.patched(section, placed, start);
    for (let offset = 0; offset < section.length;) {
      const address = start + offset;
      const length = Math.min(section.length - offset, PAGE_SIZE - (address % PAGE_SIZE));
      const target = placed.loadAddress(address);
      if (target === undefined) {
        if (bytes && !problems.has('error')) {
          problems.set('error', `has code at ${hex(address)}, where PAGES has set no page`);
        }
      } else if (bytes) {
        const taken = this.overlaying || problems.has('warning') ? undefined : this.memory.firstLoaded(target, length);
        if (taken !== undefined) problems.set('warning', `loads over other code or data at ${hex(taken)}`);
        this.memory.write(target, length < bytes.length ? bytes.subarray(offset, offset + length) : bytes);
      } else {
        this.memory.reserve(target, length);
      }
      offset += length;
    }
  }

  private patched(section: Section, placed: PlacedModule, start: number): Uint8Array | undefined {
    if (!section.bytes || section.patches.length === 0) return section.bytes;
    const bytes = section.bytes.slice();
    for (const { offset, external } of section.patches) {
      const key = external?.toUpperCase();
      const value = key === undefined ? placed.base + getWord(bytes, offset) : this.symbols.get(key)?.value;
      if (value !== undefined) setWord(bytes, offset, value & 0xffff);
      const target = placed.loadAddress(start + offset);
      if (value !== undefined || key === undefined || target === undefined) continue;
      const uses = this.waiting.get(key) ?? [];
      uses.push(target);
      this.waiting.set(key, uses);
    }
    return bytes;
  }
}

/** All that object code tells a debugger. */
function definitionsOf(placed: PlacedModule): DebugInfo {
  const symbols = placed.module.definitions.map(({ name, address, range: { file, line } }) => {
    const value = addressIn(placed, address);
    const where = address.relocatable
      ? { kind: 'code' as const, loadAddress: placed.loadAddress(value) }
      : { kind: 'constant' as const };
    return { name, file, line, value, size: 0, ...where };
  });
  return { lines: [], symbols };
}

/** Links without a control file. Relocatable code goes from `base` on; without that, from >0400 round what AORG placed. */
export function linkModules(modules: readonly Module[], base?: number): Linker {
  const linker = new Linker(false);
  linker.blocks = base === undefined ? gapsBetween(modules) : [newBlock(base, 0x10000)];
  for (const module of modules) linker.add(module, wholeFile(module.file));
  linker.finish();
  return linker;
}

function gapsBetween(modules: readonly Module[]): Block[] {
  const fixed = modules.flatMap(({ sections }) => sections).filter(({ start }) => !start.relocatable);
  const gaps: Block[] = [];
  let free = PROGRAM_START;
  for (const { start, length } of fixed.sort((a, b) => a.start.value - b.start.value)) {
    if (start.value > free) gaps.push(newBlock(free, start.value));
    free = Math.max(free, (start.value + length + 1) & ~1);
  }
  return [...gaps, newBlock(free, MEMORY_END)];
}
