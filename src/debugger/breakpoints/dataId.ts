import { evaluate, numberOf } from '../expressions/evaluate';
import { parseExpression } from '../expressions/parse';
import { operandsOf, type Expression } from '../expressions/syntax';
import type { Environment, Place, Value } from '../values';

// A data breakpoint's id is an expression for its place, then what the user called it: `@>F002 as R1`.
const SEPARATOR = ' as ';

/** An id that stands for these very addresses. */
export function idOfPlace({ expression, label }: Place): string {
  return expression + SEPARATOR + label;
}

/** An id in the program's own symbols where it can be, so that it still finds the data when the source has been edited. */
export function lastingIdOfPlace(place: Place, environment: Environment): string {
  const spellings = [place.label, environment.withLabel(place.expression)];
  const expression = spellings.find((text) => alwaysGives(text, place, environment)) ?? place.expression;
  return idOfPlace({ ...place, expression });
}

export function placeOfId(id: string, environment: Environment): Place {
  const [expression, ...label] = id.split(SEPARATOR);
  const place = placeOfExpression(expression, environment);
  return label.length > 0 ? { ...place, label: label.join(SEPARATOR) } : place;
}

/** The place that an expression reads; for one that only computes a number, the word at that address. */
export function placeOfExpression(text: string, environment: Environment): Place {
  const value = evaluate(parseExpression(text), environment);
  if (value.isTruth) {
    throw new Error(`${text.trim()} is a condition. Watch what it tests, and give it as the condition.`);
  }
  const isAddress = !value.place && !value.assignment;
  const place = placeOf(isAddress ? environment.word(numberOf(value)) : value, text);
  // A structure has a label of its own, which says which one it is: `pab(PAB).count` for `pab.count`.
  return 'describeChange' in place ? place : { ...place, label: text.trim() };
}

/** As `placeOfExpression`, but a mere number is refused, for where it might be meant as an address of code. */
export function placeNamedBy(text: string, environment: Environment): Place {
  const place = placeOfExpression(text, environment);
  if (evaluate(parseExpression(text), environment).place) return place;
  throw new Error(`For the word at that address, write ${place.expression}.`);
}

export function placeOf(value: Value, name: string): Place {
  if (!value.place) throw new Error(`${name} is not in memory, so it cannot be watched.`);
  return value.place;
}

function alwaysGives(text: string, place: Place, environment: Environment): boolean {
  try {
    return (
      hasConstantAddress(parseExpression(text), environment) &&
      placeOfExpression(text, environment).expression === place.expression
    );
  } catch {
    // Not every label is an expression.
    return false;
  }
}

function hasConstantAddress(expression: Expression, environment: Environment): boolean {
  if (expression.kind === 'member') return hasConstantAddress(expression.object, environment);
  const parts = expression.kind === 'word' || expression.kind === 'call' ? operandsOf(expression) : [expression];
  return parts.every((part) => isConstant(part, environment));
}

function isConstant(expression: Expression, environment: Environment): boolean {
  if (expression.kind === 'name') return environment.lookUp(expression.name)?.isConstant ?? false;
  const isArithmetic = ['literal', 'unary', 'binary'].includes(expression.kind);
  return isArithmetic && operandsOf(expression).every((operand) => isConstant(operand, environment));
}
