// Debug information for code that xas99 built, from the listing beside it.
import { basename, dirname, extname } from 'pathe';
import type { DebugInfo, LineEntry, ProgramSymbol } from '../debugInfo';
import { wholeFile } from '../diagnostics';
import { findKeyword } from '../keywords';
import { linkModules } from '../link/linker';
import { reading, type ModuleLoader } from '../link/loadModules';
import type { Module } from '../link/module';
import type { Segment } from '../link/outputMemory';
import { lineKind, type Placement } from '../link/sourceDebugInfo';
import { isLocalName } from '../source/names';
import { isXas99Listing, listingRows, type ListingRow } from './listingRows';

const LISTING_SUFFIXES = ['.lst', '.list', '.lis', '.txt'];
/** Of the listed bytes, the share that must be in the program. The rest allows for a patched checksum or header. */
const LEAST_AGREEMENT = 0.98;
const SEGMENTS_TRIED = 16;

/** A row with what the directives before it say about its address. */
interface PlacedRow extends ListingRow {
  relocatable: boolean;
  dummy: boolean;
  /** XORG's address, and the row that is loaded first after it. */
  runsAt?: { address: number; first?: PlacedRow };
  length: number;
  /** Where its unit starts in the relocatable code. */
  unitBase: number;
}

export function findListing(program: string, { files }: ModuleLoader): string | undefined {
  return [basename(program, extname(program)), basename(program)]
    .flatMap((stem) => LISTING_SUFFIXES.flatMap((suffix) => files.findIn(dirname(program), [stem], [suffix]) ?? []))
    .find((path) => path !== program && isXas99Listing(reading(path, () => files.lines(path))));
}

/**
 * Undefined without a listing, or with a warning if the listing is not of these bytes.
 * It does not say where relocatable code went, so the start of each segment is tried.
 */
export function readListing(program: string, segments: readonly Segment[], loader: ModuleLoader) {
  const listing = findListing(program, loader);
  if (!listing) return undefined;
  loader.spend(loader.files.bytes(listing).length, wholeFile(listing));
  const rows = placeRows(listingRows(listing, loader.files));
  const starts = segments.slice(0, SEGMENTS_TRIED).flatMap(({ address }) => [address, address - 6]);
  const loaded = new Map(
    segments.flatMap(({ address, bytes }) => Array.from(bytes, (byte, offset) => [address + offset, byte] as const)),
  );
  const base = [...starts, 0].find((start) => agrees(rows, start, loaded, segments.at(0)?.address ?? 0));
  if (base !== undefined) return { base, debugInfo: (placement: Placement) => debugInfoOf(rows, placement) };
  const message = `this is not the listing of ${basename(program)} as it is now, so it is not used`;
  loader.diagnostics.push({ ...wholeFile(listing), severity: 'warning', message });
  return undefined;
}

/** The module, with debug information if a listing lies beside its file. */
export function withListing(module: Module, loader: ModuleLoader): Module {
  if (!findListing(module.file, loader)) return module;
  return { ...module, debugInfo: readListing(module.file, linkModules([module]).memory.segments(), loader)?.debugInfo };
}

/** The lowest address in a listing of absolute code, which is where a binary without a header starts. */
export function listedStart(listing: string, { files }: ModuleLoader): number | undefined {
  const rows = placeRows(listingRows(listing, files)).filter(({ length, dummy }) => length > 0 && !dummy);
  if (rows.some(({ relocatable }) => relocatable)) return undefined;
  return rows.reduce((lowest, { address = lowest }) => Math.min(lowest, address), 0xffff);
}

