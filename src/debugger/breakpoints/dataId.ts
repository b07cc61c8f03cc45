import { evaluate, numberOf } from '../expressions/evaluate';
import { parseExpression } from '../expressions/parse';
import type { Environment, Place, Value } from '../values';

// A data breakpoint's id is an expression for its place, then what the user called it: `@>F002 as R1`.
const SEPARATOR = ' as ';

export function idOfPlace(place: Place): string {
  return place.expression + SEPARATOR + place.label;
}

export function placeOfId(id: string, environment: Environment): Place {
  const [expression, ...label] = id.split(SEPARATOR);
  const place = placeOfExpression(expression, environment);
  return label.length > 0 ? { ...place, label: label.join(SEPARATOR) } : place;
}

/** The memory that an expression reads; for one that only computes a number, the word at that address. */
export function placeOfExpression(text: string, environment: Environment): Place {
  const value = evaluate(parseExpression(text), environment);
  const isAddress = !value.place && !value.assignment;
  return { ...placeOf(isAddress ? environment.word(numberOf(value)) : value, text), label: text.trim() };
}

export function placeOf(value: Value, name: string): Place {
  if (!value.place) throw new Error(`${name} is not in memory, so it cannot be watched.`);
  return value.place;
}
