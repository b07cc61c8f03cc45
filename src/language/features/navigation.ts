import {
  DocumentHighlightKind,
  Range,
  type DocumentHighlight,
  type DocumentLink,
  type Location,
  type Position,
} from 'vscode-languageserver';
import type { SourceRange } from '../../geneve/assembler/diagnostics';
import { rangeOf } from '../../geneve/assembler/source/statement';
import type { SourceSymbol } from '../../geneve/assembler/sourceSymbol';
import type { Analysis } from '../analysis/analysis';
import { isMacro, keyOfRange, type Named, type Occurrence } from '../analysis/occurrences';
import type { SourceView } from '../analysis/sourceView';
import { toLocation, toRange } from '../positions';
import { exportersOf, findUses } from '../workspace/findUses';
import type { Workspace } from '../workspace/workspace';

function distinct<R extends SourceRange>(ranges: readonly R[]): R[] {
  return [...new Map(ranges.map((range) => [keyOfRange(range), range])).values()];
}

/** A REF leads to the DEF's label in another module, and the name after COPY to its file. */
export function definition(workspace: Workspace, view: SourceView, position: Position): Location[] {
  const link = copyLinks(workspace, view).find(
    ({ range: { start, end } }) =>
      start.line === position.line && start.character <= position.character && position.character <= end.character,
  );
  if (link?.target) return [{ uri: link.target, range: Range.create(0, 0, 0, 0) }];

  const names = new Set(view.occurrencesAt(position).map(({ named }) => named));
  const ranges = [...names].flatMap((named) => definingPlaces(workspace, view.analysis, named).map(rangeOf));
  return distinct(ranges).map((range) => toLocation(workspace.files, range));
}

function definingPlaces(workspace: Workspace, analysis: Analysis, named: Named) {
  if (isMacro(named)) return [named.definition];
  const placesOf = ({ definitions }: SourceSymbol) => definitions.map(({ place }) => place);
  if (named.first || !named.imported) return placesOf(named);
  const places = exportersOf(workspace, analysis, named).flatMap(({ symbol }) => placesOf(symbol));
  return places.length > 0 ? places : [named.imported];
}

export function references(
  workspace: Workspace,
  view: SourceView,
  position: Position,
  withDefinitions: boolean,
): Location[] {
  const { occurrences, inControlFiles } = findUses(workspace, view.analysis, view.occurrencesAt(position));
  const wanted = occurrences.filter(({ role }) => withDefinitions || role !== 'definition');
  return distinct([...wanted, ...inControlFiles])
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column)
    .map((range) => toLocation(workspace.files, range));
}

export function highlights(view: SourceView, position: Position): DocumentHighlight[] {
  const names = new Set(view.occurrencesAt(position).map(({ named }) => named));
  const isShown = ({ file, named }: Occurrence) => file === view.path && names.has(named);
  return distinct(view.analysis.occurrences().filter(isShown)).map((occurrence) => ({
    range: toRange(occurrence),
    kind: occurrence.role === 'definition' ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

export function copyLinks({ files }: Workspace, view: SourceView): DocumentLink[] {
  const copies = view.analysis.assembly.copies.map(({ place, file }) => ({ ...rangeOf(place), target: file }));
  return distinct(copies.filter(({ file }) => file === view.path)).map((copy) => ({
    range: toRange(copy),
    target: files.uriOf(copy.target),
  }));
}