function placeRows(rows: readonly ListingRow[]): PlacedRow[] {
  const constants = new Map<string, number>();
  const operandOf = ({ operands }: ListingRow) => {
    const text = /^[^\s;]*(?= {2}|\t| ?;|$)/.exec(operands)?.[0].toUpperCase() ?? '';
    return /^(\d+|>[\dA-F]+)$/.test(text) ? Number(text.replace('>', '0x')) : constants.get(text);
  };

  let region: Pick<PlacedRow, 'relocatable' | 'dummy' | 'runsAt'> = { relocatable: true, dummy: false };
  let [unit, unitBase, size] = [0, 0, 0];
  let unmeasured: PlacedRow | undefined;
  return rows.map((listed) => {
    const { mnemonic, label, value } = listed;
    if (listed.unit !== unit) {
      [unit, unitBase, size, region] = [listed.unit, unitBase + size, 0, { relocatable: true, dummy: false }];
    }
    if (label && value) constants.set(label.toUpperCase(), value.value);
    if (/^([ARD]ORG|BANK)$/.test(mnemonic)) {
      region = { relocatable: mnemonic === 'RORG', dummy: mnemonic === 'DORG' };
      unmeasured = undefined;
    }
    const runAddress = mnemonic === 'XORG' ? operandOf(listed) : undefined;
    if (runAddress !== undefined) region = { ...region, runsAt: { address: runAddress } };

    const row: PlacedRow = { unitBase, length: listed.bytes.length, ...listed, ...region };
    if (row.address === undefined) return row;
    // A listing does not give the size of a BSS, but the next address shows it.
    if (unmeasured?.address !== undefined && unmeasured.unit === unit && mnemonic !== 'BES') {
      unmeasured.length = Math.max(0, row.address - unmeasured.address);
    }
    const reserved = mnemonic === 'BSS' || mnemonic === 'BES' ? operandOf(row) : 0;
    unmeasured = mnemonic === 'BSS' && reserved === undefined ? row : undefined;
    row.length += reserved ?? 0;
    if (mnemonic === 'BES') row.address -= row.length;
    if (region.runsAt) region.runsAt.first ??= row;
    if (row.relocatable) size = Math.max(size, row.address + row.length);
    return row;
  });
}

function loadedAt({ address = 0, relocatable, unitBase }: PlacedRow, base: number): number {
  return (address + (relocatable ? base + unitBase : 0)) & 0xffff;
}

function agrees(
  rows: readonly PlacedRow[],
  base: number,
  loaded: ReadonlyMap<number, number>,
  lowest: number,
): boolean {
  let [compared, equal] = [0, 0];
  for (const row of rows) {
    if (row.dummy) continue;
    row.bytes.forEach((byte, offset) => {
      const address = loadedAt(row, base) + offset;
      // A header that the source spells out lies just below the first segment.
      if (byte === undefined || (!loaded.has(address) && address < lowest && address >= lowest - 6)) return;
      compared++;
      if (loaded.get(address) === byte) equal++;
    });
  }
  return compared > 0 && equal >= LEAST_AGREEMENT * compared;
}

function debugInfoOf(rows: readonly PlacedRow[], placement: Placement): DebugInfo {
  const lines: LineEntry[] = [];
  const symbols: ProgramSymbol[] = [];
  /** The labels that wait for an address. */
  let waiting: ProgramSymbol[] = [];
  /** Labels with the end of the data that belongs to them. The last one still grows. */
  const extents = [{ labels: [] as ProgramSymbol[], end: 0 }];
  for (const row of rows) {
    const { file, line, label, value, length, expansion, runsAt } = row;
    if (label && !isLocalName(label)) {
      const listed = value
        ? loadedAt({ ...row, address: value.value, relocatable: value.relocatable }, placement.base)
        : 0;
      const symbol: ProgramSymbol = { name: label, file, line, value: listed, kind: 'constant', size: 0 };
      if (value) symbols.push(symbol);
      else waiting.push(symbol);
    }
    if (row.address === undefined) continue;

    const loaded = loadedAt(row, placement.base);
    const address = runsAt?.first ? (runsAt.address + row.address - (runsAt.first.address ?? 0)) & 0xffff : loaded;
    const loadAddress = placement.loadAddress(loaded);
    const gives = findKeyword(row.mnemonic)?.gives ?? 'code';
    if (waiting.length > 0 || gives === 'code') {
      extents.push({ labels: row.dummy || gives === 'code' ? [] : waiting, end: 0 });
    }
    for (const symbol of waiting) {
      symbol.value = address + (row.mnemonic === 'BES' ? length : 0);
      if (!row.dummy) Object.assign(symbol, { kind: gives, loadAddress });
      symbols.push(symbol);
    }
    waiting = [];
    const extent = extents[extents.length - 1];
    extent.end = Math.max(extent.end, address + length);
    if (length > 0 && !row.dummy && loadAddress !== undefined) {
      lines.push({ file, line, address, loadAddress, length, kind: lineKind(gives), expansion });
    }
  }
  for (const { labels, end } of extents) for (const symbol of labels) symbol.size = Math.max(0, end - symbol.value);
  return { lines, symbols };
}
