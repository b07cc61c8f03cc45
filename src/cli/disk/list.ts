import { printable } from '../../geneve/storage/bytes';
import { recordsOf } from '../../geneve/storage/files/records';
import { isProgram, isProtected, programSize, typeName } from '../../geneve/storage/files/tiFile';
import { showStamp } from '../../geneve/storage/files/timeStamp';
import { unlessRefused } from '../../geneve/storage/storageError';
import { readWholeFile, type Volume, type VolumeFile } from '../../geneve/storage/volume';
import { directoryOf, partsOf, readDisk } from './openDisk';

interface Row {
  name: string;
  type: string;
  /** With the directory entry, as a catalog counts. */
  sectors: number;
  protected: boolean;
  file?: VolumeFile;
}

export function list(path: string, directory: string, flags: { json?: boolean; recursive?: boolean }): void {
  const text = readDisk(path, (volume, isSingleFile) => {
    const parts = partsOf(volume, directory);
    const rows = [...rowsOf(volume, parts, parts.length, flags.recursive ? new Set() : undefined)];
    const plain = rows.map(({ name, type, sectors, ...row }) => ({
      name,
      type,
      sectors: isSingleFile ? alone(row.file) : sectors,
      protected: row.protected,
    }));
    if (flags.json)
      return JSON.stringify(plain, undefined, 2).replace(/[\x7f-\x9f]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`);
    const { total, free } = volume.space();
    const heading = `${printable(volume.label)}: ${total} sectors, ${free} free`;
    return [...(isSingleFile ? [] : [heading]), ...table(rows.map((row, n) => ({ ...row, ...plain[n] })))].join('\n');
  });
  process.stdout.write(`${text}\n`);
}

const alone = (file: VolumeFile | undefined) => (file?.header.sectors ?? 0) + 1;

/** With `seen`, it goes down into each directory, once, even if a damaged disk makes them a loop. */
function* rowsOf(volume: Volume, parts: string[], depth: number, seen: Set<string> | undefined): Generator<Row> {
  const directory = directoryOf(volume, parts);
  if (seen?.has(directory.keyOf(''))) return;
  seen?.add(directory.keyOf(''));
  const pathOf = (name: string) => [...parts.slice(depth), name].join('.');
  for (const name of directory.fileNames()) {
    const file = unlessRefused(() => directory.find(name));
    const sectors = file ? file.header.sectors + (unlessRefused(() => file.overhead) ?? 1) : 0;
    const type = file ? typeName(file.header) : 'DAMAGED';
    yield { name: pathOf(name), type, sectors, protected: file !== undefined && isProtected(file.header), file };
  }
  for (const name of directory.directoryNames()) {
    yield { name: pathOf(name), type: 'DIR', sectors: 0, protected: false };
    if (seen) yield* rowsOf(volume, [...parts, name], depth, seen);
  }
}

function table(rows: readonly Row[]): string[] {
  const width = rows.reduce((widest, { name }) => Math.max(widest, printable(name).length), 10);
  return rows.map(({ name, type, sectors, protected: isLocked, file }) =>
    [
      printable(name).padEnd(width),
      (file ? String(sectors) : '').padStart(5),
      type.padEnd(11),
      isLocked ? 'P' : ' ',
      (file ? contentOf(file) : '').padStart(14),
      (file && showStamp(file.header.updated)) ?? '',
    ]
      .join('  ')
      .trimEnd(),
  );
}

function contentOf(file: VolumeFile): string {
  if (isProgram(file.header)) return counted(programSize(file.header), 'byte');
  return unlessRefused(() => counted(recordsOf(readWholeFile('', file)).length, 'record')) ?? 'damaged';
}

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
