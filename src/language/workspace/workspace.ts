import { basename, dirname, extname } from 'pathe';
import { assemble } from '../../geneve/assembler/assemble';
import type { Assembly } from '../../geneve/assembler/assembly';
import type { SourceFiles } from '../../geneve/assembler/source/sourceFiles';
import type { HostReader } from '../../geneve/storage/hostFiles';
import { Analysis } from '../analysis/analysis';
import { SourceView } from '../analysis/sourceView';
import { EditorFiles, pathOf, type Lines } from './editorFiles';
import { findSources, unlessUnreadable } from './findSources';
import { readSettings, type Folder, type Settings } from './settings';
import { Summary } from './summary';

const letters = (name: string) => name.toUpperCase().replace(/[^A-Z0-9]/g, '');

/** The sources that the editor can see, and which programs they are part of. Everything is worked out on demand. */
export class Workspace {
  readonly files: EditorFiles;
  private folders: readonly Folder[] = [];
  private elsewhere = readSettings({}, '/');
  /** By main file. */
  private readonly analyses = new Map<string, Analysis>();
  /** Both by the folder that was searched. */
  private readonly listed = new Map<string, string[]>();
  private readonly found = new Map<string, Summary[]>();

  constructor(disk: HostReader) {
    this.files = new EditorFiles(disk);
  }

  /** `elsewhere` is for files outside the folders. */
  configure(folders: readonly Folder[], elsewhere: Settings): void {
    this.folders = folders.toSorted((a, b) => b.path.length - a.path.length);
    this.elsewhere = elsewhere;
    this.diskChanged();
  }

  setText(uri: string, text: string): void {
    this.files.setText(uri, text);
    const path = pathOf(uri);
    for (const [main, analysis] of this.analyses) if (analysis.reads(path)) this.analyses.delete(main);
  }

  close(uri: string): void {
    this.files.close(uri);
    this.contentsChanged();
  }

  /** Files may have come or gone. */
  diskChanged(): void {
    this.listed.clear();
    this.contentsChanged();
  }

  contentsChanged(): void {
    this.files.diskChanged();
    this.analyses.clear();
    this.found.clear();
  }

  folderOf(path: string): Folder | undefined {
    return this.folders.find((folder) => path.startsWith(folder.path.replace(/\/?$/, '/')));
  }

  settingsOf(path: string): Settings {
    return this.folderOf(path)?.settings ?? this.elsewhere;
  }

  sourceFilesOf(path: string, drafts?: ReadonlyMap<string, Lines>): SourceFiles {
    return this.files.sourceFiles(this.settingsOf(path).includeFolders, drafts);
  }

  /** `drafts` stand in for the files of their paths. */
  assemble(main: string, drafts?: ReadonlyMap<string, Lines>): Assembly {
    return assemble(main, this.sourceFilesOf(main, drafts), this.settingsOf(main));
  }

  /** A file as part of its main file: one that is open, or else the nearest. A control file has no view. */
  viewOf(path: string): SourceView | undefined {
    const summary = this.summaryOf(path);
    if (!summary || summary.isControlFile) return undefined;
    const main = this.mainFilesOf(path).find((each) => this.analysisOf(each).reads(path)) ?? path;
    return new SourceView(this.analysisOf(main), path, summary.lines);
  }

  /** Every program that a file is part of. */
  programsOf(path: string): Analysis[] {
    const programs = this.mainFilesOf(path).map((main) => this.analysisOf(main));
    const reading = programs.filter((analysis) => analysis.reads(path));
    return reading.length > 0 ? reading : [this.analysisOf(path)];
  }

  /** The modules that may have a name after DEF, or after REF, the nearest to `near` first. */
  modulesThat(share: 'exports' | 'imports', name: string, near: string): Analysis[] {
    return [...new Set(this.filesThat(share, name, near).flatMap((path) => this.programsOf(path)))];
  }

  /** Of the open documents, of the folders, and of the neighbours of each open document that lies outside those. */
  summaries(): Summary[] {
    const { openPaths } = this.files;
    const strays = openPaths.filter((path) => !this.folderOf(path));
    const saved = [
      ...this.folders.flatMap(({ path }) => this.search(path, Infinity)),
      ...strays.flatMap((path) => [dirname(path), dirname(dirname(path))].flatMap((folder) => this.search(folder, 0))),
    ];
    const open = openPaths.flatMap((path) => this.summaryOf(path) ?? []);
    return [...new Map([...saved, ...open].map((summary) => [summary.path, summary])).values()];
  }

  private filesThat(share: 'exports' | 'imports', name: string, near: string): string[] {
    const paths = this.summaries().flatMap((summary) => (summary[share].has(name.toUpperCase()) ? summary.path : []));
    return nearestFirst(paths, near);
  }

  private search(folder: string, depth: number): Summary[] {
    const key = `${depth} ${folder}`;
    const paths = this.listed.get(key) ?? findSources(this.files, folder, depth);
    const summaries = this.found.get(key) ?? paths.flatMap((path) => this.summaryOf(path) ?? []);
    this.listed.set(key, paths);
    this.found.set(key, summaries);
    return summaries;
  }

  private summaryOf(path: string): Summary | undefined {
    return unlessUnreadable(() => Summary.of(path, this.files.lines(path)));
  }

  private analysisOf(main: string): Analysis {
    const analysis =
      this.analyses.get(main) ?? new Analysis(this.assemble(main), (name, size) => this.readExported(name, size, main));
    this.analyses.set(main, analysis);
    return analysis;
  }

  private readExported(name: string, size: 1 | 2, near: string): number | undefined {
    const nearest = this.filesThat('exports', name, near).at(0);
    return nearest === undefined ? undefined : this.viewOf(nearest)?.analysis.readExported(name, size);
  }

  /** The files that copy this one, directly or not, and that nothing copies. */
  private mainFilesOf(path: string): string[] {
    const copiers = this.summaries().filter(({ copies }) => copies.length > 0);
    const reached = new Set([path]);
    const mains: string[] = [];
    for (const file of reached) {
      const direct = copiers.filter((copier) => this.copies(copier, file));
      if (direct.length === 0) mains.push(file);
      for (const copier of direct) reached.add(copier.path);
    }
    return nearestFirst(mains, path).sort((a, b) => Number(this.files.isOpen(b)) - Number(this.files.isOpen(a)));
  }

  private copies({ path, copies }: Summary, file: string): boolean {
    // Looking a name up lists folders, so it is done only for names that resemble the file's.
    const stem = letters(basename(file, extname(file)));
    const alike = copies.filter((name) => letters(name).includes(stem));
    if (path === file || alike.length === 0) return false;
    const files = this.sourceFilesOf(path);
    return alike.some((name) => files.find(name, path) === file);
  }
}

/** By how many folders lie between. */
function nearestFirst(paths: readonly string[], near: string): string[] {
  const from = dirname(near).split('/');
  const distance = (path: string) => {
    const to = dirname(path).split('/');
    let common = 0;
    while (common < from.length && from[common] === to[common]) common++;
    return from.length + to.length - 2 * common;
  };
  return paths.toSorted((a, b) => distance(a) - distance(b));
}
