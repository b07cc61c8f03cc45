// Finds the fields of a line. It looks nothing up.
import type { Dialect } from '../dialects';
import { FieldsBuilder, type Fields, type Span } from './fields';
import { isBlank, quotedEnd, SEMICOLON, skipBlanks, wordEnd } from './scanning';

/** What must be known of a mnemonic to tell its operands from its comment. */
export interface OperandSyntax {
  readonly least: number;
  readonly most: number;
  /** GenASM's own forms: `delimited` text between any two equal characters, `unquoted` arguments of a macro. */
  readonly form?: 'delimited' | 'unquoted';
}

/** A blank in the operand field that the dialect's own assembler would refuse, or that another reads differently. */
export interface Doubt extends Span {
  kind: 'blankAfterComma' | 'closeComment' | 'starComment' | 'disputed';
}

const TAB = 0x09;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const COMMA = 0x2c;

/** What can end the text before a blank inside an xas99 operand, and what can start the text after one. */
const WANTS_MORE = '+-*/%&|^~<>(@,';
const GOES_ON = '+-*/%&|^(),';
const REGISTER = /^\*?R\d\d?$/i;
const INDEX = /.\( ?R\d\d? ?\)$/i;
const LONGEST_INDEX = 'A( R15 )'.length;

const NO_OPERANDS: readonly Span[] = [];
const found = new FieldsBuilder();

/** Finds the label and the mnemonic. All that follows counts as comment until `splitOperands` has run. */
export function splitLine(text: string): Fields {
  const labelEnd = fieldEnd(text, 0);
  const start = skipBlanks(text, labelEnd);
  const end = fieldEnd(text, start);
  const label = labelEnd > 0 ? { start: 0, end: labelEnd } : undefined;
  const mnemonic = end > start ? { start, end } : undefined;
  return { label, mnemonic, operands: NO_OPERANDS, comment: commentAfter(text, end) };
}

/** Moves the operands out of the comment that `splitLine` left. */
export function splitOperands(
  line: { readonly text: string; fields: Fields },
  syntax: OperandSyntax,
  dialect: Dialect,
): Doubt | undefined {
  const { text } = line;
  const { label, mnemonic, comment: start } = line.fields;
  if (!mnemonic || start === undefined || syntax.most === 0 || text[start] === ';') return undefined;
  if (syntax.least === 0 && syntax.form !== 'unquoted' && text.startsWith('* ', start)) return undefined;

  found.begin(label?.end ?? 0, mnemonic.start, mnemonic.end);
  let doubt;
  if (syntax.form === 'delimited') found.add(start, quotedEnd(text, start));
  else if (syntax.form === 'unquoted') splitUnquoted(text, start);
  else doubt = splitList(text, start, syntax, dialect);
  line.fields = found.finish(commentAfter(text, found.end));
  return doubt;
}

/** A `*` in the place of a label or a mnemonic starts the comment. */
function fieldEnd(text: string, start: number): number {
  return start === text.length || text[start] === '*' ? start : wordEnd(text, start);
}

function commentAfter(text: string, end: number): number | undefined {
  const rest = skipBlanks(text, end);
  return rest < text.length ? rest : undefined;
}

function splitUnquoted(text: string, first: number): void {
  const end = wordEnd(text, first);
  let start = first;
  for (let comma = text.indexOf(',', start); comma >= 0 && comma < end; comma = text.indexOf(',', start)) {
    found.add(start, comma);
    start = comma + 1;
  }
  found.add(start, end);
}

function splitList(text: string, first: number, syntax: OperandSyntax, dialect: Dialect) {
  const allowed = dialect.blanksInOperands;
  let doubt: Doubt | undefined;
  let start = first;
  /** After the operand's last character so far. */
  let end = first;
  /** The first blank of this operand that a `*` follows, where a comment may have begun. */
  let star: number | undefined;
  for (let at = first; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code === SEMICOLON) break;
    if (code === COMMA) {
      if (star !== undefined && found.operandCount + 1 >= syntax.most) return endAtStar(start, star);
      found.add(start, end);
      start = end = ++at;
      star = undefined;
    } else if (!isBlank(code)) {
      end = at = code === APOSTROPHE || code === QUOTE ? quotedEnd(text, at) : at + 1;
    } else {
      const gap = { start: at, end: skipBlanks(text, at) };
      const width = gap.end - at + (code === TAB ? 1 : 0);
      if (gap.end === text.length || text[gap.end] === ';') break;
      if (at === start) {
        if (width > 1 && allowed === 0 && found.operandCount >= syntax.least) break;
        if (width > allowed) doubt = { kind: 'blankAfterComma', ...gap };
        start = end = gap.end;
      } else if (width > Math.max(allowed, 1)) {
        break;
      } else if (!goesOn(text, start, gap)) {
        if (star !== undefined) return endAtStar(start, star);
        if (allowed > 0) doubt = { kind: 'closeComment', ...gap };
        break;
      } else if (allowed === 0) {
        doubt = { kind: 'disputed', ...gap };
        break;
      } else if (text[gap.end] === '*') {
        star ??= at;
      }
      at = gap.end;
    }
  }
  found.add(start, end);
  return doubt;
}

function endAtStar(start: number, blank: number): Doubt {
  found.add(start, blank);
  return { kind: 'starComment', start: blank, end: blank + 1 };
}

/** This runs at each blank of an operand, so it looks only at the ends. */
function endsInRegister(operand: string): boolean {
  if (operand[0] === '@') return INDEX.test(operand.slice(1).slice(-LONGEST_INDEX));
  return REGISTER.test(operand) || (operand[0] === '*' && operand.endsWith('+'));
}

/** Whether the text after a gap can belong to the operand that begins at `start`. */
function goesOn(text: string, start: number, gap: Span): boolean {
  const next = text[gap.end];
  if (next === ',') return true;
  if (endsInRegister(text.slice(start, gap.start))) return next === '+' && text[start] === '*';
  return WANTS_MORE.includes(text[gap.start - 1]) || GOES_ON.includes(next) || /^(<<|>>)/.test(text.slice(gap.end));
}
