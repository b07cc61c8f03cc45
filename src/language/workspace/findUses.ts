// A name reaches beyond its program in two ways: through a file that other programs copy too, and through DEF and REF.
import { parseControlFile, type CommandName } from '../../geneve/assembler/controlFile/controlSyntax';
import type { SourceRange } from '../../geneve/assembler/diagnostics';
import { nameKey } from '../../geneve/assembler/source/names';
import type { SourceSymbol } from '../../geneve/assembler/sourceSymbol';
import type { Analysis } from '../analysis/analysis';
import { isMacro, keyOfRange, type Named, type Occurrence } from '../analysis/occurrences';
import type { Workspace } from './workspace';

export interface ModuleSymbol {
  analysis: Analysis;
  symbol: SourceSymbol;
}

export interface Uses {
  /** What the name is in each program that has it. */
  programs: Map<Analysis, Set<Named>>;
  occurrences: Occurrence[];
  inControlFiles: SourceRange[];
  /** It stands after a DEF or a REF. */
  isShared: boolean;
}

/** How many of a control command's first operands are file names. Those not listed take no expressions. */
const FILE_OPERANDS: Partial<Record<CommandName, number>> = {
  BLOCK: 0,
  COPY: 0,
  EVAL: 0,
  PAGES: 0,
  PSAVE: 1,
  SAVEALL: 1,
};

const sameName = (a: string, b: string) => a.toUpperCase() === b.toUpperCase();

function isExported({ assembly, dialect }: Analysis, { name }: SourceSymbol): boolean {
  return assembly.exports.has(nameKey(dialect, name));
}

function sharing(workspace: Workspace, share: 'exports' | 'imports', name: string, near: Analysis): ModuleSymbol[] {
  return workspace.modulesThat(share, name, near.assembly.file).flatMap((analysis) =>
    analysis.assembly.symbols
      .filter((symbol) => sameName(symbol.name, name))
      .filter((symbol) => (share === 'exports' ? isExported(analysis, symbol) : symbol.imported))
      .map((symbol) => ({ analysis, symbol })),
  );
}

/** The DEFs that a REF may be linked to, the nearest first. */
export function exportersOf(workspace: Workspace, analysis: Analysis, { name }: SourceSymbol): ModuleSymbol[] {
  return sharing(workspace, 'exports', name, analysis);
}

/** Everything that must change along with the names that stand at `start`. */
export function findUses(workspace: Workspace, first: Analysis, start: readonly Occurrence[]): Uses {
  const uses: Uses = { programs: new Map(), occurrences: [], inControlFiles: [], isShared: false };
  const queue = start.map(({ named }): [Analysis, Named] => [first, named]);
  const searched = new Set<string>();
  for (const [analysis, named] of queue) {
    const names = uses.programs.get(analysis) ?? new Set();
    if (names.has(named)) continue;
    uses.programs.set(analysis, names.add(named));

    const own = analysis.occurrences().filter((each) => each.named === named);
    const fresh = own.filter((each) => !searched.has(keyOfRange(each)));
    for (const each of own) uses.occurrences.push(each);
    for (const each of fresh) searched.add(keyOfRange(each));
    queue.push(...namesAt(workspace, fresh));

    if (uses.isShared || isMacro(named) || !(named.imported ?? isExported(analysis, named))) continue;
    uses.isShared = true;
    uses.inControlFiles = inControlFiles(workspace, named.name);
    // Which modules are linked together is not known here. Without any REF, two DEFs have nothing in common.
    const importers = sharing(workspace, 'imports', named.name, analysis);
    const isLinked = importers.length + uses.inControlFiles.length > 0;
    const linked = isLinked ? [...importers, ...sharing(workspace, 'exports', named.name, analysis)] : [];
    for (const { analysis, symbol } of linked) queue.push([analysis, symbol]);
  }
  return uses;
}

/** What stands at these places in every program that has their files. */
function namesAt(workspace: Workspace, places: readonly Occurrence[]): [Analysis, Named][] {
  const keys = new Set(places.map(keyOfRange));
  const lines = new Set(places.map(({ line }) => line));
  const files = new Set(places.map(({ file }) => file));
  const programs = new Set([...files].flatMap((file) => workspace.programsOf(file)));
  return [...programs].flatMap((analysis) => {
    const there = analysis.occurrences().filter((each) => lines.has(each.line) && keys.has(keyOfRange(each)));
    return [...new Set(there.map(({ named }) => named))].map((named): [Analysis, Named] => [analysis, named]);
  });
}

function inControlFiles(workspace: Workspace, name: string): SourceRange[] {
  const lines = workspace
    .summaries()
    .flatMap((each) => (each.isControlFile ? parseControlFile(each.path, each.lines) : []));
  const expressions = lines.flatMap(({ command, operands }) =>
    operands.slice((command && FILE_OPERANDS[command]) ?? Infinity),
  );
  return expressions.flatMap(({ text, range }) =>
    [...text.matchAll(/[^-+*/]+/g)]
      .filter(([term]) => sameName(term, name))
      .map(({ index }) => ({ ...range, column: range.column + index, endColumn: range.column + index + name.length })),
  );
}
