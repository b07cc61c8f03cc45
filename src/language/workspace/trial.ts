// Formatting and renaming must never change the code, so each is tried on the assembler before the editor gets it.
import type { Assembly } from '../../geneve/assembler/assembly';
import { isError, type Diagnostic, type SourceRange } from '../../geneve/assembler/diagnostics';
import type { Statement } from '../../geneve/assembler/source/statement';
import type { Analysis } from '../analysis/analysis';
import type { Workspace } from './workspace';

/** Within one line. */
export interface Edit extends SourceRange {
  text: string;
}

export interface Harm {
  assembly: Assembly;
  /** Absent if the code would change without a new error. */
  error?: Diagnostic;
}

/** The first of the programs that would get another error or other code. */
export function harmOf(workspace: Workspace, edits: readonly Edit[], programs: Iterable<Analysis>): Harm | undefined {
  const drafts = new Map<string, string[]>();
  for (const { file, line, column, endColumn, text } of edits.toSorted((a, b) => b.column - a.column)) {
    const lines = drafts.get(file) ?? [...workspace.files.lines(file)];
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + text + lines[line - 1].slice(endColumn - 1);
    drafts.set(file, lines);
  }
  for (const { assembly } of programs) {
    const after = workspace.assemble(assembly.file, drafts);
    const faultyLines = new Set(assembly.diagnostics.filter(isError).map(({ file, line }) => `${line} ${file}`));
    const error = after.diagnostics.find((each) => isError(each) && !faultyLines.has(`${each.line} ${each.file}`));
    if (error || !isSameCode(assembly, after)) return { assembly, error };
  }
  return undefined;
}

function isSame<T>(a: ArrayLike<T>, b: ArrayLike<T>, alike: (a: T, b: T) => boolean = Object.is): boolean {
  return a.length === b.length && Array.from(a).every((item, index) => alike(item, b[index]));
}

function isSameCode(a: Assembly, b: Assembly): boolean {
  const placed = ({ statements }: Assembly) => statements.filter(({ length }) => length > 0);
  const addresses = ({ exports, entry }: Assembly) => [
    ...[...exports.values()].map(({ value }) => value),
    entry?.address,
  ];
  return (
    isSame(a.code, b.code) &&
    isSame(a.patches, b.patches, (x, y) => x.offset === y.offset && typeof x.external === typeof y.external) &&
    isSame(placed(a), placed(b), isSamePlace) &&
    isSame(addresses(a), addresses(b), (x, y) => x?.value === y?.value)
  );
}

function isSamePlace(a: Statement, b: Statement): boolean {
  return a.loadAddress === b.loadAddress && a.length === b.length && a.region.relocatable === b.region.relocatable;
}
