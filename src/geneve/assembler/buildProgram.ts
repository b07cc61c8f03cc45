import { isOption5Image, parseProgramImage, PROGRAM_START, type ProgramImage } from '../storage/files/programImage';
import type { HostReader } from '../storage/hostFiles';
import type { AssemblyOptions } from './assemble';
import { runControlFile } from './controlFile/controlFile';
import { isControlFile } from './controlFile/controlSyntax';
import type { DebugInfo } from './debugInfo';
import { BuildError, causeOf, wholeFile, type Diagnostic } from './diagnostics';
import { linkProgram } from './link/entry';
import { imagesOf } from './link/images';
import { loadableImages } from './link/linkedProgram';
import { linkModules } from './link/linker';
import { ModuleLoader, reading } from './link/loadModules';
import { loadGivenModule } from './link/moduleSources';
import type { Segment } from './link/outputMemory';
import { programContents, readChain } from './link/programFiles';
import { findListing, listedStart, readListing } from './listings/xas99Listing';
import { objectRecords } from './objectCode/readObjectCode';
import { SourceFiles } from './source/sourceFiles';

export interface BuildOptions extends AssemblyOptions {
  /** No OS will load it, so it may lie anywhere, and `images` may be empty. */
  bare?: boolean;
}

export interface Program {
  images: ProgramImage[];
  /** The same bytes, at their load addresses. */
  segments: Segment[];
  debug: DebugInfo;
  warnings: Diagnostic[];
}

type Built = Omit<Program, 'warnings'>;

/**
 * Makes a program of sources and object code in any mix, of one GenLINK control file, or of one program image with its
 * chain. The contents tell which a file is. Throws a BuildError.
 */
export function buildProgram(paths: string | readonly string[], host: HostReader, options: BuildOptions = {}): Program {
  const all = [paths].flat();
  if (all.length === 0) throw new Error('no file to build was given');
  const loader = new ModuleLoader(new SourceFiles(host, options.includeFolders), options, true);
  const built = (all.length === 1 ? fromWholeProgram(all[0], loader) : undefined) ?? fromModules(all, loader, options);
  return { ...built, warnings: loader.diagnostics };
}

function fromModules(paths: readonly string[], loader: ModuleLoader, { bare }: BuildOptions): Built {
  const modules = paths.flatMap((path) => loadGivenModule(path, loader));
  loader.check();
  const linker = bare ? linkModules(modules) : linkProgram(modules, { guessEntry: true });
  const images = bare ? [] : loadableImages(linker);
  loader.check(linker.diagnostics);
  return { images, segments: linker.memory.segments(), debug: linker.debugInfo() };
}

/** Undefined if the file is a source or object code. */
function fromWholeProgram(path: string, loader: ModuleLoader): Built | undefined {
  const { files } = loader;
  const bytes = reading(path, () => files.bytes(path));
  if (reading(path, () => programContents(bytes))) return fromImages(path, readChain(path, files), loader);
  if (reading(path, () => objectRecords(bytes))) return undefined;
  const listing = /\.bin$/i.test(path) && bytes.length <= 0x10000 ? findListing(path, loader) : undefined;
  if (listing) {
    return fromImages(path, imagesOf([{ address: listedStart(listing, loader) ?? PROGRAM_START, bytes }]), loader);
  }
  // Only to be refused for what it is.
  if (isOption5Image(bytes)) readChain(path, files);
  return isControlFile(reading(path, () => files.lines(path))) ? fromControlFile(path, loader) : undefined;
}

function fromImages(path: string, images: ProgramImage[], loader: ModuleLoader): Built {
  const listed = readListing(path, images, loader);
  const debug = listed?.debugInfo({ base: listed.base, loadAddress: (address) => address });
  return { images, segments: images, debug: debug ?? { lines: [], symbols: [] } };
}

/** The first chain that it saves; or, if it saves nothing, all that it loads. */
function fromControlFile(path: string, loader: ModuleLoader): Built {
  const { linkers, saved } = runControlFile(path, loader);
  const chain = saved.filter(({ forGeneveOs }) => forGeneveOs);
  const linker = chain.at(0)?.linker ?? linkers[0];
  const images: ProgramImage[] = [];
  if (saved.length === 0) {
    const before = linker.diagnostics.length;
    images.push(...loadableImages(linker));
    loader.check(linker.diagnostics.slice(before));
  }
  for (const { name, contents } of chain) {
    if (images.at(-1)?.more === false) break;
    try {
      images.push(...contents.map(parseProgramImage));
    } catch (error) {
      throw BuildError.at(name.range, `GeneveOS cannot load ${name.text}: ${causeOf(error, path)}`);
    }
  }
  if (images.at(-1)?.more !== false) {
    throw BuildError.at(
      wholeFile(path),
      'it saves no whole program for GeneveOS: use SAVEALL, or end the PSAVEs with type 1 or 3',
    );
  }
  return { images, segments: images, debug: linker.debugInfo() };
}
