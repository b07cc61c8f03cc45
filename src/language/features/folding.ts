import { FoldingRangeKind, type FoldingRange } from 'vscode-languageserver';
import type { SourceView } from '../analysis/sourceView';
import { findBlocks } from './blocks';
import { outline } from './outline';

/** Conditionals, macros, repetitions, what stands under a label, and runs of comment lines. */
export function folding(view: SourceView): FoldingRange[] {
  const blocks = findBlocks(view).map(({ first, last }) => ({ startLine: first, endLine: last - 1 }));
  const labelled = outline(view).map(({ range }) => ({ startLine: range.start.line, endLine: range.end.line }));
  // Ranges must nest, and only one can start in a line.
  const byStart = new Map(blocks.map((block) => [block.startLine, block]));
  const byEnd = new Map(blocks.map((block) => [block.endLine, block]));
  const fits = (range: FoldingRange) => {
    for (let line = range.startLine; line <= range.endLine; line++) {
      const [starting, ending] = [byStart.get(line), byEnd.get(line)];
      if ((starting && crosses(range, starting)) || (ending && crosses(ending, range))) return false;
    }
    return !byStart.has(range.startLine);
  };
  return [...blocks, ...labelled.filter(fits), ...commentRuns(view.lines)]
    .filter(({ startLine, endLine }) => endLine > startLine)
    .sort((a, b) => a.startLine - b.startLine);
}

function crosses(a: FoldingRange, b: FoldingRange): boolean {
  return a.startLine < b.startLine && b.startLine <= a.endLine && a.endLine < b.endLine;
}

function commentRuns(lines: readonly string[]): FoldingRange[] {
  const runs: FoldingRange[] = [];
  lines.forEach((text, line) => {
    if (!/^\s*[*;]/.test(text)) return;
    const run = runs.at(-1);
    if (run?.endLine === line - 1) run.endLine = line;
    else runs.push({ startLine: line, endLine: line, kind: FoldingRangeKind.Comment });
  });
  return runs;
}
