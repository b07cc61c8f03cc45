// In every dialect, operators apply from left to right: 2+3*4 is 20.
import { basename } from 'pathe';
import { hex } from '../../hex';
import type { Context } from '../passes/context';
import { DIALECTS, type Operator } from '../dialects';
import { LIMITS } from '../limits';
import { isDivision, OPERATORS } from './operators';
import { Fault } from '../passes/reports';
import { skipBlanks, unquote, type Span } from '../source/fields';
import { addressOf, type Place, type Statement } from '../source/statement';
import { likelyName, suggesting } from '../spelling';
import { absolute, countBefore, UNKNOWN, type Value } from '../passes/symbols';

/**
 * When the value is needed: `now` in the first pass, `orZero` likewise but with 0 for an undefined name,
 * `later` in the second pass, and `immediate` likewise as the word after an opcode.
 */
export type Need = 'now' | 'orZero' | 'later' | 'immediate';

const NAME_ENDS = new Uint8Array(128);
for (const character of ` \t+-*/%&|^~<>()'",;`) NAME_ENDS[character.charCodeAt(0)] = 1;

/** The offset after the name or number that starts at `from`. */
export function nameEnd(text: string, from: number, limit: number): number {
  let at = from;
  while (at < limit && NAME_ENDS[text.charCodeAt(at) & 0xffff] !== 1) at++;
  return at;
}

const DIGITS = { 2: /^[01]+$/, 10: /^\d+$/, 16: /^[\dA-F]+$/i };
const BASE_NAMES = { 2: 'binary', 10: 'decimal', 16: 'hexadecimal' };

/** Reads expressions from an operand. A malformed one throws a Fault; an undefined name is reported and gives UNKNOWN. */
export class ExpressionReader {
  private at: number;
  private readonly end: number;
  private readonly text: string;
  private depth = 0;
  private terms = 0;
  /** How often the module's address is in the value that was read last. Within an expression these add up and cancel. */
  private relocations = 0;
  private unknown = false;
  private external: Place | undefined = undefined;

  constructor(
    private readonly context: Context,
    private readonly statement: Statement,
    { start, end }: Span,
    private readonly need: Need,
  ) {
    this.at = start;
    this.end = end;
    this.text = statement.text;
  }

  get position(): number {
    return this.at;
  }

  /** The next character that is no blank, or nothing at the end. */
  peek(): string {
    this.at = Math.min(skipBlanks(this.text, this.at), this.end);
    return this.at < this.end ? this.text[this.at] : '';
  }

  take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  close(opening: number): void {
    if (this.take(')')) return;
    if (this.peek()) this.finish();
    const edits = [{ title: 'Add the )', text: ')', start: this.end, end: this.end }];
    throw new Fault(this.place(opening, this.end), { message: 'this ( is not closed', edits });
  }

  /** Makes sure that nothing is left over. */
  finish(): void {
    if (this.peek()) throw this.leftOver();
  }

  /** Reads as far as the expression goes. */
  read(): Value {
    const start = this.at;
    this.terms = 0;
    this.unknown = false;
    const value = this.sequence();
    const { external, relocations } = this;
    this.external = undefined;
    if (this.unknown) return UNKNOWN;
    if (external) {
      const name = this.statement.textOf(external);
      if (this.need === 'now' || this.need === 'orZero')
        throw new Fault(external, `${name} is a REF, whose value only the linker knows`);
      if (this.terms > 1) throw new Fault(external, `${name} is a REF, so it cannot be part of an expression`);
      return { value: 0, relocatable: false, external: name };
    }
    if (relocations !== 0 && relocations !== 1) {
      throw new Fault(this.place(start, this.at), 'the result is neither absolute nor relocatable');
    }
    return { value, relocatable: relocations === 1 };
  }

  private leftOver(): Fault {
    const owner = Object.values(DIALECTS).find(({ operators }) => this.operatorAhead(operators));
    const message = owner
      ? `this operator belongs to ${owner.title}, not to ${this.context.dialect.title}`
      : `unexpected ${this.text.slice(this.at, this.end)}`;
    return new Fault(this.place(this.at, this.end), message);
  }

  private place(start: number, end: number): Place {
    return { statement: this.statement, start, end };
  }

  private operatorAhead(operators: ReadonlyMap<string, Operator>): string | undefined {
    const single = this.peek();
    if (!single) return undefined;
    const double = this.at + 1 < this.end && this.text[this.at + 1] === single ? single + single : single;
    return operators.has(double) ? double : operators.has(single) ? single : undefined;
  }

  private sequence(): number {
    const { operators } = this.context.dialect;
    let value = this.term();
    for (let sign = this.operatorAhead(operators); sign; sign = this.operatorAhead(operators)) {
      value = this.apply(value, operators.get(sign) ?? 'add', this.place(this.at, (this.at += sign.length)));
    }
    return value;
  }

