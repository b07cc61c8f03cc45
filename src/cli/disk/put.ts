import { basename, resolve } from 'pathe';
import { messageOf } from '../../common/messageOf';
import { NAME_LENGTH } from '../../geneve/storage/bytes';
import { LARGEST_FILE, decodeHostFile } from '../../geneve/storage/conversion/hostForms';
import { isValidName, nameForHostFile } from '../../geneve/storage/conversion/hostNames';
import { asText, recordsOfText } from '../../geneve/storage/conversion/textFiles';
import { containerOf } from '../../geneve/storage/files/fileContainers';
import { cutIntoRecords, recordFile } from '../../geneve/storage/files/records';
import {
  FLAG,
  isProgram,
  isProtected,
  isVariable,
  programFile,
  typeName,
  type FileType,
  type TiFile,
} from '../../geneve/storage/files/tiFile';
import { localStampOf } from '../../geneve/storage/files/timeStamp';
import { StorageError } from '../../geneve/storage/storageError';
import { writeWholeFile, type Directory, type Volume } from '../../geneve/storage/volume';
import { nodeFiles } from '../../host/nodeFiles';
import { counted } from './list';
import { DiskError, changeDisk, directoryOf, partsOf, warn } from './openDisk';

export interface PutFlags {
  name?: string;
  directory?: string;
  type?: FileType;
  records?: boolean;
  force?: boolean;
}

export function put(path: string, sources: string[], flags: PutFlags): void {
  const files = sources.map((source) => ({ source, file: readSource(source, flags) }));
  changeDisk(path, (volume) => {
    const written = new Map<string, string>();
    for (const { source, file } of files) {
      const parts = [...partsOf(volume, flags.directory ?? ''), ...(flags.name ?? file.name).split('.')];
      const bad = parts.find((part) => !isValidName(part));
      if (bad !== undefined) {
        throw new DiskError(
          `"${bad}" cannot be a TI name, which has 1 to ${NAME_LENGTH} ASCII characters and no blank; give one with --name`,
        );
      }
      const earlier = written.get(parts.join('.'));
      if (earlier) throw new DiskError(`${earlier} and ${source} would both be ${parts.join('.')}`);
      written.set(parts.join('.'), source);
      store(makeDirectories(volume, parts.slice(0, -1)), { ...file, name: parts[parts.length - 1] }, flags);
    }
  });
}

function store(directory: Directory, file: TiFile, { force }: PutFlags): void {
  const old = directory.find(file.name);
  if (old && isProtected(old.header) && !force) throw new DiskError(`${file.name} is protected; --force replaces it`);
  try {
    writeWholeFile(directory, file);
  } catch (error) {
    if (!(error instanceof StorageError)) throw error;
    throw new DiskError(
      `${file.name} (${counted(file.header.sectors + 1, 'sector')}) cannot be stored: ${error.message}; nothing was changed`,
    );
  }
}

function makeDirectories(volume: Volume, parts: readonly string[]): Directory {
  for (const [n, name] of parts.entries()) {
    if (n > 0 && !volume.nestsDirectories) throw new DiskError("a floppy's subdirectories hold no further ones");
    if (!volume.directory(parts.slice(0, n + 1)))
      directoryOf(volume, parts.slice(0, n)).makeDirectory(name, localStampOf(Date.now()));
  }
  return directoryOf(volume, parts);
}

function readSource(source: string, flags: PutFlags): TiFile {
  const path = resolve(source);
  const entry = nodeFiles.stat(path);
  if (entry?.kind !== 'file') throw new Error(`${source}: ${entry ? 'not an ordinary file' : 'no such file'}`);
  if (entry.size > LARGEST_FILE) throw new Error(`${source}: too large for a TI file; the limit is 16 MB`);
  const bytes = nodeFiles.read(path);
  try {
    const file = convert(source, bytes, flags);
    const stamp = localStampOf(entry.modified);
    const header = { ...file.header, created: file.header.created || stamp, updated: file.header.updated || stamp };
    if (!isProgram(header) && header.records > 0xffff && !isVariable(header))
      throw new Error('a file holds at most 65535 fixed records');
    return { ...file, name: file.name || nameForHostFile(basename(path)), header };
  } catch (error) {
    throw new Error(`${source}: ${messageOf(error)}`, { cause: error });
  }
}

function convert(source: string, bytes: Uint8Array, { type, records }: PutFlags): TiFile {
  if (type && isProgram(type)) return programFile('', bytes);
  if (type && records) return recordFile('', type, countedRecords(bytes, type));
  if (type && containerOf(bytes)) throw new Error('its header gives its type; leave out --type');
  const text = containerOf(bytes) || (type && type.flags & FLAG.internal) ? undefined : asText(bytes);
  if (type && !text && isVariable(type)) throw new Error(`it is no text, so ${typeName(type)} needs --records`);
  const file = !type
    ? decodeHostFile(bytes).file
    : recordFile('', type, text ? recordsOfText(text, type.recordLength) : cutIntoRecords(bytes, type.recordLength));
  const { recordLength } = file.header;
  if (text && isVariable(file.header)) {
    const long = text.lines.filter((line) => line.length > recordLength).length;
    if (long > 0)
      warn(`${source}: ${counted(long, 'line')} of more than ${recordLength} characters, cut into several records`);
    if (text.lines.some((line) => /[^\0-\xff]/.test(line))) warn(`${source}: characters beyond Latin-1 became ?`);
  }
  return file;
}

/** The form that `get --as records` gives. */
function countedRecords(bytes: Uint8Array, type: FileType): Uint8Array[] {
  const records = [];
  for (let at = 0; at < bytes.length; at += 1 + bytes[at]) {
    if (at + bytes[at] >= bytes.length) throw new Error(`record ${records.length} is cut short`);
    if (bytes[at] > type.recordLength)
      throw new Error(`record ${records.length} has ${bytes[at]} bytes, too many for ${typeName(type)}`);
    records.push(bytes.subarray(at + 1, at + 1 + bytes[at]));
  }
  return records;
}
