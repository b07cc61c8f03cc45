// What the commands that assemble have in common.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { resolve } from 'pathe';
import type { AssemblyOptions } from '../geneve/assembler/assemble';
import { BuildError, formatDiagnostic, type Diagnostic } from '../geneve/assembler/diagnostics';
import { DIALECT_NAMES, type DialectChoice } from '../geneve/assembler/dialects';
import { localTime } from '../host/nodeClock';
import { EXIT } from './exitStatus';
import { shownPath } from './shownPath';

export interface AssemblyFlags {
  dialect: DialectChoice;
  include?: string[];
  define?: Record<string, number>;
}

/** Decimal, or hexadecimal after `>` or `0x`. */
export function parseWord(text: string): number {
  const value = /^(-?\d+|(>|0x)[\dA-F]+)$/i.test(text) ? Number(text.replace('>', '0x')) : NaN;
  if (!(value >= -0x8000 && value <= 0xffff)) {
    throw new InvalidArgumentError('A word is wanted, such as 1024, 0x400 or ">400".');
  }
  return value & 0xffff;
}

function addDefinition(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, value = '1'] = /^([^=\s]+)(?:=(.*))?$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('NAME or NAME=VALUE is wanted.');
  return { ...earlier, [name]: parseWord(value) };
}

export function addAssemblyOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--dialect <name>', 'how to read the sources').choices(['auto', ...DIALECT_NAMES]).default('auto'),
    )
    .option('-I, --include <folder>', 'where else COPY looks; may be repeated', (folder, earlier: string[] = []) => [
      ...earlier,
      folder,
    ])
    .option('-D, --define <name=value>', 'defines a symbol, as 1 if no value is given; may be repeated', addDefinition);
}

export function assemblyOptionsOf({ dialect, include = [], define }: AssemblyFlags): AssemblyOptions {
  return { dialect, includeFolders: include.map((folder) => resolve(folder)), defines: define, clock: localTime() };
}

/** Runs a build and prints its diagnostics, with paths in the manner of `typed`. Undefined if it failed. */
export function reportingBuild<T extends { warnings: readonly Diagnostic[] }>(
  typed: string,
  build: () => T,
): T | undefined {
  const print = (diagnostics: readonly Diagnostic[]) =>
    process.stderr.write(
      diagnostics.map((each) => `${formatDiagnostic({ ...each, file: shownPath(each.file, typed) })}\n`).join(''),
    );
  try {
    const result = build();
    print(result.warnings);
    return result;
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    print(error.diagnostics);
    process.exitCode = EXIT.failed;
    return undefined;
  }
}
