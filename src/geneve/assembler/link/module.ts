import type { Assembly } from '../assembly';
import type { DebugInfo } from '../debugInfo';
import type { SourceRange } from '../diagnostics';
import type { Patch } from '../passes/code';
import { rangeOf, type Keyword, type Region, type Statement } from '../source/statement';
import { debugInfoOf, type Placement } from './sourceDebugInfo';

export interface Address {
  readonly value: number;
  readonly relocatable: boolean;
}

/** Bytes in a row, or room that is only reserved. */
export interface Section {
  readonly start: Address;
  readonly length: number;
  readonly bytes?: Uint8Array;
  /** With offsets into `bytes`. */
  readonly patches: readonly Patch[];
  readonly bank?: Region['bank'];
  /** Its first bytes are an instruction. Object code does not tell. */
  readonly isCode?: boolean;
}

/** What the linker takes: an assembled source, or object code. */
export interface Module {
  readonly file: string;
  readonly name: string;
  /** Of its relocatable part. */
  readonly size: number;
  /** Where they overlap, the later one counts. */
  readonly sections: readonly Section[];
  readonly definitions: readonly { name: string; address: Address; range: SourceRange }[];
  readonly references: readonly { name: string; optional: boolean; range: SourceRange }[];
  readonly entry?: { address: Address; range: SourceRange };
  /** xas99's SAVE. */
  readonly saves: readonly { start?: Address; end?: Address }[];
  readonly debugInfo?: (placement: Placement) => DebugInfo;
}

export const hasBanks = ({ sections }: Module) => sections.some(({ bank }) => bank !== undefined);

export function moduleOf(assembly: Assembly): Module {
  const { file, name = '', entry, saves, imports, exports } = assembly;
  const sections = sectionsOf(assembly);
  return {
    file,
    name,
    size: sections.reduce(
      (size, { start, length }) => (start.relocatable ? Math.max(size, start.value + length) : size),
      0,
    ),
    sections,
    definitions: [...exports.values()].map(({ name, value, place }) => ({
      name,
      address: value,
      range: rangeOf(place),
    })),
    references: imports.flatMap(({ name, imported, first }) =>
      imported && !first ? { name, optional: imported.optional, range: rangeOf(imported) } : [],
    ),
    entry: entry && !entry.address.external ? { address: entry.address, range: rangeOf(entry.place) } : undefined,
    saves,
    debugInfo: (placement) => debugInfoOf(assembly, placement),
  };
}

/** Statements whose bytes, or whose reserved room, follow each other. `offset` is into the code. */
interface Run {
  readonly region: Region;
  readonly address: number;
  length: number;
  readonly offset: number | undefined;
  readonly isCode: boolean;
}

function extend(
  runs: Run[],
  { region, offset }: Statement,
  address: number,
  length: number,
  gives: Keyword['gives'],
): void {
  const last = runs.at(-1);
  const follows = last?.region === region && last.address + last.length === address;
  if (follows && (last.offset === undefined) === (gives === 'reserved')) last.length += length;
  else {
    runs.push({ region, address, length, offset: gives === 'reserved' ? undefined : offset, isCode: gives === 'code' });
  }
}

function runsOf(statements: readonly Statement[]): Run[] {
  const runs: Run[] = [];
  for (const statement of statements) {
    const { region, padded, loadAddress, length, keyword } = statement;
    if (region.dummy) continue;
    if (padded && runs.at(-1)?.region === region) extend(runs, statement, loadAddress - 1, 1, 'reserved');
    if (length > 0) extend(runs, statement, loadAddress, length, keyword?.gives);
  }
  return runs;
}

function sectionsOf({ statements, patches, code }: Assembly): Section[] {
  let next = 0;
  return runsOf(statements).map(({ region: { relocatable, bank }, address, length, offset, isCode }) => {
    const start = { value: address, relocatable };
    if (offset === undefined) return { start, length, bank, isCode, bytes: undefined, patches: [] };
    const own: Patch[] = [];
    for (; next < patches.length && patches[next].offset < offset + length; next++) {
      if (patches[next].offset >= offset) own.push({ ...patches[next], offset: patches[next].offset - offset });
    }
    return { start, length, bank, isCode, bytes: code.subarray(offset, offset + length), patches: own };
  });
}
