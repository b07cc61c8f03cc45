import { basename } from 'pathe';
import { LSPErrorCodes, Range, ResponseError, type Position, type TextEdit } from 'vscode-languageserver';
import type { Span } from '../../geneve/assembler/source/fields';
import type { Statement } from '../../geneve/assembler/source/statement';
import type { SourceView } from '../analysis/sourceView';
import { toRange } from '../positions';
import { harmOf, type Edit } from '../workspace/trial';
import type { Workspace } from '../workspace/workspace';

/** From 0. */
interface Columns {
  mnemonic: number;
  operands: number;
  comment: number;
}

/** The tab stops of TI's editor. */
const STANDARD: Columns = { mnemonic: 7, operands: 12, comment: 25 };
/** A longer label pushes its own line's fields to the right, not every line's. */
const WIDEST_LABEL = 15;
/** A source on a TI disk is DIS/VAR 80. */
const RECORD_LENGTH = 80;
/** After a single blank, xas99 may read on. */
const COMMENT_GAP = 2;

export function formatDocument(workspace: Workspace, view: SourceView): TextEdit[] {
  const statements = view.lines.map((_, line) => view.written(line));
  return format(workspace, view, statements, columnsToFit(statements)) ?? refuse(view);
}

export function formatSelection(workspace: Workspace, view: SourceView, range: Range): TextEdit[] {
  return formatLines(workspace, view, range) ?? refuse(view);
}

/** After Enter. Who types tabs keeps them. */
export function formatEndedLine(workspace: Workspace, view: SourceView, { line }: Position): TextEdit[] {
  if (line === 0 || view.lines.at(line - 1)?.includes('\t')) return [];
  return formatLines(workspace, view, Range.create(line - 1, 0, line, 0)) ?? [];
}

function refuse({ path }: SourceView): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, `Formatting would change the code of ${basename(path)}.`);
}

/** The lines get the columns that the rest of the file has. */
function formatLines(workspace: Workspace, view: SourceView, { start, end }: Range): TextEdit[] | undefined {
  const statements = view.lines.map((_, line) => view.written(line));
  const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
  const chosen = statements.splice(start.line, last - start.line + 1);
  return format(workspace, view, chosen, prevailingColumns(statements) ?? columnsToFit(chosen));
}

function columnsToFit(statements: readonly Statement[]): Columns {
  let mnemonic = STANDARD.mnemonic;
  for (const { fields } of statements) {
    const width = fields.mnemonic && fields.label ? fields.label.end : 0;
    if (width <= WIDEST_LABEL) mnemonic = Math.max(mnemonic, width + 1);
  }
  const shift = mnemonic - STANDARD.mnemonic;
  return { mnemonic, operands: STANDARD.operands + shift, comment: STANDARD.comment + shift };
}

function prevailingColumns(statements: readonly Statement[]): Columns | undefined {
  const lines = statements
    .filter(({ fields, text }) => fields.mnemonic && !text.includes('\t'))
    .map(({ fields }) => fields);
  if (lines.length === 0) return undefined;
  const mnemonic = commonest(
    STANDARD.mnemonic,
    1,
    lines.map(({ label, mnemonic }) => [label?.end ?? 0, mnemonic?.start]),
  );
  const shift = mnemonic - STANDARD.mnemonic;
  const operands = commonest(
    STANDARD.operands + shift,
    1,
    lines.map(({ mnemonic, operands }) => [mnemonic?.end, operands.at(0)?.start]),
  );
  const comment = commonest(
    STANDARD.comment + shift,
    COMMENT_GAP,
    lines.map(({ mnemonic, operands, comment }) => [(operands.at(-1) ?? mnemonic)?.end, comment]),
  );
  return { mnemonic, operands, comment };
}

/**
 * The column in which most of these gaps end. It must be used twice to count as a habit, and one before the `usual`
 * counts only where the gap is wider than it need be.
 */
function commonest(usual: number, leastGap: number, gaps: readonly [start?: number, end?: number][]): number {
  const counts = new Map([[usual, 1]]);
  for (const [start = 0, end] of gaps) {
    if (end !== undefined && (end >= usual || end - start > leastGap)) counts.set(end, (counts.get(end) ?? 0) + 1);
  }
  return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best))[0];
}

/** Undefined if it cannot be done without changing the code. */
function format(
  workspace: Workspace,
  view: SourceView,
  statements: readonly Statement[],
  columns: Columns,
): TextEdit[] | undefined {
  const { diagnostics } = view.analysis.assembly;
  const questioned = new Set(
    diagnostics.filter(({ file }) => file === view.path).map((each) => `${each.line}:${each.column}`),
  );
  const isQuestioned = ({ line }: Statement, gap: Span) => questioned.has(`${line}:${gap.start + 1}`);
  // A comment one blank after the operands can be the only evidence of the dialect, or part of an operand in another.
  const isSingle = (_: Statement, gap: Span) => gap.end - gap.start === 1;

  for (const keepsCommentGap of [isQuestioned, isSingle]) {
    const edits = statements.flatMap((statement) => lineEdits(statement, columns, keepsCommentGap));
    if (edits.length === 0 || !harmOf(workspace, edits, workspace.programsOf(view.path))) {
      return edits.map((edit) => ({ range: toRange(edit), newText: edit.text }));
    }
  }
  return undefined;
}

/** Changes only the blanks between the fields. */
function lineEdits(
  statement: Statement,
  columns: Columns,
  keepsCommentGap: (line: Statement, gap: Span) => boolean,
): Edit[] {
  const { file, line, text, fields } = statement;
  const { label, mnemonic, operands, comment } = fields;
  if (!label && !mnemonic) return [];
  const edits: Edit[] = [];
  let shift = 0;
  const setGap = ({ start, end }: Span, column: number, least: number) => {
    const blanks = ' '.repeat(Math.max(least, column - start - shift));
    if (blanks !== text.slice(start, end)) {
      edits.push({ file, line, column: start + 1, endColumn: end + 1, text: blanks });
    }
    shift += blanks.length - (end - start);
  };

  if (mnemonic) setGap({ start: label?.end ?? 0, end: mnemonic.start }, columns.mnemonic, 1);
  if (mnemonic && operands.length > 0) setGap({ start: mnemonic.end, end: operands[0].start }, columns.operands, 1);
  const codeEnd = (operands.at(-1) ?? mnemonic ?? label)?.end ?? 0;
  const fits = text.length <= RECORD_LENGTH;
  if (fits && codeEnd + shift > RECORD_LENGTH) return [];
  if (comment === undefined) return edits;

  // Text that touches the operands, and is no `;` comment, may have been meant as part of them.
  const gap = { start: codeEnd, end: comment };
  if ((comment === codeEnd && text[comment] !== ';') || keepsCommentGap(statement, gap)) return edits;
  setGap(gap, fits ? Math.min(columns.comment, RECORD_LENGTH - (text.length - comment)) : columns.comment, COMMENT_GAP);
  return edits;
}
