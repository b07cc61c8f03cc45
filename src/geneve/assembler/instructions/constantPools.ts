// xas99's `b#value` and `w#value` are the address of a constant, which the AUTO directive puts into memory.
import { evaluate } from '../expressions/expression';
import type { ConstantPool, Context } from '../passes/context';
import { Fault } from '../passes/reports';
import type { Span } from '../source/fields';
import { addressOf, operationPlace, type Place, type Statement } from '../source/statement';
import { absolute, UNKNOWN, type Value } from '../value';

export function isConstantOperand({ dialect }: Context, { text }: Statement, { start }: Span): boolean {
  return dialect.name === 'xas99' && text[start + 1] === '#' && 'bwBW'.includes(text[start]);
}

function poolFor({ constantPools }: Context, { region }: Statement): ConstantPool {
  const pool = constantPools.get(region.bank) ?? { bytes: new Map(), words: new Map(), uses: new Map(), placed: false };
  constantPools.set(region.bank, pool);
  return pool;
}

const useKey = ({ statement, start }: Place) => `${statement.index}:${start}`;

export function addConstant(context: Context, place: Place): void {
  context.reports.attempt(() => addToPool(context, place));
}

function addToPool(context: Context, place: Place): void {
  const { statement, start, end } = place;
  const pool = poolFor(context, statement);
  if (pool.placed) throw new Fault(place, 'this constant comes after the AUTO that should hold it');
  const { value, relocatable } = evaluate(context, statement, { start: start + 2, end }, 'now');
  if (relocatable) throw new Fault(place, 'a constant cannot be an address');
  const values = 'bB'.includes(statement.text[start]) ? pool.bytes : pool.words;
  const constant = values.get(value) ?? { address: undefined };
  values.set(value, constant);
  pool.uses.set(useKey(place), constant);
}

export function addressOfConstant(context: Context, place: Place): Value {
  const constant = poolFor(context, place.statement).uses.get(useKey(place));
  if (!constant) return UNKNOWN;
  if (!constant.address) throw new Fault(place, 'this constant needs an AUTO directive after it');
  return constant.address;
}

const ascending = <T>(values: Map<number, T>) => [...values].sort(([a], [b]) => a - b);

/** Bytes come first, then words, each in ascending order. */
export function layPool(context: Context, statement: Statement): number {
  const pool = poolFor(context, statement);
  if (pool.placed) throw new Fault(operationPlace(statement), 'there can be only one AUTO in a bank');
  if (statement.region.bank === 'all') throw new Fault(operationPlace(statement), 'AUTO cannot stand in BANK ALL');
  pool.placed = true;
  const { value: first, relocatable } = addressOf(statement);
  let next = first;
  for (const [, constant] of ascending(pool.bytes)) constant.address = { value: next++, relocatable };
  for (const [, constant] of ascending(pool.words)) {
    next += next & 1;
    constant.address = { value: next, relocatable };
    next += 2;
  }
  return next - first;
}

export function emitPool(context: Context, statement: Statement): void {
  const { bytes, words } = poolFor(context, statement);
  for (const [value] of ascending(bytes)) context.code.emitByte(value);
  if (bytes.size + 2 * words.size < statement.length) context.code.emitByte(0);
  for (const [value] of ascending(words)) context.code.emitWord(absolute(value));
}
