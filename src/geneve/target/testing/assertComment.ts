import { parseExpression } from '../../../debugger/expressions/parse';

const ASSERT = /^[^;]*;+\s*ASSERT\b:?(.*)$/s;
const NEAR_MISS = /^[;*\s]*ASSERT\b:?(.*)$/is;
/** Up to a further comment. */
const EXPRESSION = /^(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^;])*/s;

const expressionIn = (text: string) => (EXPRESSION.exec(text)?.[0] ?? '').trim();

/**
 * The expression of `; ASSERT expression`, in the comment that starts at `start`. It must follow the first semicolon,
 * so a line that is commented out has none.
 */
export function assertedIn(line: string, start: number | undefined): string | undefined {
  const rest = start === undefined || line.startsWith('*') ? undefined : ASSERT.exec(line.slice(start))?.[1];
  return rest === undefined ? undefined : expressionIn(rest);
}

/** Whether a comment that is no ASSERT was surely meant as one, like `* ASSERT R1 == 2` or `; assert R1 == 2`. */
export function isNearMiss(comment: string): boolean {
  const rest = NEAR_MISS.exec(comment)?.[1];
  try {
    return rest !== undefined && parseExpression(expressionIn(rest)).kind === 'binary';
  } catch {
    return false;
  }
}
