// What a line may have been meant to say, when its mnemonic is none.
import { findKeyword, KEYWORDS } from '../keywords';
import type { Place } from '../source/statement';
import { likelyName, suggesting } from '../spelling';
import type { Context } from './context';

/** What the assemblers of other processors call the directives. */
// prettier-ignore
const HABITS = new Map(Object.entries({
  ORG: 'AORG', ALIGN: 'EVEN', INCLUDE: 'COPY', INCBIN: 'BCOPY', EXTERN: 'REF', GLOBAL: 'DEF', PUBLIC: 'DEF', '=': 'EQU',
  DB: 'BYTE', DW: 'DATA', WORD: 'DATA', DS: 'BSS', ASCII: 'TEXT', RET: 'RT', ENDIF: 'FI', ENDM: 'MEND',
}));

export function notIndented(label: string) {
  const edits = [{ title: 'Indent the line', text: ' '.repeat(7), start: 0, end: 0 }];
  return { message: `${label} counts as a label, since it starts in column 1`, edits };
}

export function explainUnknown({ dialect, macros, extendedOperations }: Context, place: Place) {
  const { statement } = place;
  const name = statement.textOf(place);
  const label = statement.fields.label ? statement.textOf(statement.fields.label) : '';
  if (findKeyword(label)) return notIndented(label);

  const message = `${name} is no instruction, directive or macro`;
  const afterColon = label.indexOf(':') + 1;
  if (afterColon > 0 && findKeyword(label.slice(afterColon))) {
    const edits = [{ title: 'Add a blank', text: ' ', start: afterColon, end: afterColon }];
    return { message: `${label} counts as a label, since no blank follows the colon`, edits };
  }
  const following = /^\S*/.exec(statement.text.slice(statement.fields.comment ?? Infinity))?.[0] ?? '';
  if (!label && (name.endsWith(':') || findKeyword(following))) {
    const edits = [{ title: 'Move the label to column 1', text: '', start: 0, end: place.start }];
    return { message: `${message}; a label must start in column 1`, edits };
  }

  const own = KEYWORDS.filter(({ dialects }) => dialects.includes(dialect.name)).map((keyword) => keyword.name);
  const meant =
    HABITS.get(name.toUpperCase()) ?? likelyName(name, [...own, ...macros.keys(), ...extendedOperations.keys()]);
  const isLower = name === name.toLowerCase() && !dialect.caseSensitive;
  return suggesting(message, place, isLower ? meant?.toLowerCase() : meant);
}
