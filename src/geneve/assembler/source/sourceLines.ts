import { stringOf } from '../../storage/bytes';
import { decodeTiFile } from '../../storage/files/fileContainers';
import { recordsOf } from '../../storage/files/records';
import { FLAG, isProgram, typeName, type TiFile } from '../../storage/files/tiFile';
import { decodeText } from '../../storage/text';

/** A NUL in this many lines tells a binary file. */
const LINES_CHECKED = 100;

/** Host text, or the records of a TIFILES or v9t9 file, without trailing blanks. Throws an Error with the cause. */
export function sourceLines(bytes: Uint8Array): string[] {
  const file = decodeTiFile(bytes);
  return (file ? recordLines(file) : textLines(bytes)).map((line) => line.trimEnd());
}

function recordLines(file: TiFile): string[] {
  if (isProgram(file.header) || file.header.flags & FLAG.internal) {
    throw new Error(`it is a file of type ${typeName(file.header)}, not text`);
  }
  // TI-Writer and its kin end a file with a record of tab settings, which starts with a byte above >7F.
  const records = recordsOf(file);
  return records.filter((record, i) => i < records.length - 1 || !(record[0] >= 0x80)).map(stringOf);
}

function textLines(bytes: Uint8Array): string[] {
  const lines = decodeText(bytes);
  if (lines.slice(0, LINES_CHECKED).some((line) => line.includes('\0'))) throw new Error('it is not a text file');
  return lines;
}
