// A line is `[label] mnemonic operands comment`. This file finds the fields; it looks nothing up.
import type { Dialect } from '../dialects';

/** Offsets into a line's text, from 0; `end` is the first beyond it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const SHARED_COLUMNS = 96;
const sharedSpans = new Array<Span | undefined>(SHARED_COLUMNS * SHARED_COLUMNS).fill(undefined);

/** Fields stand in the same columns line after line. Sharing their spans spares the garbage collector much of its work. */
function span(start: number, end: number): Span {
  return end < SHARED_COLUMNS ? (sharedSpans[start * SHARED_COLUMNS + end] ??= { start, end }) : { start, end };
}

export interface Fields {
  label: Span | undefined;
  mnemonic: Span | undefined;
  operands: readonly Span[];
  /** Where the comment starts; it runs to the end of the line. */
  comment: number | undefined;
}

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

const isBlank = (code: number) => code <= 0x20 || code === 0xa0;
const SEMICOLON = 0x3b;
const NO_OPERANDS: readonly Span[] = [];
/** An array that has grown by `push` keeps room for many more, so each line's is copied from this one. */
const found: Span[] = [];
/** What can end the text before a blank inside an xas99 operand, and what can start the text after one. */
const WANTS_MORE = '+-*/%&|^~<>(@,';
const GOES_ON = '+-*/%&|^(),';
const REGISTER = /^\*?R\d\d?$/i;
const INDEX = /.\( ?R\d\d? ?\)$/i;
const LONGEST_INDEX = 'A( R15 )'.length;

export function skipBlanks(text: string, from: number, limit = text.length): number {
  let at = from;
  while (at < limit && isBlank(text.charCodeAt(at))) at++;
  return at;
}

function wordEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && !isBlank(text.charCodeAt(at)) && text.charCodeAt(at) !== SEMICOLON) at++;
  return at;
}

/** Finds the label and the mnemonic. All that follows counts as comment until `splitOperands` has run. */
export function splitLine(text: string): Fields {
  const fields: Fields = { label: undefined, mnemonic: undefined, operands: NO_OPERANDS, comment: undefined };
  let at = 0;
  if (text !== '' && text[0] !== '*') {
    const labelEnd = wordEnd(text, 0);
    if (labelEnd > 0) fields.label = span(0, labelEnd);
    at = skipBlanks(text, labelEnd);
    const end = at === text.length || text[at] === '*' ? at : wordEnd(text, at);
    if (end > at) fields.mnemonic = span(at, end);
    at = skipBlanks(text, end);
  }
  if (at < text.length) fields.comment = at;
  return fields;
}

/** Moves the operands out of the comment that `splitLine` left. */
export function splitOperands(
  text: string,
  fields: Fields,
  syntax: OperandSyntax,
  dialect: Dialect,
): Doubt | undefined {
  const start = fields.comment;
  if (start === undefined || syntax.most === 0 || text[start] === ';') return undefined;
  if (syntax.least === 0 && syntax.form !== 'unquoted' && text.startsWith('* ', start)) return undefined;

  let doubt;
  if (syntax.form === 'delimited') found.push({ start, end: quotedEnd(text, start) });
  else if (syntax.form === 'unquoted') splitUnquoted(text, start, found);
  else doubt = splitList(text, start, found, syntax, dialect);
  fields.operands = found.slice();
  while (found.length > 0) found.pop();

  const rest = skipBlanks(text, fields.operands[fields.operands.length - 1].end);
  fields.comment = rest < text.length ? rest : undefined;
  return doubt;
}

/** The offset after the closing quote, or the end of the line. A doubled quote stands for itself. */
export function quotedEnd(text: string, start: number): number {
  const quote = text[start];
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 2)) {
    if (text[at + 1] !== quote) return at + 1;
  }
  return text.length;
}

/** What stands between the quotes that start at `start`. */
export function unquote(text: string, start: number): { content: string; closed: boolean; end: number } {
  const quote = text[start];
  const end = quotedEnd(text, start);
  let quotes = 0;
  while (end - quotes - 1 > start && text[end - quotes - 1] === quote) quotes++;
  const closed = quotes % 2 === 1;
  return { content: text.slice(start + 1, closed ? end - 1 : end).replaceAll(quote + quote, quote), closed, end };
}

function splitUnquoted(text: string, first: number, operands: Span[]): void {
  const end = wordEnd(text, first);
  let start = first;
  for (let comma = text.indexOf(',', start); comma >= 0 && comma < end; comma = text.indexOf(',', start)) {
    operands.push({ start, end: comma });
    start = comma + 1;
  }
  operands.push(span(start, end));
}

function splitList(text: string, first: number, operands: Span[], syntax: OperandSyntax, dialect: Dialect) {
  const allowed = dialect.blanksInOperands;
  let doubt: Doubt | undefined;
  let start = first;
  /** After the operand's last character so far. */
  let end = first;
  /** The first blank of this operand that a `*` follows, where a comment may have begun. */
  let star: number | undefined;
  for (let at = first; at < text.length && text.charCodeAt(at) !== SEMICOLON;) {
    const character = text[at];
    if (character === ',') {
      if (star !== undefined && operands.length + 1 >= syntax.most) return endAtStar(operands, start, star);
      operands.push(span(start, end));
      start = end = ++at;
      star = undefined;
    } else if (!isBlank(text.charCodeAt(at))) {
      end = at = character === "'" || character === '"' ? quotedEnd(text, at) : at + 1;
    } else {
      const gap = span(at, skipBlanks(text, at));
      const width = gap.end - at + (character === '\t' ? 1 : 0);
      if (gap.end === text.length || text[gap.end] === ';') break;
      if (at === start) {
        if (width > 1 && allowed === 0 && operands.length >= syntax.least) break;
        if (width > allowed) doubt = { kind: 'blankAfterComma', ...gap };
        start = end = gap.end;
      } else if (width > Math.max(allowed, 1)) {
        break;
      } else if (!goesOn(text, start, gap)) {
        if (star !== undefined) return endAtStar(operands, start, star);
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
  operands.push(span(start, end));
  return doubt;
}

function endAtStar(operands: Span[], start: number, blank: number): Doubt {
  operands.push({ start, end: blank });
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
