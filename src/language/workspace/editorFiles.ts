import { basename, dirname, normalize } from 'pathe';
import { URI } from 'vscode-uri';
import { LIMITS } from '../../geneve/assembler/limits';
import { SourceFiles } from '../../geneve/assembler/source/sourceFiles';
import type { HostReader } from '../../geneve/storage/hostFiles';

export type Lines = readonly string[];

/** Enough for the assembler to report its limit. Every feature's work grows with the lines, so the rest is not kept. */
const MOST_LINES = LIMITS.lines + 1;

/** A document that is not a file, such as an untitled one, gets a path under its scheme's name. */
export function pathOf(uri: string): string {
  const { scheme, fsPath, path } = URI.parse(uri);
  return normalize(scheme === 'file' ? fsPath : `/${scheme}:/${path}`);
}

/** The files as the user sees them: an open document stands in for what is saved. */
export class EditorFiles implements HostReader {
  private readonly documents = new Map<string, { uri: string; lines: Lines }>();
  /** `checked` is false once the disk may have changed. */
  private readonly saved = new Map<string, { stamp: string; lines: Lines; checked: boolean }>();

  constructor(private readonly disk: HostReader) {}

  get openPaths(): string[] {
    return [...this.documents.keys()];
  }

  isOpen(path: string): boolean {
    return this.documents.has(path);
  }

  uriOf(path: string): string {
    return this.documents.get(path)?.uri ?? URI.file(path).toString();
  }

  setText(uri: string, text: string): void {
    // An editor that reads Latin-1 as UTF-8 shows U+FFFD for a letter that the assembler takes as one byte.
    const lines = text
      .replace(/^\ufeff/, '')
      .replaceAll('\ufffd', '?')
      .split(/\r\n|\r|\n/, MOST_LINES);
    this.documents.set(pathOf(uri), { uri, lines: lines.map((line) => line.trimEnd()) });
  }

  close(uri: string): void {
    this.documents.delete(pathOf(uri));
  }

  diskChanged(): void {
    for (const file of this.saved.values()) file.checked = false;
  }

  /** The same array for as long as the text is the same. Throws an Error with the cause. */
  lines(path: string): Lines {
    const known = this.saved.get(path);
    const current = this.documents.get(path) ?? (known?.checked ? known : undefined);
    if (current) return current.lines;
    const entry = this.disk.stat(path);
    const stamp = `${entry?.modified} ${entry?.size}`;
    const lines = known?.stamp === stamp ? known.lines : new SourceFiles(this.disk).lines(path).slice(0, MOST_LINES);
    this.saved.set(path, { stamp, lines, checked: true });
    return lines;
  }

  /** For one run of the assembler. `drafts` stand in for the files of their paths. */
  sourceFiles(includeFolders: readonly string[], drafts?: ReadonlyMap<string, Lines>): SourceFiles {
    return new SourceFiles(this, includeFolders, (path) => drafts?.get(path) ?? this.lines(path));
  }

  stat(path: string) {
    const unsaved = { kind: 'file', size: 0, modified: 0, writable: true } as const;
    return this.disk.stat(path) ?? (this.isOpen(path) ? unsaved : undefined);
  }

  list(folder: string): string[] {
    const open = this.openPaths.filter((path) => dirname(path) === folder).map((path) => basename(path));
    return [...new Set([...(this.disk.stat(folder) ? this.disk.list(folder) : []), ...open])];
  }

  read(path: string): Uint8Array {
    return this.disk.read(path);
  }

  realPath(path: string): string {
    return this.disk.stat(path) ? this.disk.realPath(path) : path;
  }
}
