// What `geneve asm` and `geneve link` write.
import { basename, extname, join } from 'pathe';
import { hexDigits } from '../hex';
import { joinBytes } from '../storage/bytes';
import { encodeTiFile } from '../storage/files/fileContainers';
import { encodeProgramImage } from '../storage/files/programImage';
import { recordFile } from '../storage/files/records';
import { DIS_FIX_80, programFile } from '../storage/files/tiFile';
import type { HostReader } from '../storage/hostFiles';
import type { AssemblyOptions } from './assemble';
import { runControlFile } from './controlFile/controlFile';
import { wholeFile, type Diagnostic } from './diagnostics';
import { linkProgram } from './link/entry';
import { spanning } from './link/images';
import { loadableImages, savedSegments } from './link/linkedProgram';
import { linkModules, type Linker } from './link/linker';
import { ModuleLoader, OVERHEAD } from './link/loadModules';
import type { Module } from './link/module';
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

/** Takes sources and object code. Throws a BuildError. */
export function buildOutput(paths: readonly string[], host: HostReader, options: OutputOptions): Output {
  const sources = new SourceFiles(host, options.includeFolders);
  const defines = { [FORMAT_SYMBOLS[options.format]]: 1, ...options.defines };
  const loader = new ModuleLoader(sources, { ...options, defines });
  const modules = paths.flatMap((path) => loader.load(path));
  loader.check();

  const { output, format, compressed = false, base } = options;
  let files: OutputFile[];
  const linkers: Linker[] = [];
  if (format === 'object') {
    const banked = modules.filter(({ sections }) => sections.some(({ bank }) => bank !== undefined));
    loader.check(
      banked.map(({ file }) => ({ ...wholeFile(file), severity: 'error', message: 'object code has no banks' })),
    );
    const longNames = loader.assemblies.every(({ dialect }) => dialect === 'genasm');
    files = [{ path: output, contents: writeObjectCode(mergeModules(modules), { compressed, longNames }) }];
  } else if (format === 'image') {
    linkers.push(base === undefined ? linkProgram(modules) : linkModules(modules, base));
    files = chainFiles(output, loadableImages(linkers[0]).map(encodeProgramImage));
  } else {
    files = banksOf(modules).flatMap((bank) => {
      const parts = inBank(modules, bank);
      const linker = linkModules(parts, base);
      const binaries = binaryFiles(linker, output, bank);
      linkers.push(linker);
      for (const { file, sections } of parts) {
        loader.spend(
          sections.reduce((sum, { length }) => sum + length + OVERHEAD.line, 0),
          wholeFile(file),
        );
      }
      for (const { contents } of binaries) loader.spend(contents.length, wholeFile(paths[0]));
      return binaries;
    });
  }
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
  if (files.length === 0)
    loader.check([
      { ...wholeFile(path), severity: 'warning', message: 'it has no SAVEALL or PSAVE, so nothing is written' },
    ]);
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

function banksOf(modules: readonly Module[]): (number | undefined)[] {
  const banks = modules.flatMap(({ sections }) =>
    sections.flatMap(({ bank }) => (typeof bank === 'number' ? bank : [])),
  );
  const count = banks.reduce((most, bank) => Math.max(most, bank + 1), 0);
  return count > 0 ? Array.from({ length: count }, (_, bank) => bank) : [undefined];
}

function inBank(modules: readonly Module[], wanted: number | undefined): Module[] {
  return modules.map((module) => ({
    ...module,
    sections: module.sections.filter(({ bank }) => typeof bank !== 'number' || bank === wanted),
  }));
}

/** One file, or one for each SAVE range. Several are told apart as xas99 does it: `out_a000_b1.bin`. */
function binaryFiles(linker: Linker, output: string, bank: number | undefined): OutputFile[] {
  const saved = savedSegments(linker);
  if (saved.length === 0 && bank === undefined)
    linker.report('warning', wholeFile(output), 'there is no code or data to put into it');
  const pieces = linker.placed.some(({ module }) => module.saves.length > 0) ? saved : [spanning(saved)];
  const suffix = extname(output);
  return pieces.map(({ address, bytes }) => {
    const tags =
      (pieces.length > 1 ? `_${hexDigits(address, 4).toLowerCase()}` : '') + (bank === undefined ? '' : `_b${bank}`);
    return { path: output.slice(0, output.length - suffix.length) + tags + suffix, contents: bytes };
  });
}
