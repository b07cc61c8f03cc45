import { basename, dirname, isAbsolute, join, normalize } from 'pathe';
import { stringOf } from '../../storage/bytes';
import { decodeTiFile } from '../../storage/fileContainers';
import type { HostReader } from '../../storage/hostFiles';
import { recordsOf } from '../../storage/records';
import { decodeText } from '../../storage/text';
import { FLAG, isProgram, typeName } from '../../storage/tiFile';
import { LIMITS } from '../limits';

/** What a host adds to the name that a file had on the Geneve. */
export const SOURCE_SUFFIXES = ['', '.txt', '.a99', '.asm', '.s', '.tfi'];
/** MDOS looks from the current directory, which is often the top of the project and not the source's own folder. */
const FOLDERS_UP = 3;
const DEVICE_PATH = /^(?:DSK|HDS|WDS|SCS|IDE|RAM|TIP)[0-9A-Z]?\./i;

/** The files of one build. Each is read once and each folder listed once, however often they are asked for. */
export class SourceFiles {
  private readonly contents = new Map<string, Uint8Array>();
  private readonly texts = new Map<string, readonly string[]>();
  private readonly folders = new Map<string, readonly string[]>();

  constructor(
    readonly host: HostReader,
    private readonly includeFolders: readonly string[] = [],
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

  /** Host text, or the records of a TIFILES or v9t9 file. Throws an Error with the cause. */
  lines(path: string): readonly string[] {
    return remembered(this.texts, path, () => linesOf(this.bytes(path)).map((line) => line.trimEnd()));
  }

  /**
   * The file that `name` means in the file `from`, as part of the program `main`. Letter case and a suffix may differ.
   * A rooted or device name is of its author's own disk, so the longest tail of it that can be found will do.
   */
  find(name: string, from: string, main = from, suffixes = SOURCE_SUFFIXES): string | undefined {
    if (isAbsolute(name) && !name.startsWith('\\') && this.isFile(normalize(name))) return normalize(name);
    const near = [dirname(from), dirname(main), ...this.includeFolders];
    const above = Array.from({ length: FOLDERS_UP }, (_, up) => join(dirname(main), '../'.repeat(up), '..'));
    for (const parts of readingsOf(name)) {
      for (const folder of new Set([...near, ...above])) {
        const path = this.findIn(folder, parts, suffixes);
        if (path) return path;
      }
    }
    return undefined;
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

  private isFile(path: string): boolean {
    return this.namesIn(dirname(path)).includes(basename(path)) && this.host.stat(path)?.kind === 'file';
  }
}

function remembered<T>(known: Map<string, T>, key: string, find: () => T): T {
  const value = known.get(key) ?? find();
  known.set(key, value);
  return value;
}

function linesOf(bytes: Uint8Array): string[] {
  const file = decodeTiFile(bytes);
  if (file) {
    if (isProgram(file.header) || file.header.flags & FLAG.internal) {
      throw new Error(`it is a file of type ${typeName(file.header)}, not text`);
    }
    // TI-Writer and its kin end a file with a record of tab settings, which starts with a byte above >7F.
    const records = recordsOf(file);
    return records.filter((record, i) => i < records.length - 1 || !(record[0] >= 0x80)).map(stringOf);
  }
  const lines = decodeText(bytes);
  if (lines.slice(0, 100).some((line) => line.includes('\0'))) throw new Error('it is not a text file');
  return lines;
}

/** The paths that a name may stand for, as lists of parts, the likeliest first. */
function readingsOf(name: string): string[][] {
  const hostParts = name
    .replace(/^[A-Z]:/i, '')
    .split(/[\\/]/)
    .filter(Boolean);
  const tails = (parts: string[]) => parts.map((_, first) => parts.slice(first));
  if (DEVICE_PATH.test(name)) {
    const parts = name.split(/[.\\]/).slice(1);
    // `DSK1.FILE.ASM` names a host file, and `DSK1.GAME/S` a TI file whose slash the host had to replace.
    const whole = name.slice(name.indexOf('.') + 1).split(/[\\/]/);
    const slashless = name.includes('/')
      ? [...'._-'].map((mark) => parts.map((part) => part.replaceAll('/', mark)))
      : [];
    return [...[parts, ...slashless].flatMap(tails), whole].sort((a, b) => b.join().length - a.join().length);
  }
  if (/^([A-Z]:|[\\/])/i.test(name)) return tails(hostParts);
  return hostParts.length ? [hostParts] : [];
}
