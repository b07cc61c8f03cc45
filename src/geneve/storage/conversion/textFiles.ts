import { bytesOf, stringOf } from '../bytes';
import { typeName, type FileType } from '../files/tiFile';
import { encodeText, parseText, type HostText } from '../text';

const NEW_TEXT: HostText = {
  encoding: 'utf-8',
  byteOrderMark: false,
  lines: [],
  ends: [],
  strayLines: new Set(),
  trailer: '',
};
const BEYOND_LATIN_1 = /[^\0-\xff]/u;
const ALL_BEYOND_LATIN_1 = new RegExp(BEYOND_LATIN_1, 'gu');
const MOST_LINES = 1_000_000;
/** Those that no editor or printer program leaves in a text: all but BEL to CR, ^Z and ESC. */
// eslint-disable-next-line no-control-regex
const BINARY_CHARACTER = /[\x00-\x06\x0e-\x19\x1c-\x1f]/;

/** Undefined if the bytes are no text. */
export function asText(bytes: Uint8Array): HostText | undefined {
  const text = parseText(bytes);
  return text.lines.length > MOST_LINES || text.lines.some((line) => BINARY_CHARACTER.test(line)) ? undefined : text;
}

const asLatin1 = (line: string) => line.replace(ALL_BEYOND_LATIN_1, '?');

/** A line that is too long runs on into further records. A character beyond Latin-1 becomes `?`. */
function piecesOf(line: string, recordLength: number): string[] {
  const bytes = asLatin1(line);
  const count = Math.max(Math.ceil(bytes.length / recordLength), 1);
  return Array.from({ length: count }, (_, n) => bytes.slice(n * recordLength, (n + 1) * recordLength));
}

export function recordsOfText({ lines }: HostText, recordLength: number): Uint8Array[] {
  return lines.flatMap((line) => piecesOf(line, recordLength)).map(bytesOf);
}

/** Why lines cannot become records of `type` as they are: the first case of each kind, and what `recordsOfText` does. */
export function misfitsOf(lines: readonly string[], type: FileType): { cause: string; warning: string }[] {
  const misfit = (cause: string, result: string) => ({ cause, warning: `${cause}, so it and any like it ${result}` });
  const misfits = [];
  const long = lines.findIndex((line) => asLatin1(line).length > type.recordLength);
  if (long >= 0) {
    const cause = `line ${long + 1} has ${asLatin1(lines[long]).length} characters, more than a record of ${typeName(type)} holds`;
    misfits.push(misfit(cause, 'became several records'));
  }
  const foreign = lines.findIndex((line) => BEYOND_LATIN_1.test(line));
  if (foreign >= 0) {
    const cause = `line ${foreign + 1} has ${BEYOND_LATIN_1.exec(lines[foreign])?.[0]}, which is beyond Latin-1`;
    misfits.push(misfit(cause, 'became ?'));
  }
  return misfits;
}

/**
 * Records as text in the encoding and with the line ends of `model`. A line of the model whose records are still there
 * is taken over as it was, so that neither cutting it into records nor a `?` harms it.
 */
export function textOfRecords(records: readonly Uint8Array[], recordLength: number, model = NEW_TEXT): Uint8Array {
  const usualEnd = model.ends[0] || '\n';
  const oldLines = linesByFirstRecord(model, recordLength);
  const pieces = records.map(stringOf);
  const text = { ...model, lines: [] as string[], ends: [] as string[], strayLines: new Set<number>() };
  for (let n = 0; n < pieces.length;) {
    const old = takeLineAt(pieces, n, oldLines.get(pieces[n]) ?? []);
    n += old?.pieces.length ?? 1;
    const end = old ? model.ends[old.index] : usualEnd;
    if (old && model.strayLines.has(old.index)) text.strayLines.add(text.lines.length);
    text.lines.push(old ? model.lines[old.index] : pieces[n - 1]);
    // Only the last line may lack its end.
    text.ends.push(n < pieces.length ? end || usualEnd : end);
  }
  return encodeText(text);
}

/** A line of the model, and the records that it gave. */
interface OldLine {
  index: number;
  pieces: string[];
}

/** Each list has the earliest line last, where it is cheap to remove. */
function linesByFirstRecord({ lines }: HostText, recordLength: number): Map<string, OldLine[]> {
  const byFirstRecord = new Map<string, OldLine[]>();
  for (let index = lines.length - 1; index >= 0; index--) {
    const pieces = piecesOf(lines[index], recordLength);
    const alike = byFirstRecord.get(pieces[0]) ?? [];
    alike.push({ index, pieces });
    byFirstRecord.set(pieces[0], alike);
  }
  return byFirstRecord;
}

/** Removes and returns the earliest of `candidates` whose records all stand at `start`. */
function takeLineAt(pieces: readonly string[], start: number, candidates: OldLine[]): OldLine | undefined {
  const at = candidates.findLastIndex((old) => old.pieces.every((piece, i) => piece === pieces[start + i]));
  return at < 0 ? undefined : candidates.splice(at, 1)[0];
}
