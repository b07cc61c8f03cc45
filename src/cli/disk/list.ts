import { counted } from '../../common/counted';
import { NAME_LENGTH, printable } from '../../geneve/storage/bytes';
import { recordsOf } from '../../geneve/storage/files/records';
import { isProgram, isProtected, programSize, typeName } from '../../geneve/storage/files/tiFile';
import { showStamp } from '../../geneve/storage/files/timeStamp';
import { unlessRefused } from '../../geneve/storage/storageError';
import { readWholeFile, type Volume, type VolumeFile } from '../../geneve/storage/volume';
import { readDisk } from './openDisk';
import { directoriesOf, directoryOf, splitPath } from './paths';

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
    const parts = directoriesOf(volume, splitPath(directory));
    const rows = [...rowsOf(volume, parts, parts.length, flags.recursive ? new Set() : undefined)];
    const shown = isSingleFile ? rows.map(withOneDescriptor) : rows;
    if (flags.json) return asJson(shown);
    const { total, free } = volume.space();
    const heading = `${printable(volume.label)}: ${total} sectors, ${free} free`;
    return [...(isSingleFile ? [] : [heading]), ...table(shown)].join('\n');
  });
  process.stdout.write(`${text}\n`);
}

/** A single file is not charged for the allocation units of the disk that it is shown on. */
const withOneDescriptor = (row: Row): Row => ({ ...row, sectors: (row.file?.header.sectors ?? 0) + 1 });

/** JSON escapes only the control characters below >20, and a terminal acts on the others too. */
function asJson(rows: readonly Row[]): string {
  const json = JSON.stringify(rows, ['name', 'type', 'sectors', 'protected'], 2);
  return json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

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
  const width = rows.reduce((widest, { name }) => Math.max(widest, printable(name).length), NAME_LENGTH);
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
