// A disk image as a folder. Each path is the image's own, followed by the names in it.
import { counted } from '../../../common/counted';
import { printable } from '../../../geneve/storage/bytes';
import { encodeTiFile } from '../../../geneve/storage/files/fileContainers';
import { isProtected, typeName } from '../../../geneve/storage/files/tiFile';
import { showStamp } from '../../../geneve/storage/files/timeStamp';
import { unlessRefused } from '../../../geneve/storage/storageError';
import { directoryAt, entriesOf, fileAt, pathOf } from './entries';
import { contentsOf } from './fileContents';
import { looking } from './openImage';
import { Refusal } from './refusal';

export interface EntryStatus {
  isDirectory: boolean;
  size: number;
  /** When the image last changed: a file's own time stamp is too coarse to tell an edit by, and often missing. */
  changed: number;
  readOnly: boolean;
  /** `DIS/VAR 80`, for a file that can be read. */
  type?: string;
  /** For the user. */
  description: string;
}

export function stat(path: string): EntryStatus {
  return looking(path, (place, volume, { changed, protection }) => {
    const common = { isDirectory: place.kind === 'directory', size: 0, changed, readOnly: protection !== undefined };
    if (common.isDirectory) {
      const { total, free } = volume.space();
      return { ...common, description: `${printable(volume.label)}: ${free} of ${total} sectors free` };
    }
    const file = unlessRefused(() => fileAt(place));
    if (!file) return { ...common, description: 'damaged' };
    const { header } = file;
    const facts = [typeName(header), counted(header.sectors + 1, 'sector'), isProtected(header) && 'protected'];
    return {
      ...common,
      size: contentsOf(file).length,
      readOnly: common.readOnly || isProtected(header),
      type: typeName(header),
      description: [...facts, showStamp(header.updated)].filter(Boolean).join(', '),
    };
  });
}

export function list(path: string): [name: string, isDirectory: boolean][] {
  return looking(path, (place, volume) => {
    if (place.kind !== 'directory') throw new Refusal('FileNotADirectory', `${place.name} is a file`);
    const entries = entriesOf(directoryAt(volume, pathOf(place)));
    return [...entries].map(([name, { isDirectory }]) => [name, isDirectory]);
  });
}

export function read(path: string): Uint8Array {
  return looking(path, (place) => contentsOf(fileAt(place)));
}

export function readAsTiFiles(path: string): Uint8Array {
  return looking(path, (place) => encodeTiFile(fileAt(place)));
}
