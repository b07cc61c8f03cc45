// Names as the user types them: `SUB.NOTES`, in any letter case that leaves no doubt.
import type { Directory, Volume } from '../../geneve/storage/volume';
import { DiskError } from './diskError';

export function splitPath(path: string): string[] {
  return path === '' ? [] : path.replace(/\.$/, '').split('.');
}

/** The names of directories, each within the one before, spelled as on the disk where they exist. */
export function directoriesOf(volume: Volume, typed: readonly string[]): string[] {
  const parts: string[] = [];
  for (const part of typed) parts.push(spelledAsOneOf(volume.directory(parts)?.directoryNames() ?? [], part));
  return parts;
}

/** Where a file or a directory is, or would be. */
export function findEntry(volume: Volume, path: string): { parent: Directory; name: string; parts: string[] } {
  const typed = splitPath(path);
  const above = directoriesOf(volume, typed.slice(0, -1));
  const parent = directoryOf(volume, above);
  const name = spelledAsOneOf([...parent.fileNames(), ...parent.directoryNames()], typed.at(-1) ?? '');
  return { parent, name, parts: [...above, name] };
}

/** Unlike MDOS, it does not take `A.B` on a floppy for the root's directory B. */
export function findDirectory(volume: Volume, parts: readonly string[]): Directory | undefined {
  return parts.length > 1 && !volume.nestsDirectories ? undefined : volume.directory(parts);
}

export function directoryOf(volume: Volume, parts: readonly string[]): Directory {
  const directory = findDirectory(volume, parts);
  if (!directory) throw new DiskError(`there is no directory ${parts.join('.')}`);
  return directory;
}

function spelledAsOneOf(names: readonly string[], typed: string): string {
  if (names.includes(typed)) return typed;
  const alike = [...new Set(names)].filter((name) => name.toUpperCase() === typed.toUpperCase());
  if (alike.length > 1) throw new DiskError(`${typed} could be ${alike.join(' or ')}; give its letter case`);
  return alike[0] ?? typed;
}
