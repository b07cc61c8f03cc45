import type { HostReader } from '../storage/hostFiles';
import type { ProgramImage } from '../storage/programImage';
import type { AssemblyOptions } from './assemble';
import type { DebugInfo } from './debugInfo';
import type { Diagnostic } from './diagnostics';
import { loadableImages } from './link/linkedProgram';
import { linkModules } from './link/linker';
import { ModuleLoader, reading } from './link/loadModules';
import type { Segment } from './link/outputMemory';
import { programContents, readChain } from './link/programFiles';
import { SourceFiles } from './source/sourceFiles';

export interface BuildOptions extends AssemblyOptions {
  /** No OS will load it, so it may lie anywhere. `images` is then empty, unless it was given as images. */
  bare?: boolean;
}

export interface Program {
  images: ProgramImage[];
  /** The same bytes, at their load addresses. */
  segments: Segment[];
  debug: DebugInfo;
  warnings: Diagnostic[];
}

/**
 * Makes a program of sources and object code in any mix, of one GenLINK control file, or of one program image with its
 * chain. The contents tell which a file is. Throws a BuildError.
 */
export function buildProgram(paths: string | readonly string[], host: HostReader, options: BuildOptions = {}): Program {
  const all = [paths].flat();
  const files = new SourceFiles(host, options.includeFolders);
  const loader = new ModuleLoader(files, options);
  const [first] = all;
  if (all.length === 0) throw new Error('no file to build was given');
  if (all.length === 1 && reading(first, () => programContents(files.bytes(first)))) {
    const images = readChain(first, files);
    return { images, segments: images, debug: { lines: [], symbols: [] }, warnings: [] };
  }

  const modules = all.flatMap((path) => loader.load(path));
  loader.check();
  const linker = linkModules(modules);
  const images = options.bare ? [] : loadableImages(linker);
  loader.check(linker.diagnostics);
  return { images, segments: linker.memory.segments(), debug: linker.debugInfo(), warnings: loader.diagnostics };
}
