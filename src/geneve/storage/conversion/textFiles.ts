import { bytesOf, stringOf } from '../bytes';
import { encodeText, parseText, type HostText } from '../text';

const NEW_TEXT: HostText = { encoding: 'utf-8', byteOrderMark: false, lines: [], ends: [], trailer: '' };
const MOST_LINES = 1_000_000;
/** Those that no editor or printer program leaves in a text: all but BEL to CR, ^Z and ESC. */
// eslint-disable-next-line no-control-regex
const BINARY_CHARACTER = /[\x00-\x06\x0e-\x19\x1c-\x1f]/;

/** Undefined if the bytes are no text. */
export function asText(bytes: Uint8Array): HostText | undefined {
  const text = parseText(bytes);
  return text.lines.length > MOST_LINES || text.lines.some((line) => BINARY_CHARACTER.test(line)) ? undefined : text;
}

/** A line that is too long runs on into further records. A character beyond Latin-1 becomes `?`. */
function piecesOf(line: string, recordLength: number): string[] {
  const bytes = line.replace(/[^\0-\xff]/gu, '?');
  const count = Math.max(Math.ceil(bytes.length / recordLength), 1);
  return Array.from({ length: count }, (_, n) => bytes.slice(n * recordLength, (n + 1) * recordLength));
}

export function recordsOfText({ lines }: HostText, recordLength: number): Uint8Array[] {
  return lines.flatMap((line) => piecesOf(line, recordLength)).map(bytesOf);
}

/**
 * Records as text in the encoding and with the line ends of `model`. A line of the model whose records are still there
 * is taken over as it was, so that neither cutting it into records nor a `?` harms it.
 */
export function textOfRecords(records: readonly Uint8Array[], recordLength: number, model = NEW_TEXT): Uint8Array {
  const usualEnd = model.ends[0] || '\n';
  const oldLines = linesByFirstRecord(model, recordLength);
  const pieces = records.map(stringOf);
  const [lines, ends]: string[][] = [[], []];
  for (let n = 0; n < pieces.length;) {
    const candidates = oldLines.get(pieces[n]) ?? [];
    const at = candidates.findLastIndex((old) => old.pieces.every((piece, i) => piece === pieces[n + i]));
    const old = at >= 0 ? candidates.splice(at, 1)[0] : { line: pieces[n], end: usualEnd, pieces: [pieces[n]] };
    n += old.pieces.length;
    lines.push(old.line);
    ends.push(n < pieces.length ? old.end || usualEnd : old.end);
  }
  return encodeText({ ...model, lines, ends });
}

/** Each list has the earliest line last, where it is cheap to remove. */
function linesByFirstRecord({ lines, ends }: HostText, recordLength: number) {
  const byFirstRecord = new Map<string, { line: string; end: string; pieces: string[] }[]>();
  for (let n = lines.length - 1; n >= 0; n--) {
    const pieces = piecesOf(lines[n], recordLength);
    const alike = byFirstRecord.get(pieces[0]) ?? [];
    alike.push({ line: lines[n], end: ends[n], pieces });
    byFirstRecord.set(pieces[0], alike);
  }
  return byFirstRecord;
}
