import type { AssemblyOptions } from '../../assembler/assemble';
import type { Program } from '../../assembler/buildProgram';
import { BuildError, isError, wholeFile } from '../../assembler/diagnostics';
import { loadableImages } from '../../assembler/link/linkedProgram';
import { linkModules } from '../../assembler/link/linker';
import { ModuleLoader } from '../../assembler/link/loadModules';
import { SourceFiles } from '../../assembler/source/sourceFiles';
import type { HostReader } from '../../storage/hostFiles';
import { findAssertions, nearMisses, type Assertion } from './assertions';
import { findTests, type TestLabel } from './findTests';

/** The same on every run, so that no test depends on the day. */
export const TEST_CLOCK = Date.UTC(2026, 0, 31, 12);

/** A file of unit tests, built. */
export interface TestProgram {
  file: string;
  program: Program;
  defines: AssemblyOptions['defines'];
  tests: readonly TestLabel[];
  assertions: readonly Assertion[];
}

/** Throws a BuildError, also if the file has no test. */
export function buildTests(file: string, host: HostReader, options: AssemblyOptions): TestProgram {
  const loader = new ModuleLoader(new SourceFiles(host, options.includeFolders), { ...options, clock: TEST_CLOCK });
  const modules = loader.load(file);
  loader.check();
  const assembly = loader.assemblies.at(0);
  const tests = assembly ? findTests(assembly) : [];
  if (!assembly || tests.length === 0) {
    throw BuildError.at(wholeFile(file), 'it has no tests: no label of an instruction starts with TEST');
  }

  const linker = linkModules(modules);
  loader.check(linker.diagnostics.splice(0));
  const images = loadableImages(linker);
  // Its warnings are about the start at >0400, which a test does not use.
  loader.check(linker.diagnostics.filter(isError));

  const debug = linker.debugInfo();
  const warnings = [...loader.diagnostics, ...nearMisses(assembly)];
  return {
    file,
    program: { images, segments: linker.memory.segments(), debug, warnings },
    defines: options.defines,
    tests,
    assertions: findAssertions(assembly, debug, tests, (source) => loader.files.lines(source)),
  };
}
