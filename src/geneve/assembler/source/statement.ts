import type { Instruction } from '../../isa/instructions';
import type { MacroCall } from '../debugInfo';
import type { SourceRange } from '../diagnostics';
import type { DialectName } from '../dialects';
import type { Fields, Span } from './fields';
import { splitLine, type OperandSyntax } from './splitLine';

/** What can stand in the mnemonic field, apart from a macro's name. */
export interface Keyword extends OperandSyntax {
  /** In upper case. */
  readonly name: string;
  /** Its operands, as a manual would show them. */
  readonly syntax: string;
  readonly summary: string;
  /** The dialects that have it. */
  readonly dialects: readonly DialectName[];
  /** What it puts into memory. */
  readonly gives?: 'code' | 'byte' | 'word' | 'text' | 'reserved';
  readonly instruction?: Instruction;
  /** Its part in a construct of several lines. */
  readonly block?: 'if' | 'else' | 'endIf' | 'macro' | 'endMacro' | 'repeat' | 'endRepeat';
}

/** What the latest AORG, RORG, DORG, XORG or BANK set up. */
export interface Region {
  /** Its addresses count from where the linker puts the module. */
  readonly relocatable: boolean;
  /** DORG: addresses are counted, but nothing is loaded. */
  readonly dummy: boolean;
  /** XORG: the absolute address at which the code runs, less the one at which it is loaded. */
  readonly shift?: number;
  readonly bank?: number | 'all';
}

export const FIRST_REGION: Region = { relocatable: true, dummy: false };

/** A parameter in a macro's body, and what took its place. */
export interface Substitution extends Span {
  parameter: Span;
  /** In the calling line, if the text is a plain copy of it. */
  argument?: Span;
}

/** One line as the assembler met it. A line of a macro's body gives one more for each use. */
export class Statement {
  fields: Fields;
  /** `skipped` by a conditional, or `stored` as part of a macro or a repetition. */
  state: 'assembled' | 'skipped' | 'stored' = 'assembled';
  keyword: Keyword | undefined = undefined;
  region = FIRST_REGION;
  /** Where its bytes are loaded, within its region. See `addressOf`. */
  loadAddress = 0;
  /** The bytes that it gives or reserves. */
  length = 0;
  /** One byte before it was passed over to reach an even address. */
  padded = false;
  /** Where its bytes start in the assembly's `code`. */
  offset = 0;
  /** The operand of EQU, of a conditional and of the like. */
  value: number | undefined = undefined;

  constructor(
    /** Its place among the assembly's statements. */
    readonly index: number,
    readonly file: string,
    readonly line: number,
    /** Without trailing blanks, and with a macro's arguments put in. */
    readonly text: string,
    readonly expansion: readonly MacroCall[],
    /** For a line that a macro gave. */
    readonly origin?: { template: Statement; call: Statement; substitutions: readonly Substitution[] },
  ) {
    this.fields = splitLine(text);
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }
}

/** The address at which a statement's bytes are used, which XORG sets apart from where they are loaded. */
export function addressOf({ region, loadAddress }: Pick<Statement, 'region' | 'loadAddress'>) {
  const { shift, relocatable } = region;
  return { value: (loadAddress + (shift ?? 0)) & 0xffff, relocatable: relocatable && shift === undefined };
}

/** Part of a statement. */
export interface Place extends Span {
  statement: Statement;
}

export function placeOf(statement: Statement, { start, end }: Span): Place {
  return { statement, start, end };
}

/** From the mnemonic to the last operand. */
export function operationPlace(statement: Statement): Place {
  const { label, mnemonic = label, operands } = statement.fields;
  const end = (operands.at(-1) ?? mnemonic)?.end ?? statement.text.length;
  return { statement, start: mnemonic?.start ?? 0, end };
}

/**
 * Where a place stands in the files: in a macro's body, or in the call if it came from an argument.
 * `exact` is false if the text there is not the same, because it was put together from pieces.
 */
export function rangeOf({ statement, start, end }: Place): SourceRange & { exact: boolean } {
  const { file, line, origin } = statement;
  if (!origin) return { file, line, column: start + 1, endColumn: end + 1, exact: true };

  const inTemplate = { statement: origin.template, start, end };
  let exact = true;
  for (const piece of origin.substitutions) {
    const { argument, parameter } = piece;
    if (argument && start >= piece.start && end <= piece.end && piece.end > piece.start) {
      const moved = argument.start - piece.start;
      return rangeOf({ statement: origin.call, start: start + moved, end: end + moved });
    }
    if (start < piece.end && end > piece.start) exact = false;
    if (start >= piece.start) {
      inTemplate.start = start < piece.end ? parameter.start : parameter.end + start - piece.end;
    }
    if (end > piece.start) inTemplate.end = parameter.end + Math.max(0, end - piece.end);
  }
  const range = rangeOf({ ...inTemplate, start: Math.min(inTemplate.start, inTemplate.end) });
  return { ...range, exact: exact && range.exact };
}
