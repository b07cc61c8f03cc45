// The directives that define names, and share them between modules.

import { DIALECT_NAMES } from '../dialects';
import { evaluate } from '../expressions/expression';
import { reportUndefined } from '../expressions/undefinedName';
import { extendedOperation } from '../instructions/instructions';
import type { Context, Operation } from '../passes/context';
import { define, nameAt } from '../passes/labels';
import { Fault } from '../passes/reports';
import { nameKey } from '../source/names';
import { operationPlace, placeOf, type Place, type Statement } from '../source/statement';
import type { Definition } from '../sourceSymbol';
import { UNKNOWN } from '../value';
import { valueNow } from './layout';

const NAMES = { syntax: 'name,…', least: 1, most: Infinity };

function equate(kind: Definition['kind']) {
  return {
    least: 1,
    most: 1,
    label: 'own',
    lay(context: Context, statement: Statement, label: Place | undefined) {
      if (!label) throw new Fault(operationPlace(statement), 'a label in column 1 is needed to take this value');
      const value = context.reports.attempt(() => {
        const result = valueNow(context, statement);
        if (kind === 'register' && result.value > 15) {
          throw new Fault(operationPlace(statement), 'a register is 0 to 15');
        }
        return result;
      });
      define(context, { place: label, value: value ?? UNKNOWN, kind });
      return undefined;
    },
  } as const;
}

function forEachName(context: Context, statement: Statement, action: (name: string, place: Place) => void): undefined {
  for (const operand of statement.fields.operands) {
    const place = placeOf(statement, operand);
    context.reports.attempt(() => action(nameAt(context, place), place));
  }
}

function importNames(context: Context, statement: Statement, optional: boolean): undefined {
  forEachName(context, statement, (name, place) => {
    const symbol = context.symbols.get(name);
    if (!symbol.imported) {
      symbol.imported = { ...place, optional };
      context.imports.push(symbol);
    }
    symbol.noteUse(place);
  });
}

function exportNames(context: Context, statement: Statement): void {
  forEachName(context, statement, (name, place) => {
    const used = context.symbols.use(place);
    const value = context.symbols.get(name).last?.value ?? used;
    if (!value) return reportUndefined(context, 'warn', place);
    if (value.external) throw new Fault(place, `${name} is a REF, so this module cannot define it`);
    context.exports.set(nameKey(context.dialect, name), { name, place, value });
  });
}

export const NAME_DIRECTIVES: readonly Operation[] = [
  { name: 'EQU', syntax: 'value', summary: 'Gives its label a value', dialects: DIALECT_NAMES, ...equate('constant') },
  {
    name: 'WEQU',
    syntax: 'value',
    summary: 'Gives its label a value that another EQU or WEQU may replace',
    dialects: ['xas99'],
    ...equate('weak'),
  },
  {
    name: 'REQU',
    syntax: 'register',
    summary: 'Makes its label a name for a register',
    dialects: ['xas99'],
    ...equate('register'),
  },
  { name: 'DEF', summary: 'Lets other modules use these names', dialects: DIALECT_NAMES, ...NAMES, emit: exportNames },
  {
    name: 'REF',
    summary: 'Names that another module defines',
    dialects: DIALECT_NAMES,
    ...NAMES,
    lay: (context, statement) => importNames(context, statement, false),
  },
  {
    name: 'SREF',
    summary: 'Names that another module may define; without one they are 0',
    dialects: ['ea', 'xas99'],
    ...NAMES,
    lay: (context, statement) => importNames(context, statement, true),
  },
  {
    name: 'XREF',
    summary: 'Asks for a cross-reference of these names; gives no code',
    dialects: ['genasm'],
    ...NAMES,
    emit: (context, statement) => forEachName(context, statement, (_, place) => context.symbols.use(place)),
  },
  {
    name: 'DXOP',
    syntax: 'name,number',
    summary: 'Makes a mnemonic for an XOP',
    dialects: ['ea', 'xas99'],
    least: 2,
    most: 2,
    lay(context, statement) {
      const [nameSpan, numberSpan] = statement.fields.operands;
      const name = nameAt(context, placeOf(statement, nameSpan)).toUpperCase();
      const { value } = evaluate(context, statement, numberSpan, 'now');
      if (value > 15) throw new Fault(placeOf(statement, numberSpan), `an XOP number must be 0 to 15, not ${value}`);
      context.extendedOperations.set(name, extendedOperation(name, value));
      return undefined;
    },
  },
];
