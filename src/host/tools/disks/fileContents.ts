// What the editor sees of a file on a disk, and what becomes of the bytes that it hands back.
import { stringOf } from '../../../geneve/storage/bytes';
import { decodeHostFile, isLines } from '../../../geneve/storage/conversion/hostForms';
import { asText, misfitsOf, recordsOfText } from '../../../geneve/storage/conversion/textFiles';
import { encodeTiFile } from '../../../geneve/storage/files/fileContainers';
import { recordFile, recordsOf } from '../../../geneve/storage/files/records';
import { isDisplay, isVariable, type TiFile } from '../../../geneve/storage/files/tiFile';
import { unlessRefused } from '../../../geneve/storage/storageError';

/** The share of control characters that a text can have: TI-Writer ends each paragraph with one. */
const MOST_CONTROLS = 0.25;
/** Unicode's Control Pictures stand for >00 to >1F, so that a record with a line end in it stays one line. */
const PICTURES = 0x2400;
const CONTROL = /[^\t -\xff]/g;
const PICTURE = /[\u2400-\u241f]/g;
const LONGEST_PLAIN_RECORD = 255;

/** Text as UTF-8 with a line for each record. Anything else as TIFILES, which keeps all that the disk knows of it. */
export function contentsOf(file: TiFile): Uint8Array {
  const lines = linesOf(file);
  return lines ? Buffer.from(lines.map((line) => `${line}\n`).join('')) : encodeTiFile(file);
}

function isText(file: TiFile): boolean {
  return linesOf(file) !== undefined;
}

function linesOf(file: TiFile): string[] | undefined {
  const { header } = file;
  if (!isDisplay(header) || header.recordLength > LONGEST_PLAIN_RECORD) return undefined;
  const records = unlessRefused(() => recordsOf(file))?.map(stringOf);
  const all = records?.join('') ?? '';
  const controls = all.length - all.replace(CONTROL, '').length;
  if (!records || controls > (isVariable(header) ? all.length * MOST_CONTROLS : 0)) return undefined;
  return records.map((record) =>
    (isVariable(header) ? record : record.replace(/ +$/, '')).replace(CONTROL, (control) =>
      String.fromCharCode(PICTURES + control.charCodeAt(0)),
    ),
  );
}

/**
 * The file that bytes stand for. Text in the place of `old` keeps its type, and is refused if it does not fit. A new
 * file is converted as by `geneve disk put`, with warnings.
 */
export function fileOf(bytes: Uint8Array, old: TiFile | undefined): { file: TiFile; warnings: string[] } {
  const { form, file } = decodeHostFile(bytes);
  const text = isLines(form) ? asText(bytes) : undefined;
  const isEdit = old !== undefined && isText(old);
  if (isEdit && form === 'binary') throw new Error('its new content is no text, since it has control characters');
  if (!text) return { file, warnings: [] };
  const lines = text.lines.map((line) =>
    line.replace(PICTURE, (picture) => String.fromCharCode(picture.charCodeAt(0) - PICTURES)),
  );
  const type = isEdit ? old.header : file.header;
  const misfits = misfitsOf(lines, type);
  if (isEdit && misfits.length > 0) throw new Error(misfits[0].cause);
  return {
    file: recordFile('', type, recordsOfText({ ...text, lines }, type.recordLength)),
    warnings: misfits.map(({ warning }) => warning),
  };
}
