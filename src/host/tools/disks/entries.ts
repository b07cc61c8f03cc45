// A disk's names as those of a folder on the host, so that no name on a disk can lead elsewhere.
import { hostNameFor, isValidName, nameForHostFile, whyInvalid } from '../../../geneve/storage/conversion/hostNames';
import type { TiFile } from '../../../geneve/storage/files/tiFile';
import { readWholeFile, type Directory, type Volume } from '../../../geneve/storage/volume';
import { Refusal } from './refusal';

export interface Entry {
  /** On the disk. */
  name: string;
  isDirectory: boolean;
}

/** Where a path leads. */
export interface Place {
  /** The directory that holds it, and its path on the disk. */
  parent: Directory;
  parts: string[];
  /** On the disk; for what is not there, the name that it would get. Empty for the root. */
  name: string;
  kind: 'file' | 'directory' | undefined;
}

/** By the name that the editor shows. */
export function entriesOf(directory: Directory): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const taken = new Set<string>();
  const add = (names: readonly string[], isDirectory: boolean) => {
    for (const name of names.filter(Boolean)) {
      const shown = hostNameFor(name, taken);
      taken.add(shown.toLowerCase());
      entries.set(shown, { name, isDirectory });
    }
  };
  add(directory.fileNames(), false);
  add(directory.directoryNames(), true);
  return entries;
}

/** A file that is dropped as `notes.txt` is NOTES from then on, and both names find it. */
export function placeOf(volume: Volume, names: readonly string[]): Place {
  let place: Place = { parent: directoryAt(volume, []), parts: [], name: '', kind: 'directory' };
  for (const shown of names) {
    if (place.kind !== 'directory') throw new Refusal('FileNotFound', `there is no directory ${place.name}`);
    const parts = pathOf(place);
    const parent = directoryAt(volume, parts);
    const entries = entriesOf(parent);
    const name = nameForHostFile(shown.replaceAll(' ', '_'));
    const entry = entries.get(shown) ?? [...entries.values()].find((each) => each.name === name);
    place = { parent, parts, name: entry?.name ?? name, kind: entry && (entry.isDirectory ? 'directory' : 'file') };
  }
  return place;
}

export function pathOf({ parts, name }: Place): string[] {
  return name === '' ? parts : [...parts, name];
}

export function directoryAt(volume: Volume, parts: readonly string[]): Directory {
  const directory = volume.directory(parts);
  if (!directory) throw new Refusal('FileNotFound', `there is no directory ${parts.join('.')}`);
  return directory;
}

export function existing(place: Place): Place {
  if (!place.kind) throw new Refusal('FileNotFound', `there is no ${pathOf(place).join('.')}`);
  return place;
}

export function fileAt({ parent, name, kind }: Place): TiFile {
  const file = kind === 'file' ? parent.find(name) : undefined;
  if (!file) throw new Refusal('FileIsADirectory', `${name || 'it'} is a directory`);
  return readWholeFile(name, file);
}

export function requireValidName({ name }: Place): void {
  if (!isValidName(name)) throw new Error(`${whyInvalid(name)}; rename it first`);
}
