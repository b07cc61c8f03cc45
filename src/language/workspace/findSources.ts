import { extname, join } from 'pathe';
import { SOURCE_SUFFIXES } from '../../geneve/assembler/source/sourceFiles';
import type { HostReader } from '../../geneve/storage/hostFiles';

/** docs/editing.md states both. */
const MOST_ENTRIES = 20_000;
const LARGEST_SOURCE = 4 * 1024 * 1024;

const SUFFIXES = [...SOURCE_SUFFIXES, '.inc', '.src', '.lnk'];

export const isIgnoredName = (name: string) => name.startsWith('.') || name === 'node_modules';

/** The files that may be sources, by their names, down to `depth` folders below. The nearest come first. */
export function findSources(host: HostReader, top: string, depth = Infinity): string[] {
  const sources: string[] = [];
  const queue = [{ folder: top, level: 0 }];
  const visited = new Set<string>();
  let entries = 0;
  for (const { folder, level } of queue) {
    const real = unlessUnreadable(() => host.realPath(folder));
    if (real === undefined || visited.has(real)) continue;
    visited.add(real);
    for (const name of unlessUnreadable(() => host.list(folder)) ?? []) {
      if (isIgnoredName(name)) continue;
      if (++entries > MOST_ENTRIES) return sources;
      const path = join(folder, name);
      const entry = unlessUnreadable(() => host.stat(path));
      if (entry?.kind === 'folder' && level < depth) queue.push({ folder: path, level: level + 1 });
      if (entry?.kind === 'file' && entry.size <= LARGEST_SOURCE && SUFFIXES.includes(extname(name).toLowerCase())) {
        sources.push(path);
      }
    }
  }
  return sources;
}

/** A workspace holds all kinds of files, and one that cannot be read as text is no source. */
export function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
