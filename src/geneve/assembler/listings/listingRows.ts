// The rows of an xas99 listing, each traced back to the line of source that it shows.
import { countBefore } from '../../../common/countBefore';
import type { MacroCall, SourceLocation } from '../debugInfo';
import { LIMITS } from '../limits';
import type { SourceFiles } from '../source/sourceFiles';
import { splitLine } from '../source/splitLine';

export interface ListingRow extends SourceLocation {
  readonly expansion: readonly MacroCall[];
  /** Counts the sources that were given to xas99. */
  readonly unit: number;
  readonly label: string | undefined;
  /** In upper case. */
  readonly mnemonic: string;
  /** The rest of the line. */
  readonly operands: string;
  /** As listed: from 0 in relocatable code. */
  address: number | undefined;
  /** Undefined for those that the linker decides. */
  readonly bytes: (number | undefined)[];
  /** Of an EQU. */
  value?: { value: number; relocatable: boolean };
}

/** A file or a macro's body. Its rows are numbered from the line after `offset`. */
interface Frame {
  file: string | undefined;
  offset: number;
  expansion: readonly MacroCall[];
  /** The number of its latest row. */
  reached: number;
  /** The lines in a repetition's body. */
  period?: number;
}

export const isXas99Listing = (lines: readonly string[]) => lines.at(0)?.startsWith('XAS99 CROSS-ASSEMBLER') === true;

const ROW = /^(\d{4,}| {4}) ([\dA-F]{4}| {4}) ([\dA-F ]{4})([re ])[\d ]{3} (.*)$/;
const ROW_WIDTH = 19;

/** Where a source is missing or has changed since, a row stands for itself: its location is in the listing. */
export function listingRows(listing: string, files: SourceFiles): ListingRow[] {
  const rows: ListingRow[] = [];
  const frames: Frame[] = [];
  const sources = new Set<string>();
  let unit = -1;

  files
    .lines(listing)
    .slice(0, LIMITS.lines)
    .forEach((text, index) => {
      const opened = /^ +\*{4} \*{4} +> (.*)$/.exec(text)?.[1];
      if (opened !== undefined && frames.length < LIMITS.nesting) {
        const frame = nestedFrame(opened, frames, rows.at(-1), sources, files);
        if (!frame) [frames.length, unit] = [0, unit + 1];
        const file = frame ? frame.file : files.find(opened, listing);
        frames.push(frame ?? { file, offset: 0, expansion: [], reached: 0 });
        if (file) sources.add(file);
        return;
      }
      if (/^ {19}< /.test(text)) return void frames.pop();

      const [, number, address, word, mark, source] = ROW.exec(text.padEnd(ROW_WIDTH + 1)) ?? [];
      const frame = frames.at(-1);
      if (!frame || number === undefined) return;
      if (number.trim()) {
        frame.reached = Number(number);
        const location = locate(frame, source, files) ?? { file: listing, line: index + 1 };
        rows.push({
          expansion: frame.expansion,
          unit,
          address: undefined,
          bytes: [],
          ...location,
          ...fieldsOf(source),
        });
      }
      const row = rows.at(-1);
      if (row && (number.trim() || !source.trim())) addCode(row, address.trim(), word.trim(), mark);
    });
  return rows;
}

function fieldsOf(text: string) {
  const { label, mnemonic, comment } = splitLine(text);
  return {
    label: label && text.slice(label.start, label.end).replace(/:$/, ''),
    mnemonic: mnemonic ? text.slice(mnemonic.start, mnemonic.end).toUpperCase() : '',
    operands: text.slice(comment ?? text.length),
  };
}

function addCode(row: ListingRow, address: string, word: string, mark: string): void {
  if (!address) {
    if (word) row.value = { value: parseInt(word, 16), relocatable: mark === 'r' };
    return;
  }
  row.address ??= parseInt(address, 16);
  for (const digits of word.match(/../g) ?? []) row.bytes.push(mark === ' ' ? parseInt(digits, 16) : undefined);
}

function linesOf(file: string | undefined, files: SourceFiles): readonly string[] {
  try {
    return file ? files.lines(file) : [];
  } catch {
    return [];
  }
}

function locate({ file, offset, reached, period, expansion }: Frame, listed: string, files: SourceFiles) {
  const line = offset + (period ? ((reached - 1) % period) + 1 : reached);
  const text = linesOf(file, files).at(line - 1);
  if (!file || text === undefined) return undefined;
  // A macro's arguments are listed in place of its parameters.
  const same = expansion.length > 0 ? fieldsOf(text).mnemonic === fieldsOf(listed).mnemonic : text === listed.trimEnd();
  return same ? { file, line } : undefined;
}

/** The lines of a source that start and end a repetition, and those that define a macro. */
interface Blocks {
  starts: number[];
  ends: number[];
  macros: Map<string, number>;
}

const knownBlocks = new WeakMap<readonly string[], Blocks>();

function blocksOf(lines: readonly string[]): Blocks {
  const known = knownBlocks.get(lines);
  if (known) return known;
  const blocks: Blocks = { starts: [], ends: [], macros: new Map() };
  lines.forEach((text, index) => {
    const { mnemonic, operands } = fieldsOf(text);
    const name = operands.split(/[\s;]/, 1)[0].toUpperCase();
    if (mnemonic === '.REPT') blocks.starts.push(index + 1);
    if (mnemonic === '.ENDR') blocks.ends.push(index + 1);
    if (mnemonic === '.DEFM' && !blocks.macros.has(name)) blocks.macros.set(name, index + 1);
  });
  knownBlocks.set(lines, blocks);
  return blocks;
}

/** Undefined if `name` is the next of the sources that were given to xas99. */
function nestedFrame(
  name: string,
  frames: readonly Frame[],
  opener: ListingRow | undefined,
  sources: Set<string>,
  files: SourceFiles,
): Frame | undefined {
  const parent = frames.at(-1);
  if (!parent) return undefined;
  const lost = { file: undefined, offset: 0, expansion: parent.expansion, reached: 0 };
  const lineAfter = (start: number, lines: readonly number[]) =>
    lines.at(countBefore(lines, start + 1, (line) => line)) ?? 0;

  if (name === '.rept') {
    const { starts, ends } = blocksOf(linesOf(parent.file, files));
    const offset = lineAfter(parent.offset + parent.reached, starts);
    const end = lineAfter(offset, ends);
    parent.reached = end - parent.offset;
    return { ...lost, file: parent.file, offset, period: end - offset - 1 };
  }
  if (opener?.mnemonic === 'COPY') return { ...lost, file: files.find(name, opener.file, [...sources][0]) };
  if (opener?.mnemonic !== `.${name}`) return name === 'auto-generated constants' ? lost : undefined;

  const expansion = [{ file: opener.file, line: opener.line, macro: opener.mnemonic.slice(1) }, ...parent.expansion];
  for (const file of sources) {
    const offset = blocksOf(linesOf(file, files)).macros.get(name);
    if (offset) return { file, offset, expansion, reached: 0 };
  }
  return { ...lost, expansion };
}
