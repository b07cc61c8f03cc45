import { basename, dirname, isAbsolute, join, normalize } from 'pathe';
import type { HostReader } from '../../storage/hostFiles';
import { LIMITS } from '../limits';
import { readingsOf, readingsToWrite } from './pathReadings';
import { sourceLines } from './sourceLines';

/** What a host adds to the name that a file had on the Geneve. */
export const SOURCE_SUFFIXES = ['', '.txt', '.a99', '.asm', '.s', '.tfi'];
/** MDOS looks from the current directory, which is often the top of the project and not the source's own folder. */
const FOLDERS_UP = 3;

/** The files of one build. Each is read once and each folder listed once, however often they are asked for. */
export class SourceFiles {
  private readonly contents = new Map<string, Uint8Array>();
  private readonly texts = new Map<string, readonly string[]>();
  private readonly folders = new Map<string, readonly string[]>();
  private readonly found = new Map<string, string | undefined>();
  private readonly realPaths = new Map<string, string>();

  constructor(
    readonly host: HostReader,
    private readonly includeFolders: readonly string[] = [],
    /** For a host that has the lines already, as an editor does. */
    private readonly readLines = (path: string): readonly string[] => sourceLines(this.bytes(path)),
  ) {}

  /** The paths that have been read. */
  get read(): string[] {
    return [...this.contents.keys()];
  }

  /** Throws an Error with the cause. */
  bytes(path: string): Uint8Array {
    return remembered(this.contents, path, () => {
      const entry = this.host.stat(path);
      if (!entry) throw new Error('there is no such file');
      if (entry.kind !== 'file') throw new Error(entry.kind === 'folder' ? 'it is a folder' : 'it is no ordinary file');
      if (entry.size > LIMITS.fileBytes) throw new Error(`it is larger than the limit of ${LIMITS.fileBytes >> 20} MB`);
      return this.host.read(path);
    });
  }

  /** Without trailing blanks. Throws an Error with the cause. */
  lines(path: string): readonly string[] {
    return remembered(this.texts, path, () => this.readLines(path));
  }

  /**
   * The file that `name` means in the file `from`, as part of the program `main`. Letter case and a suffix may differ.
   * A rooted or device name is of its author's own disk, so the longest tail of it that can be found will do.
   */
  find(name: string, from: string, main = from, suffixes = SOURCE_SUFFIXES): string | undefined {
    if (name.length > LIMITS.pathLength) return undefined;
    const question = [name, from, main, suffixes].join('\n');
    return remembered(this.found, question, () => this.search(name, from, main, suffixes));
  }

  realPath(path: string): string {
    return remembered(this.realPaths, path, () => this.host.realPath(path));
  }

  private search(name: string, from: string, main: string, suffixes: readonly string[]): string | undefined {
    if (isAbsolute(name) && !name.startsWith('\\') && this.isFile(normalize(name))) return normalize(name);
    const folders = new Set([dirname(from), dirname(main), ...this.includeFolders, ...foldersAbove(main)]);
    for (const parts of readingsOf(name)) {
      for (const folder of folders) {
        const path = this.findIn(folder, parts, suffixes);
        if (path) return path;
      }
    }
    return undefined;
  }

  /** Where the file `from` means to write `name`: in a folder that is found as `find` would, or else below its own. */
  pathFor(name: string, from: string): string {
    const readings = readingsToWrite(name);
    for (const parts of readings) {
      for (const start of [dirname(from), ...foldersAbove(from)]) {
        const folder = parts
          .slice(0, -1)
          .reduce<string | undefined>((path, part) => path && this.folderIn(path, part), start);
        const last = parts[parts.length - 1];
        if (folder) return this.findIn(folder, [last], ['']) ?? join(folder, last);
      }
    }
    return join(dirname(from), ...(readings.at(0) ?? []));
  }

  findIn(folder: string, [part, ...rest]: readonly string[], suffixes: readonly string[]): string | undefined {
    if (part === '.' || part === '..') return rest.length ? this.findIn(join(folder, part), rest, suffixes) : undefined;
    const names = this.namesIn(folder);
    for (const suffix of rest.length ? [''] : suffixes) {
      const wanted = part + suffix;
      const upper = wanted.toUpperCase();
      const alike = names.filter((name) => name !== wanted && name.toUpperCase() === upper);
      for (const name of names.includes(wanted) ? [wanted, ...alike] : alike) {
        const path = join(folder, name);
        const found = rest.length ? this.findIn(path, rest, suffixes) : this.isFile(path) && path;
        if (found) return found;
      }
    }
    return undefined;
  }

  /** Empty if it is no folder, or may not be read. */
  namesIn(folder: string): readonly string[] {
    return remembered(this.folders, folder, () => {
      try {
        return this.host.list(folder);
      } catch {
        return [];
      }
    });
  }

  private folderIn(folder: string, part: string): string | undefined {
    const names = [part, ...this.namesIn(folder).filter((name) => name.toUpperCase() === part.toUpperCase())];
    return names.map((name) => join(folder, name)).find((path) => this.host.stat(path)?.kind === 'folder');
  }

  private isFile(path: string): boolean {
    return this.namesIn(dirname(path)).includes(basename(path)) && this.host.stat(path)?.kind === 'file';
  }
}

function foldersAbove(file: string): string[] {
  return Array.from({ length: FOLDERS_UP }, (_, up) => join(dirname(file), '../'.repeat(up), '..'));
}

function remembered<T>(known: Map<string, T>, key: string, find: () => T): T {
  if (!known.has(key)) known.set(key, find());
  return known.get(key) as T;
}

/** Why `find` gave nothing. `more` is what else was looked for. */
export function notFound(name: string, more = ''): string {
  return name.length > LIMITS.pathLength
    ? `this name is longer than the limit of ${LIMITS.pathLength} characters`
    : `cannot find the file ${name}${more}`;
}
