import { assemble, type AssemblyOptions } from '../assemble';
import type { Assembly } from '../assembly';
import { BuildError, causeOf, isError, wholeFile, type Diagnostic } from '../diagnostics';
import type { SourceFiles } from '../source/sourceFiles';
import { isControlFile } from './controlSyntax';
import { moduleOf, type Module } from './module';
import { objectRecords, readObjectCode } from './readObjectCode';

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
      return records ? readObjectCode(file, records) : [this.assemble(file)];
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      this.diagnostics.push(...error.diagnostics);
      return [];
    }
  }

  /** Adds these to what has been found, and throws a BuildError if there is an error among it all. */
  check(diagnostics: readonly Diagnostic[] = []): void {
    this.diagnostics.push(...diagnostics);
    if (this.diagnostics.some(isError)) throw new BuildError(this.diagnostics);
  }

  private assemble(file: string): Module {
    const assembly = assemble(file, this.files, this.options);
    if (assembly.statements.length > 0 && assembly.diagnostics.some(isError) && isControlFile(this.files.lines(file))) {
      throw BuildError.at(wholeFile(file), 'this is a control file, which is given alone to geneve link or geneve run');
    }
    this.assemblies.push(assembly);
    for (const diagnostic of assembly.diagnostics) this.diagnostics.push(diagnostic);
    return moduleOf(assembly);
  }
}
