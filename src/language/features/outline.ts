import { basename } from 'pathe';
import { Range, SymbolKind, type DocumentSymbol, type WorkspaceSymbol } from 'vscode-languageserver';
import { labelOf } from '../../geneve/assembler/passes/labels';
import type { Span } from '../../geneve/assembler/source/fields';
import { isLocalName } from '../../geneve/assembler/source/names';
import type { Keyword, Statement } from '../../geneve/assembler/source/statement';
import type { SourceSymbol } from '../../geneve/assembler/sourceSymbol';
import { hex } from '../../geneve/hex';
import { loaded, tagged } from '../analysis/image';
import { findPabs } from '../analysis/pabs';
import type { SourceView } from '../analysis/sourceView';
import { spanRange } from '../positions';
import type { Workspace } from '../workspace/workspace';
import { findBlocks } from './blocks';

const MOST_WORKSPACE_SYMBOLS = 1000;

/** By what stands in the label's line. */
export function kindOfLabel(keyword: Keyword | undefined): SymbolKind {
  if (keyword?.block === 'macro') return SymbolKind.Method;
  if (keyword?.name.endsWith('EQU')) return SymbolKind.Constant;
  if (keyword?.gives === 'text') return SymbolKind.String;
  return keyword?.gives && keyword.gives !== 'code' ? SymbolKind.Variable : SymbolKind.Function;
}

/** The name that a line defines. None for a bare `!`, or one that a macro's arguments are part of. */
function definedName(statement: Statement): Span | undefined {
  const span = statement.keyword?.block === 'macro' ? statement.fields.operands.at(0) : labelOf(statement);
  return span && !/^!$|!\d|.![NDTS]|^#/.test(statement.textOf(span)) && span.end > span.start ? span : undefined;
}

/** Routines, data, constants and macros. A label that only jumps lead to stands under its routine. */
export function outline(view: SourceView): DocumentSymbol[] {
  const { analysis, path, lines } = view;
  const symbols = new Map<number, SourceSymbol>();
  for (const { named, role, file, line } of analysis.occurrences()) {
    if (role === 'definition' && file === path && 'definitions' in named) symbols.set(line - 1, named);
  }
  const pabs = new Set(findPabs(analysis).map(({ label }) => label));
  const macroEnds = new Map(
    findBlocks(view).flatMap(({ kind, first, last }) => (kind === 'macro' ? [[first, last]] : [])),
  );

  const entries: DocumentSymbol[] = [];
  /** The entry, and the child of it, to which further lines belong. */
  let open: DocumentSymbol[] = [];
  for (let line = 0; line < lines.length; line++) {
    const statement = view.written(line);
    const span = definedName(statement);
    if (span) {
      const symbol = symbols.get(line);
      const kind = symbol && pabs.has(symbol) ? SymbolKind.Struct : kindAt(view, line, symbol);
      const range = Range.create(line, 0, line, 0);
      const entry = {
        name: statement.textOf(span),
        detail: detailOf(symbol),
        kind,
        range,
        selectionRange: spanRange(line, span),
      };
      const parent = open.at(0);
      if (parent?.kind === SymbolKind.Function && kind === SymbolKind.Function && symbol && isInner(symbol)) {
        (parent.children ??= []).push(entry);
        open = [parent, entry];
      } else {
        entries.push(entry);
        open = [entry];
      }
    }
    const isMacro = macroEnds.has(line);
    line = macroEnds.get(line) ?? line;
    const { keyword, fields } = statement;
    if (span || isMacro || (fields.mnemonic && (!keyword || keyword.gives))) {
      for (const { range } of open) range.end = { line, character: lines[line].length };
    }
    if (isMacro || open.at(0)?.kind === SymbolKind.Constant) open = [];
  }
  return entries;
}

/** A label alone on its line, or with `EQU $`, is what the next line with bytes makes it. */
function kindAt(view: SourceView, line: number, symbol: SourceSymbol | undefined): SymbolKind {
  const statement = view.written(line);
  const { keyword, fields } = statement;
  const marksPlace = keyword?.name === 'EQU' && fields.operands.some((operand) => statement.textOf(operand) === '$');
  const definition = symbol?.first;
  if (!definition || keyword?.gives || (definition.kind !== 'label' && !marksPlace)) return kindOfLabel(keyword);
  const next = view.analysis.image().statementAt(tagged(definition.value));
  return next ? kindOfLabel(next.keyword) : SymbolKind.Variable;
}

function isInner({ name, references }: SourceSymbol): boolean {
  const isJump = ({ keyword }: Statement) => keyword?.instruction?.format === 'jump';
  return isLocalName(name) || (references.length > 0 && references.every(({ statement }) => isJump(statement)));
}

export function detailOf(symbol: SourceSymbol | undefined): string | undefined {
  const value = symbol?.first?.value;
  return value && !value.unknown ? hex(loaded(tagged(value)) ?? 0) : undefined;
}

/** The names that have the query's characters in order, the closest matches first. No file is assembled for this. */
export function workspaceSymbols(workspace: Workspace, query: string): WorkspaceSymbol[] {
  const wanted = query.toUpperCase();
  const matches = workspace.summaries().flatMap(({ definitions }) =>
    definitions.flatMap((statement) => {
      const span = definedName(statement);
      const name = span ? statement.textOf(span) : '';
      const rank = span && !isLocalName(name) ? rankOf(name.toUpperCase(), wanted) : undefined;
      return span && rank !== undefined ? { statement, span, name, rank } : [];
    }),
  );
  return matches
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_WORKSPACE_SYMBOLS)
    .map(({ statement: { file, line, keyword }, span, name }) => ({
      name,
      kind: kindOfLabel(keyword),
      containerName: basename(file),
      location: { uri: workspace.files.uriOf(file), range: spanRange(line - 1, span) },
    }));
}

/** Lower for a match that is earlier and leaves less out; undefined for none. */
function rankOf(name: string, query: string): number | undefined {
  let at = 0;
  for (const character of query) {
    at = name.indexOf(character, at) + 1;
    if (at === 0) return undefined;
  }
  return at + name.length - 2 * query.length;
}
