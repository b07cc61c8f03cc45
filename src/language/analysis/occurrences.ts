import type { Assembly } from '../../geneve/assembler/assembly';
import type { SourceRange } from '../../geneve/assembler/diagnostics';
import { DIALECTS, type Dialect } from '../../geneve/assembler/dialects';
import type { Macro } from '../../geneve/assembler/passes/context';
import { labelOf } from '../../geneve/assembler/passes/labels';
import { isLocalName, nameKey } from '../../geneve/assembler/source/names';
import { placeOf, rangeOf, type Place, type Statement } from '../../geneve/assembler/source/statement';
import type { SourceSymbol } from '../../geneve/assembler/sourceSymbol';
import { operandWords, parseLine } from './parseLine';

export type Named = SourceSymbol | Macro;

export const isMacro = (named: Named): named is Macro => 'body' in named;

/** A name where it stands in a file. */
export interface Occurrence extends SourceRange {
  named: Named;
  place: Place;
  /** `inactive` is a likely use or definition in a line that was not assembled. */
  role: 'definition' | 'use' | 'inactive';
  /** False if a macro put the name together from pieces. */
  exact: boolean;
}

export const keyOfRange = ({ file, line, column }: SourceRange) => `${line}:${column}:${file}`;

export function findOccurrences(assembly: Assembly): Occurrence[] {
  const occurrences: Occurrence[] = [];
  const add = (named: Named, place: Place, role: Occurrence['role']) => {
    // Spelled out, since spreading the range takes ten times as long.
    const { file, line, column, endColumn, exact } = rangeOf(place);
    occurrences.push({ file, line, column, endColumn, exact, named, place, role });
  };

  for (const named of [...assembly.symbols, ...assembly.macros]) {
    const definitions = isMacro(named) ? [named.definition] : named.definitions.map(({ place }) => place);
    for (const place of definitions) add(named, place, 'definition');
    for (const place of named.references) add(named, place, 'use');
  }
  const inactive = [...inactiveNames(assembly)];
  const lines = new Set(inactive.map(([, place]) => place.statement.line));
  const active = new Set(occurrences.filter(({ line }) => lines.has(line)).map(keyOfRange));
  for (const [named, place] of inactive) if (!active.has(keyOfRange(rangeOf(place)))) add(named, place, 'inactive');
  return occurrences;
}

/** The names in skipped branches and in macros, so that a rename does not break another configuration. */
function* inactiveNames({ statements, symbols, macros, dialect: name }: Assembly): Iterable<[Named, Place]> {
  const unassembled = statements.filter(({ state, origin }) => state !== 'assembled' && !origin);
  if (unassembled.length === 0) return;
  const dialect = DIALECTS[name];
  const key = (text: string) => nameKey(dialect, text);
  const globals = new Map(symbols.filter((each) => !isLocalName(each.name)).map((each) => [key(each.name), each]));
  const prefix = dialect.macroPrefix;
  const callable = new Map(macros.map((macro) => [key(prefix + macro.name), macro]));

  for (const { file, line, text } of unassembled) {
    const statement = parseLine(file, line, text, dialect);
    const { mnemonic, operands } = statement.fields;
    if (statement.keyword?.block === 'macro') {
      const macro = operands.length > 0 && callable.get(key(prefix + statement.textOf(operands[0])));
      if (macro) yield [macro, placeOf(statement, operands[0])];
      continue;
    }
    const macro = mnemonic && callable.get(key(statement.textOf(mnemonic)));
    if (macro) yield [macro, placeOf(statement, { start: mnemonic.start + prefix.length, end: mnemonic.end })];
    for (const place of namePlaces(statement, dialect)) {
      const symbol = globals.get(key(statement.textOf(place)));
      if (symbol) yield [symbol, place];
    }
  }
}

function namePlaces(statement: Statement, dialect: Dialect): Place[] {
  return [labelOf(statement) ?? [], operandWords(statement, dialect).map((word) => placeOf(statement, word))].flat();
}
