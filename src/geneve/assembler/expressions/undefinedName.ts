import { basename } from 'pathe';
import type { Context } from '../passes/context';
import type { Place } from '../source/statement';
import { likelyName, suggesting } from '../spelling';

/** The wording waits for the end of the source, since the name, or one like it, may be defined further down. */
export function reportUndefined(context: Context, severity: 'error' | 'warn', place: Place): void {
  const name = place.statement.textOf(place);
  context.reports[severity](place, () => explain(context, name, place), `${name} is not defined`);
}

function explain({ symbols, dialect }: Context, name: string, place: Place) {
  const later = symbols.get(name).first?.place.statement;
  if (later) {
    const where = `${basename(later.file)}:${later.line}`;
    return { message: `the value of ${name} is needed here, but it is not defined until ${where}` };
  }
  const asNumber = /^\$[\dA-F]+$/i.test(name) ? `>${name.slice(1)}` : undefined;
  const wording = suggesting(`${name} is not defined`, place, likelyName(name, symbols.definedNames()) ?? asNumber);
  const star = dialect.blanksInOperands ? place.statement.text.lastIndexOf(' *', place.start) : -1;
  if (star > (place.statement.fields.operands.at(-1)?.start ?? Infinity)) {
    wording.edits.push({ title: 'Make it a comment', text: ' ;', start: star, end: star + 2 });
  }
  return wording;
}
