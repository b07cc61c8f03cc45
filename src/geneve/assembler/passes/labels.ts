import { basename } from 'pathe';
import { hex } from '../../hex';
import { SHORT_NAME } from '../dialects';
import { hasLowerCase, isLocalName, nameEnd } from '../source/names';
import { placeOf, type Place, type Statement } from '../source/statement';
import type { Definition } from '../sourceSymbol';
import type { Value } from '../value';
import type { Context } from './context';
import { Fault } from './reports';

/** A line's label, without a closing colon. */
export function labelOf(statement: Statement): Place | undefined {
  const { label } = statement.fields;
  if (!label) return undefined;
  const colon = label.end > 1 && statement.text[label.end - 1] === ':';
  return placeOf(statement, colon ? { start: 0, end: label.end - 1 } : label);
}

/** The name at a place. Throws a Fault if it cannot be one. */
export function nameAt({ dialect, reports }: Context, place: Place): string {
  const name = place.statement.textOf(place);
  const stop = nameEnd(name, 0, name.length);
  if (name === '') throw new Fault(place, 'a name is missing');
  if (stop < name.length) throw new Fault(place, `${name} cannot be a name, since it contains ${name[stop]}`);
  if (name === '$' || '0123456789#@'.includes(name[0])) {
    throw new Fault(place, `${name} cannot be a name, since it starts with ${name[0]}`);
  }

  if (dialect.name === 'xas99' && name.includes('#')) reports.tolerate(place, 'xas99 allows no # in a name');
  if (dialect.name === 'ea' && name.length > SHORT_NAME) {
    reports.tolerate(place, `Editor/Assembler keeps only ${SHORT_NAME} characters of a name`);
  }
  return name;
}

/** Gives a label the present address. */
export function defineLabel(context: Context, place: Place, address: Value): void {
  if (context.dialect.name === 'xas99') {
    context.boundaries.push({ index: place.statement.index, address: address.value });
  }
  define(context, { place, value: address, kind: 'label' });
}

export function define(context: Context, definition: Definition): void {
  const { symbols, dialect, reports } = context;
  const { place, kind } = definition;
  const name = nameAt(context, place);
  if (isLocalName(name) && dialect.name === 'xas99') return symbols.addLocal(name, definition);
  if (place.statement.text[place.end] === ':' && dialect.name !== 'xas99') {
    reports.tolerate(place, `${dialect.title} does not drop the colon after a label`);
  }

  if (hasLowerCase(name)) reports.noteDifference();
  const symbol = symbols.get(name);
  const { given } = symbol;
  if (given && kind !== 'label') {
    symbols.add(symbol, name, { ...definition, value: given });
    if (kind !== 'weak' && given.value !== definition.value.value) {
      reports.warn(place, `${name} keeps the value ${hex(given.value)} that it was given from outside`);
    }
    return;
  }
  const earlier = symbol.last;
  if (!earlier || mayRedefine(context, name, earlier, definition)) symbols.add(symbol, name, definition);
  else symbol.noteUse(place);
}

function mayRedefine({ dialect, reports }: Context, name: string, earlier: Definition, later: Definition): boolean {
  if (earlier.value.unknown || later.value.unknown) return true;
  const { file, line } = earlier.place.statement;
  const message = `${name} is already defined at ${basename(file)}:${line}`;
  const constants = earlier.kind !== 'label' && later.kind !== 'label';
  if (constants && earlier.value.value === later.value.value) return true;

  if (dialect.name === 'genasm') {
    // Counting with EQU is how GenASM macros keep state.
    const warning = `${message}; the new value applies from here on`;
    if (constants && later.place.statement.expansion.length > 0) return true;
    reports.forgive(later.place, warning);
    return true;
  }
  if (constants && earlier.kind === 'weak') return true;
  if (!constants || later.kind !== 'weak') reports.error(later.place, message);
  return false;
}
