/** Binary operators from the loosest to the tightest. The order is C's, except that bit operations bind tighter than comparisons. */
export const BINARY_LEVELS = [
  ['||'],
  ['&&'],
  ['==', '!='],
  ['<=', '>=', '<', '>'],
  ['|'],
  ['^'],
  ['&'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
] as const;

export type BinaryOperator = (typeof BINARY_LEVELS)[number][number];
export type UnaryOperator = '-' | '!' | '~';

export type Expression =
  | { kind: 'literal'; value: number | string }
  | { kind: 'name'; name: string }
  | { kind: 'word'; address: Expression; index?: Expression }
  | { kind: 'member'; object: Expression; name: string }
  | { kind: 'call'; name: string; parameters: Expression[] }
  | { kind: 'unary'; operator: UnaryOperator; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression };

/** `text.length`, if that is all that the expression is. It may be a field, or a label with a dot in its name. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind !== 'member') return undefined;
  const owner = dottedName(expression.object);
  return owner && `${owner}.${expression.name}`;
}

/** The expressions directly inside one. */
export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'word':
      return expression.index ? [expression.address, expression.index] : [expression.address];
    case 'member':
      return [expression.object];
    case 'call':
      return expression.parameters;
    case 'unary':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    default:
      return [];
  }
}
