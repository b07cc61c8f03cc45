import { basename } from 'pathe';
import {
  LSPErrorCodes,
  ResponseError,
  type Position,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { SHORT_NAME } from '../../geneve/assembler/dialects';
import { findKeyword } from '../../geneve/assembler/keywords';
import { isLocalName, nameEnd, nameKey, registerNumber } from '../../geneve/assembler/source/names';
import { decodeTiFile } from '../../geneve/storage/files/fileContainers';
import { parseText } from '../../geneve/storage/text';
import { isMacro, keyOfRange, type Named, type Occurrence } from '../analysis/occurrences';
import type { SourceView } from '../analysis/sourceView';
import { toRange } from '../positions';
import { findUses, type Uses } from '../workspace/findUses';
import { harmOf, type Edit } from '../workspace/trial';
import type { Workspace } from '../workspace/workspace';

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

/** The `!` of an xas99 local label stays, and so does a colon after a name. */
function renamedPart({ named, place, ...range }: Occurrence) {
  const text = place.statement.textOf(place);
  const column = range.column + (isLocal(named) ? 1 : 0);
  return { ...range, column, endColumn: range.endColumn - (text.endsWith(':') ? 1 : 0) };
}

const isLocal = ({ name }: Named) => isLocalName(name);

function namesAt(view: SourceView, position: Position): Occurrence[] {
  const occurrences = view.occurrencesAt(position);
  if (occurrences.length === 0) refuse('Only a label, a constant or a macro can be renamed.');
  return occurrences;
}

export function prepareRename(view: SourceView, position: Position): Range {
  const [first] = namesAt(view, position);
  checkExact(first);
  return toRange(renamedPart(first));
}

/** Throws a ResponseError with the reason if the new name is not allowed or would change the code. */
export function rename(workspace: Workspace, view: SourceView, position: Position, typed: string): WorkspaceEdit {
  const start = namesAt(view, position);
  const { named } = start[0];
  const name = typed.trim().replace(isLocal(named) ? /^!/ : isMacro(named) ? /^\./ : /^$/, '');
  const uses = findUses(workspace, view.analysis, start);
  checkName(workspace, name, named, uses);
  uses.occurrences.forEach(checkExact);

  const ranges = [...uses.occurrences.map(renamedPart), ...uses.inControlFiles];
  const edits = [...new Map(ranges.map((range) => [keyOfRange(range), { ...range, text: name }])).values()];
  for (const file of new Set(edits.map((edit) => edit.file))) checkEditable(workspace, file);
  checkHarmless(workspace, edits, uses);

  const changes: Record<string, TextEdit[]> = {};
  for (const edit of edits) {
    (changes[workspace.files.uriOf(edit.file)] ??= []).push({ range: toRange(edit), newText: name });
  }
  return { changes };
}

function checkExact({ exact, named, file, line }: Occurrence): void {
  if (!exact) refuse(`A macro puts ${named.name} together from pieces, at ${basename(file)}:${line}.`);
}

function checkName(workspace: Workspace, name: string, named: Named, { programs, isShared }: Uses): void {
  const isName = /^[!-~\u00a1-\uffff]+$/.test(name) && nameEnd(name, 0, name.length) === name.length;
  if (!isName || /^[\d#!]|^\$$|:$/.test(name)) refuse(`"${name}" cannot be a name.`);
  if (registerNumber(name) !== undefined) refuse(`${name} is a register.`);

  const full = isLocal(named) ? `!${name}` : name;
  for (const [{ assembly, dialect }, own] of programs) {
    const { symbols, macros, file } = assembly;
    const mnemonic = dialect.macroPrefix + name.toUpperCase();
    if (isMacro(named) && findKeyword(mnemonic)) refuse(`${mnemonic} is an instruction or a directive.`);
    const others: readonly Named[] = isMacro(named) ? macros : symbols;
    const isTaken = others.some((other) => !own.has(other) && nameKey(dialect, other.name) === nameKey(dialect, full));
    if (isTaken && !isLocal(named)) refuse(`${basename(file)} already has the name ${name}.`);
  }
  if (isShared) checkSharedName(workspace, name, named);
}

/** Object code keeps only the start of a name, except GenASM's. */
function checkSharedName(workspace: Workspace, name: string, { name: old }: Named): void {
  const short = (text: string) => text.toUpperCase().slice(0, SHORT_NAME);
  for (const { path, exports, imports } of workspace.summaries()) {
    const rival = [...exports, ...imports].find((other) => other !== old.toUpperCase() && short(other) === short(name));
    if (rival) refuse(`The linker could not tell ${name} from the ${rival} of ${basename(path)}.`);
  }
}

/** An editor would open these as UTF-8 text, and so damage them or count their lines differently. */
function checkEditable({ files }: Workspace, file: string): void {
  if (files.isOpen(file)) return;
  const bytes = files.read(file);
  if (decodeTiFile(bytes)) refuse(`The name is also in ${basename(file)}, which is a TI file and not plain text.`);
  const { encoding, byteOrderMark, ends, strayLines } = parseText(bytes);
  if (strayLines.size > 0) refuse(`The name is also in ${basename(file)}, which mixes UTF-8 with another encoding.`);
  if ((encoding !== 'utf-8' && !byteOrderMark) || ends.includes('\r\r\n')) {
    refuse(`The name is also in ${basename(file)}. Open that file in its own encoding (${encoding}) first.`);
  }
}

function checkHarmless(workspace: Workspace, edits: readonly Edit[], { programs }: Uses): void {
  const harm = harmOf(workspace, edits, programs.keys());
  if (!harm) return;
  const { assembly, error } = harm;
  if (error) refuse(`This would cause an error at ${basename(error.file)}:${error.line}: ${error.message}.`);
  refuse(`This would change the code of ${basename(assembly.file)}.`);
}
