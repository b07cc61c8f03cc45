import { isPrintableAscii } from '../../../common/ascii';
import { bytesOf, joinBytes, sameBytes, SECTOR_SIZE } from '../bytes';
import {
  CONTAINER_HEADER_SIZE,
  containerOf,
  decodeTiFile,
  encodeTiFile,
  type FileContainer,
} from '../files/fileContainers';
import { cutIntoRecords, recordFile, recordsOf } from '../files/records';
import { DIS_FIX_80, DIS_VAR_80, isProgram, programBytes, programFile, sameType, type TiFile } from '../files/tiFile';
import { unlessRefused } from '../storageError';
import { parseText } from '../text';
import { asText, recordsOfText, textOfRecords } from './textFiles';

/** How a TI file is kept on the host. Object code is DIS/FIX 80, with line ends or without. */
export type HostForm = FileContainer | 'text' | 'object lines' | 'object records' | 'binary';

export const isLines = (form: HostForm | undefined) => form === 'text' || form === 'object lines';

export interface HostFile {
  form: HostForm;
  file: TiFile;
}

/** What the count of sectors in a TIFILES header allows. */
export const LARGEST_FILE = 0xffff * SECTOR_SIZE + CONTAINER_HEADER_SIZE;
export const TOO_LARGE = 'too large for a TI file; the limit is 16 MB';

const LINE = 80;
const [COMPRESSED_TAG_0, TAG_0, COLON] = bytesOf('\x010:');
const [TAB, LINE_FEED, FORM_FEED] = bytesOf('\t\n\f');

/** Any host file as a TI file. Throws if it is a container that is cut short. */
export function decodeHostFile(bytes: Uint8Array): HostFile {
  const contained = decodeTiFile(bytes);
  if (contained) return { form: contained.container, file: contained };
  if (isObjectRecords(bytes)) {
    return { form: 'object records', file: recordFile('', DIS_FIX_80, cutIntoRecords(bytes, LINE)) };
  }
  const text = asText(bytes);
  if (!text) return { form: 'binary', file: programFile('', bytes) };
  const isObject = /^0[0-9A-F]{4}.{8}[0-9A-F]/.test(text.lines[0] ?? '') && text.lines.at(-1)?.startsWith(':');
  const records = recordsOfText(text, LINE);
  return {
    form: isObject ? 'object lines' : 'text',
    file: recordFile('', isObject ? DIS_FIX_80 : DIS_VAR_80, records),
  };
}

/** Tagged object code starts with tag 0, or >01 if compressed, and its last record with a colon. */
function isObjectRecords(bytes: Uint8Array): boolean {
  const hasShape = bytes.length >= 2 * LINE && bytes.length % LINE === 0 && bytes.at(-LINE) === COLON;
  return hasShape && (bytes[0] === COMPRESSED_TAG_0 || (bytes[0] === TAG_0 && !bytes.includes(LINE_FEED)));
}

/**
 * The bytes for a TI file on the host. It takes the form of `model`, the file that it replaces, or is text if it is new
 * and plain; but only if reading it back gives the same file. Everything else is TIFILES.
 */
export function encodeHostFile(file: TiFile, model?: Uint8Array): Uint8Array {
  const container = model && containerOf(model);
  if (container === 'tifiles') return encodeTiFile(file);
  const candidate = container ? encodeTiFile(file, container) : withoutHeader(file, model);
  return candidate && readsBackAs(candidate, file) ? candidate : encodeTiFile(file);
}

function withoutHeader(file: TiFile, model: Uint8Array | undefined): Uint8Array | undefined {
  const form = model && decodeHostFile(model).form;
  if (isProgram(file.header)) return form === 'binary' ? programBytes(file) : undefined;
  if (!sameType(file.header, DIS_VAR_80) && !sameType(file.header, DIS_FIX_80)) return undefined;
  const records = unlessRefused(() => recordsOf(file));
  if (!records) return undefined;
  if (form === 'object records' && sameType(file.header, DIS_FIX_80)) return joinBytes(records);
  if (model && isLines(form)) return textOfRecords(records, LINE, parseText(model));
  return sameType(file.header, DIS_VAR_80) && records.every(isPlain) ? textOfRecords(records, LINE) : undefined;
}

function isPlain(record: Uint8Array): boolean {
  return record.every((byte) => isPrintableAscii(byte) || byte === TAB || byte === FORM_FEED);
}

function readsBackAs(bytes: Uint8Array, file: TiFile): boolean {
  try {
    return sameContent(decodeHostFile(bytes).file, file);
  } catch {
    return false;
  }
}

/** Whether a program that reads the two files finds the same type and the same records or bytes. */
function sameContent(a: TiFile, b: TiFile): boolean {
  if (!sameType(a.header, b.header)) return false;
  const [first, second] = [a, b].map((file) => (isProgram(file.header) ? [programBytes(file)] : recordsOf(file)));
  return first.length === second.length && first.every((record, n) => sameBytes(record, second[n]));
}
