// Changes to a disk image that is open as a folder. Each is made whole or not at all.
import { normalize } from 'pathe';
import { sameBytes } from '../../../geneve/storage/bytes';
import { LARGEST_FILE, TOO_LARGE } from '../../../geneve/storage/conversion/hostForms';
import { storeFile } from '../../../geneve/storage/conversion/storeFile';
import { FLAG, isProtected, type TiFile } from '../../../geneve/storage/files/tiFile';
import { stampOf } from '../../../geneve/storage/files/timeStamp';
import { unlessRefused } from '../../../geneve/storage/storageError';
import { makeDirectoryIn, type Volume } from '../../../geneve/storage/volume';
import { localTime } from '../../nodeClock';
import { nodeFiles } from '../../nodeFiles';
import { RunLog } from '../../undo/runLog';
import { directoryAt, entriesOf, existing, fileAt, pathOf, placeOf, requireValidName, type Place } from './entries';
import { contentsOf, fileOf } from './fileContents';
import { changing, locate, looking } from './openImage';
import { naming, Refusal } from './refusal';

/** A file, or a directory with all that is in it. */
type Tree = TiFile | { children: [name: string, tree: Tree][] };

/** Returns a warning if the bytes could not be stored as they were. */
export function write(
  path: string,
  bytes: Uint8Array,
  options: { create: boolean; overwrite: boolean },
): string | undefined {
  let warnings: string[] = [];
  changing(path, (place) => {
    if (!options.create) existing(place);
    if (place.kind && !options.overwrite) throw alreadyThere(place);
    if (bytes.length > LARGEST_FILE) throw new Error(`${place.name} is ${TOO_LARGE}`);
    const old = place.kind && fileAt(place);
    if (old && sameBytes(contentsOf(old), bytes)) return;
    requireUnprotected(place);
    const converted = naming(place.name, () => fileOf(bytes, old));
    warnings = converted.warnings.map((warning) => `${place.name}: ${warning}`);
    const { header } = converted.file;
    const now = stampOf(localTime());
    const stamps = { created: old?.header.created || header.created || now, updated: header.updated || now };
    store(place, { ...converted.file, header: { ...header, ...stamps } });
  });
  if (warnings.length === 0) return undefined;
  // A drag within the editor goes on to delete the original.
  return `${warnings.join('; ')}. The original is kept as ${new RunLog().rescue(normalize(path), bytes)}`;
}

export function makeDirectory(path: string): void {
  changing(path, (place, volume) => {
    if (place.kind) throw alreadyThere(place);
    plant(volume, place, { children: [] });
  });
}

export function remove(path: string, { recursive }: { recursive: boolean }): void {
  changing(path, (place, volume) => {
    const hasEntries = existing(place).kind === 'directory' && childrenOf(volume, place).length > 0;
    if (hasEntries && !recursive) throw new Error(`the directory ${place.name} is not empty`);
    uproot(volume, place);
  });
}

/** Within a disk or between two, with each file's type and time stamps. */
export function copy(from: string, to: string, { overwrite }: { overwrite: boolean }): void {
  const tree = looking(from, (place, volume) => treeAt(volume, place));
  changing(to, (place, volume) => plant(volume, cleared(volume, place, overwrite), tree));
}

export function move(from: string, to: string, { overwrite }: { overwrite: boolean }): void {
  const [source, target] = [locate(from), locate(to)];
  if (nodeFiles.realPath(source.image) !== nodeFiles.realPath(target.image)) {
    copy(from, to, { overwrite });
    return remove(from, { recursive: true });
  }
  changing(from, (place, volume) => {
    const goal = placeOf(volume, target.names);
    const [old, next] = [pathOf(existing(place)), pathOf(goal)];
    if (old.every((name, n) => name === next[n]) || next.every((name, n) => name === old[n])) {
      throw new Error(`${place.name} cannot take the place of itself, or of what it lies in or holds`);
    }
    if (place.parent.keyOf('') === goal.parent.keyOf('')) return rename(place, cleared(volume, goal, overwrite));
    const tree = treeAt(volume, place);
    uproot(volume, place);
    plant(volume, cleared(volume, goal, overwrite), tree);
  });
}

export function toggleProtection(path: string): void {
  changing(path, (place) => {
    const { flags } = fileAt(existing(place)).header;
    place.parent.find(place.name)?.update({ flags: flags ^ FLAG.protected });
  });
}

function rename(place: Place, goal: Place): void {
  requireValidName(goal);
  requireUnprotected(place);
  if (place.kind === 'directory') place.parent.renameDirectory(place.name, goal.name);
  else place.parent.rename(place.name, goal.name, place.parent.find(place.name)?.header.updated ?? 0);
}

function store(place: Place, file: TiFile): void {
  if (!place.kind) requireValidName(place);
  storeFile(place.parent, { ...file, name: place.name });
}

function childrenOf(volume: Volume, place: Place): Place[] {
  const parts = pathOf(place);
  const parent = directoryAt(volume, parts);
  return [...entriesOf(parent).values()].map(({ name, isDirectory }) => ({
    parent,
    parts,
    name,
    kind: isDirectory ? 'directory' : 'file',
  }));
}

function treeAt(volume: Volume, place: Place, outer: readonly string[] = []): Tree {
  if (place.kind === 'file') return fileAt(place);
  const key = directoryAt(volume, pathOf(place)).keyOf('');
  if (outer.includes(key)) throw new Error(`the directory ${place.name} is damaged: it holds itself`);
  return { children: childrenOf(volume, place).map((child) => [child.name, treeAt(volume, child, [...outer, key])]) };
}

function plant(volume: Volume, place: Place, tree: Tree): void {
  if (!('children' in tree)) return store(place, tree);
  requireValidName(place);
  makeDirectoryIn(volume, place.parts, place.name, stampOf(localTime()));
  const parts = pathOf(place);
  const parent = directoryAt(volume, parts);
  for (const [name, child] of tree.children) plant(volume, { parent, parts, name, kind: undefined }, child);
}

function uproot(volume: Volume, place: Place): void {
  requireUnprotected(place);
  if (place.kind === 'file') return place.parent.remove(place.name);
  for (const child of childrenOf(volume, place)) uproot(volume, child);
  place.parent.removeDirectory(place.name);
}

function cleared(volume: Volume, place: Place, overwrite: boolean): Place {
  if (place.kind && !overwrite) throw alreadyThere(place);
  if (place.kind) uproot(volume, place);
  return { ...place, kind: undefined };
}

function requireUnprotected({ parent, name, kind }: Place): void {
  const file = kind === 'file' ? unlessRefused(() => parent.find(name)) : undefined;
  if (file && isProtected(file.header)) throw new Refusal('NoPermissions', `${name} is protected`);
}

function alreadyThere({ name }: Place): Refusal {
  return new Refusal('FileExists', `${name} is there already`);
}
