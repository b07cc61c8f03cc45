import { basename, dirname, normalize } from 'pathe';
import type { HostEntry, HostFiles, HostJournal } from '../../src/geneve/storage/hostFiles';

interface Entry {
  path: string;
  /** Absent for a folder. */
  bytes?: Uint8Array;
  modified: number;
  writable: boolean;
}

/** A host whose files are in memory. */
class MemoryFiles implements HostFiles {
  private readonly entries = new Map<string, Entry>();
  private clock = Date.UTC(2026, 0, 1);
  /** The paths written, removed or renamed since it was made, in order. */
  readonly changes: string[] = [];
  /** While set, every write fails with this cause. */
  failure: string | undefined;

  constructor(private readonly caseBlind: boolean) {}

  /** Sets a file up, with the folders above it, as something other than the product would. A path ending in `/` is a folder. */
  put(path: string, content: string | Uint8Array = '', { writable = true } = {}) {
    const plain = normalize(path).replace(/(.)\/$/, '$1');
    const parent = dirname(plain);
    if (parent !== plain && !this.stat(parent)) this.put(`${parent}/`);
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
    const known = this.entries.get(this.key(plain))?.path ?? plain;
    const entry = {
      path: known,
      bytes: path.endsWith('/') ? undefined : bytes,
      modified: (this.clock += 2000),
      writable,
    };
    this.entries.set(this.key(plain), entry);
  }

  text(path: string) {
    return new TextDecoder().decode(this.read(path));
  }

  stat(path: string): HostEntry | undefined {
    const entry = this.entries.get(this.key(path));
    if (!entry) return undefined;
    const { bytes, modified, writable } = entry;
    return { kind: bytes ? 'file' : 'folder', size: bytes?.length ?? 0, modified, writable };
  }

  list(folder: string) {
    const { path: own } = this.entry(folder);
    const inside = [...this.entries.values()].filter(
      ({ path }) => path !== own && this.key(dirname(path)) === this.key(own),
    );
    return inside.map(({ path }) => basename(path)).sort();
  }

  read(path: string) {
    const { bytes } = this.entry(path);
    if (!bytes) throw new Error(`${path}: illegal operation on a directory`);
    return bytes.slice();
  }

  realPath(path: string) {
    return this.entry(path).path;
  }

  write(path: string, bytes: Uint8Array) {
    if (this.failure) throw new Error(`${path}: ${this.failure}`);
    this.entry(dirname(path));
    if (this.stat(path)?.kind === 'folder') throw new Error(`${path}: illegal operation on a directory`);
    this.put(path, bytes, { writable: this.stat(path)?.writable });
    this.changes.push(path);
  }

  remove(path: string) {
    if (!this.entry(path).bytes && this.list(path).length > 0) throw new Error(`${path}: directory not empty`);
    this.entries.delete(this.key(path));
    this.changes.push(path);
  }

  makeFolder(path: string) {
    if (this.stat(path)) throw new Error(`${path}: file already exists`);
    this.entry(dirname(path));
    this.put(`${path}/`);
    this.changes.push(path);
  }

  rename(from: string, to: string) {
    const { path: old } = this.entry(from);
    this.entry(dirname(to));
    for (const [key, entry] of [...this.entries]) {
      if (entry.path !== old && !entry.path.startsWith(`${old}/`)) continue;
      const path = to + entry.path.slice(old.length);
      this.entries.delete(key);
      this.entries.set(this.key(path), { ...entry, path });
    }
    this.changes.push(from, to);
  }

  setWritable(path: string, writable: boolean) {
    this.entry(path).writable = writable;
  }

  localTime(time: number) {
    return time;
  }

  now() {
    return 0;
  }

  private entry(path: string) {
    const entry = this.entries.get(this.key(path));
    if (!entry) throw new Error(`${path}: no such file or directory`);
    return entry;
  }

  private key(path: string) {
    const plain = normalize(path).replace(/(.)\/$/, '$1');
    return this.caseBlind ? plain.toLowerCase() : plain;
  }
}

/** `memoryFiles({ '/work/main.a99': '  END', '/work/empty/': '' })` */
export function memoryFiles(contents: Record<string, string | Uint8Array> = {}, { caseBlind = false } = {}) {
  const files = new MemoryFiles(caseBlind);
  for (const [path, content] of Object.entries(contents)) files.put(path, content);
  return files;
}

/** A journal that keeps every first answer. */
export function memoryJournal(): HostJournal {
  const answers = new Map<string, unknown>();
  return {
    remember<T>(key: string, ask: () => T) {
      if (!answers.has(key)) answers.set(key, ask());
      return answers.get(key) as T;
    },
  };
}
