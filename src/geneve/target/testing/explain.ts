import { evaluate } from '../../../debugger/expressions/evaluate';
import { operandsOf, type Expression } from '../../../debugger/expressions/syntax';
import type { Environment } from '../../../debugger/values';
import { hex } from '../../hex';

const LOGICAL: readonly string[] = ['||', '&&', '!'];
const COMPARISONS: readonly string[] = ['==', '!=', '<', '<=', '>', '>='];
const REGISTER = /^R\d+$/i;

/** What the parts of a condition are worth now: `R1 is >0005 (5)`, `@SUM is >0007 (7)`. */
export function explain(condition: Expression, environment: Environment): string[] {
  const parts = new Map(partsOf(condition).map((part) => [spell(part), part]));
  return [...parts].flatMap(([text, part]) => {
    try {
      return `${text} is ${evaluate(part, environment).text}`;
    } catch {
      // The condition was decided before it came to this part.
      return [];
    }
  });
}

/** Each side of each comparison, and the names and memory that those are worked out from. */
function partsOf(expression: Expression): Expression[] {
  if (isConstant(expression)) return [];
  const inner = operandsOf(expression);
  if (expression.kind !== 'binary' && expression.kind !== 'unary') return [expression, ...inner.flatMap(registersIn)];
  const isTruth = [...LOGICAL, ...COMPARISONS].includes(expression.operator);
  return [...(isTruth ? [] : [expression]), ...inner.flatMap(partsOf)];
}

function registersIn(expression: Expression): Expression[] {
  if (expression.kind === 'name') return REGISTER.test(expression.name) ? [expression] : [];
  return operandsOf(expression).flatMap(registersIn);
}

function isConstant(expression: Expression): boolean {
  return expression.kind === 'literal' || (expression.kind === 'unary' && isConstant(expression.operand));
}

function spell(expression: Expression): string {
  const bracketed = (inner: Expression) => (inner.kind === 'binary' ? `(${spell(inner)})` : spell(inner));
  switch (expression.kind) {
    case 'literal': {
      const { value } = expression;
      return typeof value === 'number' && value > 0xff ? hex(value) : JSON.stringify(value);
    }
    case 'name':
      return expression.name;
    case 'word': {
      const address = bracketed(expression.address);
      if (expression.index) return `@${address}(${spell(expression.index)})`;
      return `${REGISTER.test(address) ? '*' : '@'}${address}`;
    }
    case 'member':
      return `${bracketed(expression.object)}.${expression.name}`;
    case 'call':
      return `${expression.name}(${expression.parameters.map(spell).join(', ')})`;
    case 'unary':
      return `${expression.operator}${bracketed(expression.operand)}`;
    case 'binary':
      return `${bracketed(expression.left)} ${expression.operator} ${bracketed(expression.right)}`;
  }
}