  /** Reads the term after the operator at `place`. */
  private apply(left: number, operator: Operator, place: Place): number {
    const onLeft = this.relocations;
    const right = this.term();
    const onRight = this.relocations;
    this.relocations = onLeft;
    if (operator === 'add' || operator === 'subtract') {
      this.relocations = OPERATORS[operator](onLeft, onRight);
    } else if (this.unknown || this.external) {
      return left;
    } else if (onLeft !== 0 || onRight !== 0) {
      throw new Fault(place, 'a relocatable address can only be added or subtracted; after AORG, labels are absolute');
    } else if (isDivision(operator)) {
      if (right === 0) throw new Fault(place, 'division by zero');
      if ((left | right) & 0x8000) this.context.reports.dispute(place);
    } else if (this.text[place.start] === '^') {
      this.context.reports.dispute(place);
    }
    return OPERATORS[operator](left, right) & 0xffff;
  }

  private term(): number {
    const character = this.peek();
    const start = this.at;
    this.terms++;
    if (character !== '(' && character !== '-' && character !== '+' && character !== '~') {
      return this.counted(this.primary(character));
    }
    if (++this.depth > LIMITS.parentheses) {
      throw new Fault(this.place(start, this.end), `nested deeper than the limit of ${LIMITS.parentheses}`);
    }
    this.at++;
    const value = character === '(' ? this.parenthesized(start) : this.signedTerm(character, start);
    this.depth--;
    return value;
  }

  private counted({ value, relocatable }: Value): number {
    this.relocations = relocatable ? 1 : 0;
    return value;
  }

  private parenthesized(opening: number): number {
    this.only(opening, 'parentheses', 'genasm', 'xas99');
    const value = this.sequence();
    this.close(opening);
    return value;
  }

  private signedTerm(sign: string, start: number): number {
    // Before a local label, signs give the direction in which to look.
    const signs = this.context.dialect.name === 'xas99' && /^[-+ ]+(?=!)/.exec(this.text.slice(start, this.end))?.[0];
    if (signs) {
      this.at = start + signs.length;
      return this.counted(this.local(signs.split('-').length % 2 ? 1 : -1));
    }
    if (sign !== '-') this.only(start, `unary ${sign}`, 'xas99', sign === '+' ? 'ea' : 'xas99');
    const value = this.term();
    if (sign === '+') return value;
    this.relocations = 0 - this.relocations;
    return (sign === '-' ? -value : ~value) & 0xffff;
  }

  private only(start: number, what: string, ...dialects: string[]): void {
    const { dialect, reports } = this.context;
    if (!dialects.includes(dialect.name))
      reports.tolerate(this.place(start, start + 1), `${dialect.title} has no ${what}`);
  }

  private primary(character: string): Value {
    const { dialect } = this.context;
    if (character >= '0' && character <= '9') return this.number(this.at, 10);
    if (character === '>') return this.number(this.at + 1, 16);
    if (character === dialect.binaryPrefix) return this.number(this.at + 1, 2);
    if (character === "'" || character === '"') return this.characters();
    if (character === '!' && dialect.name === 'xas99') return this.local(1);

    const place = this.place(this.at, nameEnd(this.text, this.at, this.end));
    if (place.end === place.start || character === '@') throw this.noTerm(character);
    this.at = place.end;
    const name = this.statement.textOf(place);
    if (name === '$') return this.location(place);
    if (name[1] === '#' && dialect.name === 'xas99') {
      const rest = this.place(place.start + 2, place.end);
      if (/^x/i.test(name)) return this.symbol(name.slice(2), rest);
      if (/^s/i.test(name)) return this.sizeOf(name.slice(2), rest);
    }
    return this.symbol(name, place);
  }

  /** In DATA and BYTE it moves on with each operand. GenASM has also passed the opcode when it reads an immediate value. */
  private location(place: Place): Value {
    const { dialect, reports, emitted } = this.context;
    if (this.need === 'immediate') reports.dispute(place);
    const passed = this.need === 'immediate' && dialect.name === 'genasm' ? 2 : emitted;
    const { region, loadAddress } = this.statement;
    return addressOf({ region, loadAddress: loadAddress + passed });
  }

  private noTerm(character: string): Fault {
    const place = this.place(this.at, Math.min(this.at + 1, this.end));
    if (character !== '@') return new Fault(place, `a value is missing${character && ` before ${character}`}`);
    const edits = [{ title: 'Remove the @', text: '', start: place.start, end: place.end }];
    return new Fault(place, { message: 'a value is wanted here, without @', edits });
  }

