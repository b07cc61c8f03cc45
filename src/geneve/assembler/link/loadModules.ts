import { assemble, type AssemblyOptions } from '../assemble';
import type { Assembly } from '../assembly';
import { isControlFile } from '../controlFile/controlSyntax';
import { BuildError, causeOf, isError, wholeFile, type Diagnostic, type SourceRange } from '../diagnostics';
import { LIMITS } from '../limits';
import { objectRecords, readObjectCode } from '../objectCode/readObjectCode';
import type { SourceFiles } from '../source/sourceFiles';
import { moduleOf, type Module } from './module';

/** What these count for against the limit of a build, beyond their contents. */
export const OVERHEAD = { line: 100, module: 0x10000 };

/** Runs `read`, and makes a BuildError about the file of whatever else it throws. */
export function reading<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof BuildError
      ? error
      : BuildError.at(wholeFile(file), `cannot read it: ${causeOf(error, file)}`);
  }
}

/** Turns files into modules, and goes on after errors so that those of all files are reported together. */
export class ModuleLoader {
  readonly diagnostics: Diagnostic[] = [];
  readonly assemblies: Assembly[] = [];
  private spent = 0;

  constructor(
    readonly files: SourceFiles,
    readonly options: AssemblyOptions,
    /** The program is to be debugged, so it is worth looking for the sources of object code. */
    readonly wantsSources = false,
  ) {}

  /** Takes a source or object code. */
  load(file: string): Module[] {
    try {
      const records = reading(file, () => objectRecords(this.files.bytes(file)));
      const modules = records ? readObjectCode(file, records) : [this.sourceModule(file)];
      this.spend(this.files.bytes(file).length + modules.length * OVERHEAD.module, wholeFile(file));
      return modules;
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      this.note(error.diagnostics);
      return [];
    }
  }

  /** Adds these to what has been found, and throws a BuildError if there is an error among it all. */
  check(diagnostics: readonly Diagnostic[] = []): void {
    this.note(diagnostics);
    if (this.diagnostics.some(isError)) throw new BuildError(this.diagnostics);
  }

  get isOverLimit(): boolean {
    return this.spent > LIMITS.buildBytes;
  }

  /** Counts work that a few lines of input can multiply. Throws a BuildError at the limit. */
  spend(bytes: number, range: SourceRange): void {
    this.spent += bytes;
    if (!this.isOverLimit) return;
    throw BuildError.at(range, `this takes the build over the limit of ${LIMITS.buildBytes >> 20} MB`);
  }

  /** Leaves the diagnostics to the caller. */
  assemble(file: string): Assembly {
    const assembly = assemble(file, this.files, this.options);
    const size = assembly.characters + assembly.statements.length * OVERHEAD.line + assembly.code.length;
    this.spend(size, wholeFile(file));
    return assembly;
  }

  private note(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.diagnostics.push(diagnostic);
  }

  private sourceModule(file: string): Module {
    const assembly = this.assemble(file);
    if (assembly.statements.length > 0 && assembly.diagnostics.some(isError) && isControlFile(this.files.lines(file))) {
      throw BuildError.at(wholeFile(file), 'this is a control file, which is given alone to geneve link or geneve run');
    }
    this.assemblies.push(assembly);
    this.note(assembly.diagnostics);
    return moduleOf(assembly);
  }
}
