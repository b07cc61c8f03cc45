import { basename, resolve } from 'pathe';
import { messageOf } from '../../common/messageOf';
import { decodeHostFile, isLines, LARGEST_FILE, TOO_LARGE } from '../../geneve/storage/conversion/hostForms';
import { isValidName, nameForHostFile, whyInvalid } from '../../geneve/storage/conversion/hostNames';
import { storeFile } from '../../geneve/storage/conversion/storeFile';
import { asText, misfitsOf, recordsOfText } from '../../geneve/storage/conversion/textFiles';
import { containerOf } from '../../geneve/storage/files/fileContainers';
import { cutIntoRecords, recordFile } from '../../geneve/storage/files/records';
import {
  isDisplay,
  isProgram,
  isProtected,
  isVariable,
  programFile,
  typeName,
  type FileType,
  type TiFile,
} from '../../geneve/storage/files/tiFile';
import { stampOf } from '../../geneve/storage/files/timeStamp';
import type { HostText } from '../../geneve/storage/text';
import { makeDirectoryIn, type Directory, type Volume } from '../../geneve/storage/volume';
import { localTime } from '../../host/nodeClock';
import { nodeFiles } from '../../host/nodeFiles';
import { DiskError } from './diskError';
import { changeDisk, warn } from './openDisk';
import { directoriesOf, directoryOf, findDirectory, splitPath } from './paths';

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
      const typed = (flags.name ?? file.name).split('.');
      const name = typed[typed.length - 1];
      const directories = directoriesOf(volume, [...splitPath(flags.directory ?? ''), ...typed.slice(0, -1)]);
      const parts = [...directories, name];
      const bad = parts.find((part) => !isValidName(part));
      if (bad !== undefined) throw new DiskError(`${whyInvalid(bad)}; give one with --name`);
      const earlier = written.get(parts.join('.'));
      if (earlier) throw new DiskError(`${earlier} and ${source} would both be ${parts.join('.')}`);
      written.set(parts.join('.'), source);
      store(makeDirectories(volume, directories), { ...file, name }, flags);
    }
  });
}

function store(directory: Directory, file: TiFile, { force }: PutFlags): void {
  const old = directory.find(file.name);
  if (old && isProtected(old.header) && !force) throw new DiskError(`${file.name} is protected; --force replaces it`);
  storeFile(directory, file);
}

function makeDirectories(volume: Volume, parts: readonly string[]): Directory {
  for (const [n, name] of parts.entries()) {
    const parent = parts.slice(0, n);
    if (!findDirectory(volume, [...parent, name])) makeDirectoryIn(volume, parent, name, stampOf(localTime()));
  }
  return directoryOf(volume, parts);
}

function readSource(source: string, flags: PutFlags): TiFile {
  const path = resolve(source);
  const entry = nodeFiles.stat(path);
  if (entry?.kind !== 'file') throw new Error(`${source}: ${entry ? 'not an ordinary file' : 'no such file'}`);
  if (entry.size > LARGEST_FILE) throw new Error(`${source}: ${TOO_LARGE}`);
  const bytes = nodeFiles.read(path);
  try {
    const file = convert(source, bytes, flags);
    const stamp = stampOf(localTime(entry.modified));
    const header = { ...file.header, created: file.header.created || stamp, updated: file.header.updated || stamp };
    return { ...file, name: file.name || nameForHostFile(basename(path)), header };
  } catch (error) {
    throw new Error(`${source}: ${messageOf(error)}`, { cause: error });
  }
}

function convert(source: string, bytes: Uint8Array, { type, records }: PutFlags): TiFile {
  const container = containerOf(bytes);
  if (type && container === 'tifiles') throw new Error('its header gives its type; leave out --type');
  // That format has no signature, so other files may look like it.
  if (type && container === 'v9t9') warn(`${source}: it looks like a v9t9 file, but --type takes its header for data`);
  if (type && isProgram(type)) return programFile('', bytes);
  if (type && records) return recordFile('', type, countedRecords(bytes, type));
  if (type) return convertTo(type, source, bytes);
  const { form, file } = decodeHostFile(bytes);
  const text = isLines(form) && asText(bytes);
  if (text) warnOfChanges(source, text, file.header);
  return file;
}

function convertTo(type: FileType, source: string, bytes: Uint8Array): TiFile {
  const text = isDisplay(type) ? asText(bytes) : undefined;
  if (!text && isVariable(type)) throw new Error(`it is no text, so ${typeName(type)} needs --records`);
  if (text) warnOfChanges(source, text, type);
  return recordFile('', type, text ? recordsOfText(text, type.recordLength) : cutIntoRecords(bytes, type.recordLength));
}

function warnOfChanges(source: string, { lines }: HostText, type: FileType): void {
  for (const { warning } of misfitsOf(lines, type)) warn(`${source}: ${warning}`);
}

/** The form that `get --as records` gives. */
function countedRecords(bytes: Uint8Array, type: FileType): Uint8Array[] {
  const records = [];
  for (let at = 0; at < bytes.length; at += 1 + bytes[at]) {
    if (at + bytes[at] >= bytes.length) throw new Error(`record ${records.length} is cut short`);
    if (bytes[at] > type.recordLength) {
      throw new Error(`record ${records.length} has ${bytes[at]} bytes, too many for ${typeName(type)}`);
    }
    records.push(bytes.subarray(at + 1, at + 1 + bytes[at]));
  }
  return records;
}
