import { type Dialect } from '../../geneve/assembler/dialects';
import { argumentSyntax } from '../../geneve/assembler/directives/macros';
import { findKeyword } from '../../geneve/assembler/keywords';
import type { Span } from '../../geneve/assembler/source/fields';
import { nameEnd } from '../../geneve/assembler/source/names';
import { quotedEnd } from '../../geneve/assembler/source/scanning';
import { splitOperands } from '../../geneve/assembler/source/splitLine';
import { Statement } from '../../geneve/assembler/source/statement';

/** Splits a line that the assembler did not go into. An unknown mnemonic is taken for a macro's name. */
export function parseLine(file: string, line: number, text: string, dialect: Dialect): Statement {
  const statement = new Statement(-1, file, line, text, []);
  const { mnemonic } = statement.fields;
  if (!mnemonic) return statement;
  const name = statement.textOf(mnemonic);
  statement.keyword = findKeyword(name, dialect.name) ?? findKeyword(name);
  splitOperands(statement, statement.keyword ?? argumentSyntax(dialect), dialect);
  return statement;
}

/** What may stand before a name without being part of it. To GenASM, `#` is a letter. */
const marksIn = ({ name }: Dialect) => (name === 'xas99' ? /^@?(?:[bwsx]#)?/i : /^@?/);

/** The names and numbers in a line's operands, outside quotes. A hexadecimal number has its `>`. */
export function operandWords({ text, fields, keyword }: Statement, dialect: Dialect): Span[] {
  const words: Span[] = [];
  for (const operand of keyword?.form === 'delimited' ? [] : fields.operands) {
    let start = operand.start;
    while (start < operand.end) {
      const isShift = text.startsWith('>>', start);
      const end = nameEnd(text, text[start] === '>' && !isShift ? start + 1 : start, operand.end);
      const first = start + (marksIn(dialect).exec(text.slice(start, end))?.[0].length ?? 0);
      const last = text[end - 1] === ':' ? end - 1 : end;
      if (last > first) words.push({ start: first, end: last });
      const isQuote = text[start] === "'" || text[start] === '"';
      start = isQuote ? quotedEnd(text, start) : Math.max(end, start + (isShift ? 2 : 1));
    }
  }
  return words;
}

/** A cursor at either end counts. */
export function touches<S extends Span>(span: S | undefined, character: number): span is S {
  return span !== undefined && span.start <= character && character <= span.end;
}
