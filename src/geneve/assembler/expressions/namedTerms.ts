// The terms whose value is looked up: symbols, `$`, and xas99's local labels and `s#`.
import { countBefore } from '../../../common/countBefore';
import type { Context } from '../passes/context';
import { Fault } from '../passes/reports';
import { addressOf, type Place } from '../source/statement';
import { absolute, UNKNOWN, type Value } from '../value';
import { reportUndefined } from './undefinedName';

/**
 * When the value is needed: `now` in the first pass, `orZero` likewise but with 0 for an undefined name,
 * `later` in the second pass, and `immediate` likewise as the word after an opcode.
 */
export type Need = 'now' | 'orZero' | 'later' | 'immediate';

/** An undefined name is reported, and gives UNKNOWN. */
export function namedValue(context: Context, place: Place, need: Need): Value {
  const { statement, start, end } = place;
  const { text } = statement;
  if (end - start === 1 && text[start] === '$') return location(context, place, need);
  if (end - start > 1 && text[start + 1] === '#' && context.dialect.name === 'xas99') {
    const name = { statement, start: start + 2, end };
    if ('xX'.includes(text[start])) return symbolValue(context, name, need);
    if ('sS'.includes(text[start])) return sizeOf(context, name, need);
  }
  return symbolValue(context, place, need);
}

/** `distance` counts labels of that name ahead, or back if it is negative. */
export function localValue({ symbols }: Context, place: Place, distance: number): Value {
  const name = place.statement.textOf(place);
  const value = symbols.useLocal(name, distance, place);
  if (!value) throw new Fault(place, `there is no such label ${name} ${distance > 0 ? 'after' : 'before'} this line`);
  return value;
}

function symbolValue(context: Context, place: Place, need: Need): Value {
  const { symbols } = context;
  const register = symbols.register(place.statement, place);
  if (register !== undefined) return absolute(register);
  const value = symbols.use(place);
  if (value) return value;
  if (need === 'orZero') return absolute(0);
  reportUndefined(context, 'error', place);
  return UNKNOWN;
}

function location(context: Context, place: Place, need: Need): Value {
  if (need === 'immediate') context.reports.dispute(place);
  const { region, loadAddress } = place.statement;
  return addressOf({ region, loadAddress: loadAddress + bytesPassed(context, place, need) });
}

/** In DATA and BYTE, `$` moves on with each operand. GenASM has also passed the opcode when it reads an immediate value. */
function bytesPassed({ dialect, code }: Context, { statement }: Place, need: Need): number {
  if (!statement.keyword?.instruction) return code.emitted;
  return need === 'immediate' && dialect.name === 'genasm' ? 2 : 0;
}

/** The bytes from a label to the next label or padding byte. */
function sizeOf(context: Context, place: Place, need: Need): Value {
  const { value, unknown } = symbolValue(context, place, need);
  if (unknown) return UNKNOWN;
  const { boundaries, symbols } = context;
  const name = place.statement.textOf(place);
  const label = symbols.get(name).first;
  if (label?.kind !== 'label') throw new Fault(place, `${name} is not a label, so it has no size`);
  const next = boundaries.at(countBefore(boundaries, label.place.statement.index + 1, ({ index }) => index));
  if (!next) throw new Fault(place, `the size of ${name} is unknown, since no label follows it`);
  return absolute(next.address - value);
}
