import { SemanticTokensBuilder, SemanticTokenTypes, type SemanticTokens } from 'vscode-languageserver';
import type { SourceView } from '../analysis/sourceView';

export const TOKEN_LEGEND = { tokenTypes: [SemanticTokenTypes.comment], tokenModifiers: [] };

/** Marks as comments what the grammar cannot know to be: skipped lines, and text one blank after the operands. */
export function semanticTokens(view: SourceView): SemanticTokens {
  const tokens = new SemanticTokensBuilder();
  view.lines.forEach((text, line) => {
    const start = isSkipped(view, line) ? 0 : closeComment(view, line);
    if (start !== undefined && start < text.length) tokens.push(line, start, text.length - start, 0, 0);
  });
  return { data: tokens.build().data };
}

function isSkipped(view: SourceView, line: number): boolean {
  const statements = view.analysis.statementsAt(view.path, line + 1);
  return statements.length > 0 && statements.every(({ state, keyword }) => state === 'skipped' && !keyword?.block);
}

function closeComment(view: SourceView, line: number): number | undefined {
  const { operands, comment } = view.written(line).fields;
  return comment !== undefined && operands.at(-1)?.end === comment - 1 ? comment : undefined;
}