  private number(first: number, base: 2 | 10 | 16): Value {
    const start = this.at;
    this.at = nameEnd(this.text, first, this.end);
    const digits = this.text.slice(first, this.at);
    if (!DIGITS[base].test(digits)) {
      const place = this.place(start, this.at);
      const meant = /^(?:0x)?([\dA-F]+)h?$/i.exec(digits)?.[1];
      const message = `${this.statement.textOf(place)} is not a ${BASE_NAMES[base]} number`;
      throw new Fault(place, suggesting(message, place, base === 10 && meant ? `>${meant}` : undefined));
    }
    const value = parseInt(digits, base);
    if (value > 0xffff) {
      this.context.reports.warn(
        this.place(start, this.at),
        `this does not fit a word and is cut to ${hex(value & 0xffff)}`,
      );
    }
    return absolute(value);
  }

  private characters(): Value {
    const text = readQuoted(this.statement, this.at);
    const place = this.place(this.at, text.end);
    this.at = text.end;
    const { content } = text;
    if (content.length > 2) throw new Fault(place, 'a word holds at most two characters; use TEXT for more');
    return absolute(
      content.length === 2 ? (content.charCodeAt(0) << 8) | content.charCodeAt(1) : content.charCodeAt(0) || 0,
    );
  }

  private local(direction: 1 | -1): Value {
    const start = this.at;
    while (this.text[this.at + 1] === '!') this.at++;
    const distance = direction * (this.at - start + 1);
    const place = this.place(this.at, nameEnd(this.text, this.at, this.end));
    this.at = place.end;
    const name = this.statement.textOf(place);
    const value = this.context.symbols.useLocal(name, distance, place);
    if (!value)
      throw new Fault(place, `there is no such label ${name} ${direction > 0 ? 'after' : 'before'} this line`);
    return value;
  }

  private symbol(name: string, place: Place): Value {
    const { symbols } = this.context;
    const register = symbols.register(this.text, place.start, place.end);
    if (register !== undefined) return absolute(register);
    const value = symbols.use(name[name.length - 1] === ':' ? name.slice(0, -1) : name, place);
    if (!value && this.need === 'orZero') return absolute(0);
    if (!value) reportUndefined(this.context, name, place);
    if (!value || value.unknown) this.unknown = true;
    if (value?.external !== undefined) this.external = place;
    return value ?? UNKNOWN;
  }

  /** The bytes from a label to the next label or padding byte. */
  private sizeOf(name: string, place: Place): Value {
    const { value, unknown } = this.symbol(name, place);
    if (unknown) return UNKNOWN;
    const { boundaries, symbols } = this.context;
    const label = symbols.get(name).definitions.at(0);
    if (label?.kind !== 'label') throw new Fault(place, `${name} is not a label, so it has no size`);
    const next = boundaries.at(countBefore(boundaries, label.place.statement.index + 1, ({ index }) => index));
    if (!next) throw new Fault(place, `the size of ${name} is unknown, since no label follows it`);
    return absolute(next.address - value);
  }
}

/** The value of a whole operand. */
export function evaluate(context: Context, statement: Statement, operand: Span, need: Need): Value {
  const reader = new ExpressionReader(context, statement, operand, need);
  const value = reader.read();
  reader.finish();
  return value;
}

/** What stands between the quotes that start at `start`. Each character fits a byte, as in Latin-1. */
export function readQuoted(statement: Statement, start: number, mayBeOpen = false) {
  const { content, closed, end } = unquote(statement.text, start);
  const place = { statement, start, end };
  const unclosed = closed
    ? undefined
    : {
        message: 'this text is not closed',
        edits: [{ title: 'Close the text', text: statement.text[start], start: end, end }],
      };
  if (unclosed && !mayBeOpen) throw new Fault(place, unclosed);
  const wide = /[\u0100-\u{10FFFF}]/u.exec(content);
  if (wide) throw new Fault(place, `the character ${wide[0]} does not fit a byte`);
  return { content, end, unclosed };
}

function reportUndefined(context: Context, name: string, place: Place): void {
  context.reports.error(place, () => explainUndefined(context, name, place), `${name} is not defined`);
}

export function explainUndefined({ symbols, dialect }: Context, name: string, place: Place) {
  const later = symbols.get(name).definitions.at(0)?.place.statement;
  if (later) {
    const where = `${basename(later.file)}:${later.line}`;
    return { message: `the value of ${name} is needed here, but it is not defined until ${where}` };
  }
  const meant =
    likelyName(name, symbols.definedNames()) ?? (/^\$[\dA-F]+$/i.test(name) ? `>${name.slice(1)}` : undefined);
  const wording = suggesting(`${name} is not defined`, place, meant);
  const star = dialect.blanksInOperands ? place.statement.text.lastIndexOf(' *', place.start) : -1;
  if (star > (place.statement.fields.operands.at(-1)?.start ?? Infinity)) {
    wording.edits.push({ title: 'Make it a comment', text: ' ;', start: star, end: star + 2 });
  }
  return wording;
}
