// What `geneve asm` and `geneve link` write.
import { basename, extname, join } from 'pathe';
import { joinBytes } from '../storage/bytes';
import { encodeTiFile } from '../storage/files/fileContainers';
import { encodeProgramImage } from '../storage/files/programImage';
import { recordFile } from '../storage/files/records';
import { DIS_FIX_80, programFile } from '../storage/files/tiFile';
import type { HostReader } from '../storage/hostFiles';
import type { AssemblyOptions } from './assemble';
import { runControlFile } from './controlFile/controlFile';
import { wholeFile, type Diagnostic } from './diagnostics';
import { linkBinaries } from './link/binaries';
import { linkProgram } from './link/entry';
import { loadableImages } from './link/linkedProgram';
import { linkModules, type Linker } from './link/linker';
import { ModuleLoader } from './link/loadModules';
import { hasBanks, type Module } from './link/module';
import { nextImagePath } from './link/programFiles';
import { listingOf } from './listings/listing';
import { mergeModules } from './objectCode/mergeModules';
import { writeObjectCode } from './objectCode/writeObjectCode';
import { SourceFiles } from './source/sourceFiles';

export const OUTPUT_FORMATS = ['image', 'object', 'binary'] as const;

/** What xas99 defines, so that a source can tell what it is made into. */
const FORMAT_SYMBOLS = { image: '_XAS99_IMAGE', object: '_XAS99_OBJ', binary: '_XAS99_BIN' };

export interface OutputOptions extends AssemblyOptions {
  output: string;
  format: (typeof OUTPUT_FORMATS)[number];
  compressed?: boolean;
  /** Where relocatable code starts. */
  base?: number;
}

/** A PROGRAM file's bytes, or the records of object code. */
export interface OutputFile {
  path: string;
  contents: Uint8Array | Uint8Array[];
}

export interface Output {
  files: OutputFile[];
  listing(): string[];
  /** Every file that was read. */
  inputs: string[];
  warnings: Diagnostic[];
}

/** What a format makes of the modules, with the linkers that it needed. */
type Maker = (
  modules: Module[],
  loader: ModuleLoader,
  options: OutputOptions,
) => { files: OutputFile[]; linkers: Linker[] };

const MAKERS: Record<OutputOptions['format'], Maker> = {
  image(modules, _, { output, base }) {
    const linker = base === undefined ? linkProgram(modules) : linkModules(modules, base);
    return { files: chainFiles(output, loadableImages(linker).map(encodeProgramImage)), linkers: [linker] };
  },
  object(modules, loader, { output, compressed = false }) {
    const banked = modules.filter(hasBanks);
    loader.check(
      banked.map(({ file }) => ({ ...wholeFile(file), severity: 'error', message: 'object code has no banks' })),
    );
    const longNames = loader.assemblies.every(({ dialect }) => dialect === 'genasm');
    const contents = writeObjectCode(mergeModules(modules), { compressed, longNames });
    return { files: [{ path: output, contents }], linkers: [] };
  },
  binary: (modules, loader, { output, base }) => linkBinaries(modules, loader, output, base),
};

/** Takes sources and object code. Throws a BuildError. */
export function buildOutput(paths: readonly string[], host: HostReader, options: OutputOptions): Output {
  const sources = new SourceFiles(host, options.includeFolders);
  const defines = { [FORMAT_SYMBOLS[options.format]]: 1, ...options.defines };
  const loader = new ModuleLoader(sources, { ...options, defines });
  const modules = paths.flatMap((path) => loader.load(path));
  loader.check();

  const { files, linkers } = MAKERS[options.format](modules, loader, options);
  loader.check(linkers.flatMap(({ diagnostics }) => diagnostics));

  const baseOf = (file: string) => linkers.at(0)?.placed.find(({ module }) => module.file === file)?.base;
  const listing = () => loader.assemblies.flatMap((assembly) => listingOf(assembly, baseOf(assembly.file)));
  return { files, listing, inputs: sources.read, warnings: loader.diagnostics };
}

/** Runs a GenLINK control file. With `folder`, all that it saves goes there. Throws a BuildError. */
export function buildLinked(path: string, host: HostReader, options: AssemblyOptions & { folder?: string }) {
  const sources = new SourceFiles(host, options.includeFolders);
  const loader = new ModuleLoader(sources, options);
  const { saved, report } = runControlFile(path, loader);
  const files = saved.flatMap(({ name, contents }) => {
    const named = sources.pathFor(name.text, path);
    return chainFiles(options.folder ? join(options.folder, basename(named)) : named, contents);
  });
  if (files.length === 0) {
    loader.check([
      { ...wholeFile(path), severity: 'warning', message: 'it has no SAVEALL or PSAVE, so nothing is written' },
    ]);
  }
  return { files, report, inputs: sources.read, warnings: loader.diagnostics };
}

function chainFiles(first: string, contents: readonly Uint8Array[]): OutputFile[] {
  let path = '';
  return contents.map((each) => ({ path: (path = path ? nextImagePath(path) : first), contents: each }));
}

/** The bytes of the host's file: plain, or with a TIFILES header. */
export function encodeOutput({ path, contents }: OutputFile, tifiles: boolean): Uint8Array {
  if (!tifiles) return Array.isArray(contents) ? joinBytes(contents) : contents;
  const name = basename(path, extname(path))
    .toUpperCase()
    .replace(/[^!-~]|\./g, '_')
    .slice(0, 10);
  return encodeTiFile(Array.isArray(contents) ? recordFile(name, DIS_FIX_80, contents) : programFile(name, contents));
}
