// Changes to a disk image that is open as a folder. Each is made whole or not at all.
import { normalize } from 'pathe';
import { sameBytes } from '../../../geneve/storage/bytes';
import { LARGEST_FILE } from '../../../geneve/storage/conversion/hostForms';
import { FLAG, isProgram, isProtected, isVariable, type TiFile } from '../../../geneve/storage/files/tiFile';
import { localStampOf } from '../../../geneve/storage/files/timeStamp';
import { StorageError, unlessRefused } from '../../../geneve/storage/storageError';
import { writeWholeFile, type Volume } from '../../../geneve/storage/volume';
import { nodeFiles } from '../../nodeFiles';
import { RunLog } from '../../undo/runLog';
import { directoryAt, entriesOf, pathOf, placeOf, requireValidName, type Place } from './entries';
import { contentsOf, fileOf } from './fileContents';
import { changeImage, locate } from './openImage';
import { existing, fileAt, looking, naming } from './reading';
import { Refusal } from './refusal';

/** A file, or a directory with all that is in it. */
type Tree = TiFile | { children: [name: string, tree: Tree][] };

const MOST_FIXED_RECORDS = 0xffff;

function changing(path: string, change: (place: Place, volume: Volume) => void): void {
  const { image, names } = locate(path);
  naming(image, () =>
    changeImage(image, (volume) => {
      if (names.length === 0) throw new Refusal('NoPermissions', 'the image itself is not changed from inside it');
      change(placeOf(volume, names), volume);
    }),
  );
}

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
    if (bytes.length > LARGEST_FILE) throw new Error(`${place.name} is too large for a TI file; the limit is 16 MB`);
    const old = place.kind && fileAt(place);
    if (old && sameBytes(contentsOf(old), bytes)) return;
    requireUnprotected(place);
    const converted = naming(place.name, () => fileOf(bytes, old));
    warnings = converted.warnings.map((warning) => `${place.name}: ${warning}`);
    const { header } = converted.file;
    const now = localStampOf(Date.now());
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
    if (old.every((name, n) => name === next[n]) || next.every((name, n) => name === old[n]))
      throw new Error(`${place.name} cannot take the place of itself, or of what it lies in or holds`);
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
  const { header } = file;
  if (!place.kind) requireValidName(place);
  if (!isProgram(header) && !isVariable(header) && header.records > MOST_FIXED_RECORDS)
    throw new Error(`${place.name}: a file holds at most ${MOST_FIXED_RECORDS} fixed records`);
  try {
    writeWholeFile(place.parent, { ...file, name: place.name });
  } catch (error) {
    if (!(error instanceof StorageError)) throw error;
    const what = `${place.name} (${header.sectors + 1} sectors)`;
    throw new Error(`${what} cannot be stored: ${error.message}; nothing was changed`, { cause: error });
  }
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
  if (place.parts.length > 0 && !volume.nestsDirectories)
    throw new Error("a floppy's subdirectories hold no further ones");
  place.parent.makeDirectory(place.name, localStampOf(Date.now()));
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
