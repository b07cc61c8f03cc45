// The lines of a GenLINK control file.
import { BuildError, type SourceRange } from '../diagnostics';
import { findKeyword } from '../keywords';
import { LIMITS } from '../limits';

/** In the order in which GenLINK tries them, since any start of a name will do. */
// prettier-ignore
const COMMANDS = [
  'HELP', 'EXIT', 'ADD', 'PAGES', 'COPY', 'SYMTAB', 'UNDEF', 'BLOCK', 'STATUS', 'LIBREF',
  'SAVEALL', 'PSAVE', 'DEBUG', 'LIST', 'RESET', 'CLEAR', 'EVAL', 'MDOS',
] as const;
export type CommandName = (typeof COMMANDS)[number];

export interface Word {
  readonly text: string;
  readonly range: SourceRange;
}

export interface ControlLine {
  readonly word: Word;
  /** Undefined if the word names none. */
  readonly command: CommandName | undefined;
  /** Without their quotes. */
  readonly operands: readonly Word[];
}

/** The lines that are neither blank nor a comment, up to EXIT or to the first beyond the limit. */
export function parseControlFile(file: string, lines: readonly string[]): ControlLine[] {
  const parsed: ControlLine[] = [];
  for (const [index, text] of lines.entries()) {
    if (parsed.length > LIMITS.commands) break;
    const match = /^(\s*)([^\s*]\S*)(\s*)((?:"[^"]*"|\S)*)/.exec(text.slice(0, LIMITS.lineLength));
    if (!match) continue;
    const [, indent, name, gap, field] = match;
    const wordAt = (start: number, written: string): Word => ({
      text: written.replaceAll('"', ''),
      range: { file, line: index + 1, column: start + 1, endColumn: start + 1 + written.length },
    });
    const first = indent.length + name.length + gap.length;
    const operands = field
      ? [...field.matchAll(/(?<=^|,)[^,]*/g)].map((each) => wordAt(first + each.index, each[0]))
      : [];
    const command = COMMANDS.find((each) => each.startsWith(name.toUpperCase()));
    if (command === 'EXIT') break;
    parsed.push({ word: wordAt(indent.length, name), command, operands });
  }
  return parsed;
}

/** A source has labels like ADD and COPY too, but a mnemonic follows them. */
export function isControlFile(lines: readonly string[]): boolean {
  if (!lines.some((line) => /^\s*ADD?\s/i.test(line))) return false;
  const parsed = parseControlFile('', lines);
  const commands = parsed.filter(({ word, command, operands }) => {
    const first = operands.at(0);
    const keyword = first && findKeyword(first.text);
    // A file may be called A or X, but such an instruction would have operands after it.
    const isStatement =
      keyword &&
      operands.length === 1 &&
      (keyword.least === 0 || lines[first.range.line - 1].length >= first.range.endColumn);
    return command && word.text.length > 1 && !isStatement;
  });
  return commands.some(({ command }) => command === 'ADD') && 2 * commands.length > parsed.length;
}

/** 32 bits, from left to right. Throws a BuildError. */
export function evaluateControl({ text, range }: Word, valueOf: (name: string) => number | undefined): number {
  const parts = text.split(/([-+*/])/);
  let value = 0;
  for (let index = 0; index < parts.length; index += 2) {
    const term = parts[index];
    const operator = index === 0 ? '+' : parts[index - 1];
    if (index === 0 && term === '' && parts[1] === '-') continue;
    const isNumber = /^(\d+|>[\dA-F]+)$/i.test(term);
    const operand = isNumber ? Number(term.replace('>', '0x')) : valueOf(term.toUpperCase());
    if (operand === undefined) {
      throw BuildError.at(range, term ? `${term} is no number, and no DEF so far` : 'a value is missing');
    }
    if (operator === '/' && operand >>> 0 === 0) throw BuildError.at(range, 'division by zero');
    if (operator === '+') value += operand;
    else if (operator === '-') value -= operand;
    else value = operator === '*' ? Math.imul(value, operand) : value / operand;
    value >>>= 0;
  }
  return value;
}
