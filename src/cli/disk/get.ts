import { resolve } from 'pathe';
import { messageOf } from '../../common/messageOf';
import { bytesOf, joinBytes, printable } from '../../geneve/storage/bytes';
import { textOfRecords } from '../../geneve/storage/conversion/textFiles';
import { HostWriter } from '../../geneve/storage/drives/hostWriter';
import { encodeTiFile } from '../../geneve/storage/files/fileContainers';
import { recordsOf } from '../../geneve/storage/files/records';
import { isDisplay, isProgram, programBytes, typeName, type TiFile } from '../../geneve/storage/files/tiFile';
import { readWholeFile, type Volume } from '../../geneve/storage/volume';
import { nodeFiles } from '../../host/nodeFiles';
import { RunLog } from '../../host/undo/runLog';
import { DiskError } from './diskError';
import { readDisk, warn } from './openDisk';
import { directoryOf, findDirectory, findEntry } from './paths';

export const OUTPUT_FORMS = ['text', 'tifiles', 'v9t9', 'records'] as const;
type OutputForm = (typeof OUTPUT_FORMS)[number];

const LINE_ENDS = bytesOf('\r\n');

export function get(path: string, name: string | undefined, flags: { as?: OutputForm; output?: string }): void {
  const { bytes, form } = readDisk(path, (volume, isSingleFile) => {
    if (name === undefined && !isSingleFile) {
      throw new DiskError('give the name of a file; `geneve disk ls` lists them');
    }
    const file = fileNamed(volume, name ?? directoryOf(volume, []).fileNames()[0]);
    const form = flags.as ?? (isDisplay(file.header) ? 'text' : 'tifiles');
    return { bytes: encode(file, form), form };
  });
  if (flags.output !== undefined) save(resolve(flags.output), bytes, resolve(path));
  else if (!process.stdout.isTTY) process.stdout.write(bytes);
  else if (form === 'text') process.stdout.write(new TextDecoder().decode(bytes).replace(/[^\t\n]+/g, printable));
  else throw new Error(`${path}: that file is not written to a terminal as ${form}; use -o FILE or a pipe`);
}

function fileNamed(volume: Volume, name: string): TiFile {
  const { parent, name: own, parts } = findEntry(volume, name);
  const file = parent.find(own);
  if (!file) throw new DiskError(findDirectory(volume, parts) ? `${name} is a directory` : `there is no file ${name}`);
  try {
    return readWholeFile(own, file);
  } catch (error) {
    throw new DiskError(`${name}: ${messageOf(error)}`);
  }
}

function encode(file: TiFile, form: OutputForm): Uint8Array {
  if (form === 'tifiles' || form === 'v9t9') return encodeTiFile(file, form);
  if (form === 'text' && !isDisplay(file.header)) {
    throw new DiskError(`${file.name} is ${typeName(file.header)}, not text; use --as records or --as tifiles`);
  }
  if (isProgram(file.header)) return programBytes(file);
  const records = recordsOf(file);
  if (form === 'text') return asLines(file, records);
  if (records.some(({ length }) => length > 0xff)) {
    throw new DiskError(`${file.name} has records too long for a length byte; use --as tifiles`);
  }
  return joinBytes(records.flatMap((record) => [Uint8Array.of(record.length), record]));
}

function asLines({ name, header }: TiFile, records: readonly Uint8Array[]): Uint8Array {
  if (records.some((record) => LINE_ENDS.some((end) => record.includes(end)))) {
    warn(
      `${name} has line ends within its records, so the text cannot be put back as it was; --as tifiles keeps it whole`,
    );
  }
  return textOfRecords(records, header.recordLength);
}

/** A file that is replaced is kept for undo. */
function save(output: string, bytes: Uint8Array, disk: string): void {
  const entry = nodeFiles.stat(output);
  if (entry?.kind === 'folder') throw new Error(`${output} is a folder; give the name of a file`);
  if (entry?.kind !== 'file') return nodeFiles.write(output, bytes);
  const path = nodeFiles.realPath(output);
  if (path === nodeFiles.realPath(disk)) throw new Error(`${output} is the image itself, and is not overwritten`);
  if (!entry.writable) throw new Error(`${output} is read-only`);
  new HostWriter(nodeFiles, new RunLog()).replace(path, nodeFiles.read(path), bytes);
}
