import type { Statement } from './target';

/**
 * Of the statements that share an instruction, the index of the one that the user is at. Without a choice made, a
 * macro call that has not begun is shown as the call, as an inlined function would be.
 */
export function shownLevel(statements: readonly Statement[], chosen?: Statement): number {
  if (chosen && statements.includes(chosen)) return statements.indexOf(chosen);
  const innermost = statements.at(-1);
  return statements.findIndex((statement) => statement === innermost || statement.first === innermost);
}
