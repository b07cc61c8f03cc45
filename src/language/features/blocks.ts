import type { Keyword } from '../../geneve/assembler/source/statement';
import type { SourceView } from '../analysis/sourceView';

/** From the line that opens it to the one that closes it, counted from 0. ELSE closes one `if` and opens another. */
export interface Block {
  kind: 'if' | 'macro' | 'repeat';
  first: number;
  last: number;
}

const CLOSES: Partial<Record<NonNullable<Keyword['block']>, Block['kind']>> = {
  else: 'if',
  endIf: 'if',
  endMacro: 'macro',
  endRepeat: 'repeat',
};

export function findBlocks(view: SourceView): Block[] {
  const blocks: Block[] = [];
  const open: Record<Block['kind'], number[]> = { if: [], macro: [], repeat: [] };
  view.lines.forEach((_, line) => {
    const part = view.written(line).keyword?.block;
    if (!part) return;
    const kind = CLOSES[part];
    const first = kind && open[kind].pop();
    if (kind && first !== undefined) {
      blocks.push({ kind, first, last: line });
      // What was opened inside it and not closed is given up.
      for (const lines of Object.values(open)) while ((lines.at(-1) ?? 0) > first) lines.pop();
    }
    if (part === 'if' || part === 'macro' || part === 'repeat') open[part].push(line);
    if (part === 'else') open.if.push(line);
  });
  return blocks;
}
