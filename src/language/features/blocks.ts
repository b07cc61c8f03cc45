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
  const open: Omit<Block, 'last'>[] = [];
  view.lines.forEach((_, line) => {
    const part = view.written(line).keyword?.block;
    if (!part) return;
    const depth = open.findLastIndex(({ kind }) => kind === CLOSES[part]);
    if (depth >= 0) blocks.push({ ...open.splice(depth)[0], last: line });
    if (part === 'if' || part === 'macro' || part === 'repeat') open.push({ kind: part, first: line });
    if (part === 'else') open.push({ kind: 'if', first: line });
  });
  return blocks;
}
