// A control file names object files. For source-level debugging, this finds the sources that they are made of.
import { basename, dirname, extname } from 'pathe';
import { sameBytes } from '../../storage/bytes';
import type { Word } from '../controlFile/controlSyntax';
import { isError, wholeFile } from '../diagnostics';
import { withListing } from '../listings/xas99Listing';
import { objectRecords } from '../objectCode/readObjectCode';
import { notFound, SOURCE_SUFFIXES, type SourceFiles } from '../source/sourceFiles';
import { linkModules } from './linker';
import { reading, type ModuleLoader } from './loadModules';
import { moduleOf, type Module } from './module';

const OBJECT_SUFFIXES = ['.obj', '.o'];
const MAKE_FILES = ['!MAKEFILE', 'MAKEFILE'];

/**
 * The modules for an ADD: the object file or the source of that name, or else the source of a missing object file.
 * For debugging, a source that is newer than its object file takes its place too.
 */
export function loadNamedModule({ text: name, range }: Word, loader: ModuleLoader): Module[] {
  const { files } = loader;
  const path = files.find(name, range.file, range.file, ['', ...OBJECT_SUFFIXES, ...SOURCE_SUFFIXES]);
  if (path && !loader.wantsSources) return loader.load(path);
  const source = findSource(name, range.file, files);
  const modified = (file: string) => files.host.stat(file)?.modified ?? 0;
  const isCurrent = path && !(source && !isSource(path, files) && modified(source) > modified(path));
  if (path && isCurrent) return withSource(path, source, loader);
  if (source) return loader.load(source);
  loader.diagnostics.push({ ...range, severity: 'error', message: notFound(name, ', or a source for it') });
  return [];
}

/** The modules of a file that was given by its path. */
export function loadGivenModule(path: string, loader: ModuleLoader): Module[] {
  return withSource(path, findSource(basename(path), path, loader.files), loader);
}

function withSource(path: string, source: string | undefined, loader: ModuleLoader): Module[] {
  const modules = loader.load(path);
  const [object] = modules;
  if (modules.length !== 1 || object.debugInfo) return modules;
  const listed = withListing(object, loader);
  if (listed.debugInfo || !source) return [listed];

  const assembly = loader.assemble(source);
  const { debugInfo, ...fromSource } = moduleOf(assembly);
  if (!assembly.diagnostics.some(isError) && sameCode(fromSource, object)) return [{ ...object, debugInfo }];
  const message = `this is not what ${basename(source)} gives now, so it is used without source lines`;
  loader.diagnostics.push({ ...wholeFile(path), severity: 'warning', message });
  return modules;
}

/** GenASM loses a last byte that stands before an EVEN, so the bytes that only the source gives are not compared. */
function sameCode(source: Module, object: Module): boolean {
  const [ours, theirs] = [source, object].map((module) => linkModules([module], 0).memory);
  if (source.size + (source.size & 1) !== object.size + (object.size & 1)) return false;
  return object.sections.every(
    ({ start, bytes }) =>
      !bytes || sameBytes(ours.read(start.value, bytes.length), theirs.read(start.value, bytes.length)),
  );
}

/** By a line `ASM source,object` of a make file, or by the usual names: GAMES or GAME for GAMEO, game.a99 for game.obj. */
function findSource(object: string, from: string, files: SourceFiles): string | undefined {
  const stem = OBJECT_SUFFIXES.includes(extname(object).toLowerCase())
    ? object.slice(0, -extname(object).length)
    : object;

  const usual = [stem.replace(/O?$/i, 'S'), `${stem}S`, stem, stem.replace(/[-_/]?O$/i, '')];
  for (const name of [...sourcesInMakeFile(object, from, files), ...usual]) {
    const suffixes = name === stem ? SOURCE_SUFFIXES.slice(1) : SOURCE_SUFFIXES;
    const path = files.find(name, from, from, suffixes);
    if (path && path !== from && isSource(path, files)) return path;
  }
  return undefined;
}

function isSource(path: string, files: SourceFiles): boolean {
  return !reading(path, () => objectRecords(files.bytes(path)));
}

function sourcesInMakeFile(object: string, from: string, files: SourceFiles): string[] {
  const folders = [dirname(from), dirname(dirname(from))];
  const paths = folders.flatMap((folder) =>
    MAKE_FILES.flatMap((name) => files.findIn(folder, [name], ['', '.txt']) ?? []),
  );
  return paths
    .flatMap((path) => reading(path, () => files.lines(path)))
    .flatMap((line) => {
      const [, source, made] = /^\s+\S+\s+([^\s,]+),([^\s,]+)/.exec(line) ?? [];
      return made?.toUpperCase() === object.toUpperCase() ? source : [];
    });
}
