// In every dialect, operators apply from left to right: 2+3*4 is 20.
import { DIALECTS, type DialectName, type Operator } from '../dialects';
import { LIMITS } from '../limits';
import type { Context } from '../passes/context';
import { Fault } from '../passes/reports';
import type { Span } from '../source/fields';
import { isPlainName, nameEnd } from '../source/names';
import { skipBlanks } from '../source/scanning';
import { placeOf, type Place, type Statement } from '../source/statement';
import { absolute, UNKNOWN, type Value } from '../value';
import { plainWord, readCharacters, readNumber, type Base } from './literals';
import { localValue, namedValue, type Need } from './namedTerms';
import { isDivision, OPERATORS } from './operators';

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
  private external: { place: Place; name: string } | undefined = undefined;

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
    if (this.at < this.end) this.at = skipBlanks(this.text, this.at, this.end);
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
      const { place, name } = external;
      if (this.need === 'now' || this.need === 'orZero') {
        throw new Fault(place, `${name} is a REF, whose value only the linker knows`);
      }
      if (this.terms > 1) throw new Fault(place, `${name} is a REF, so it cannot be part of an expression`);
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
      return this.primary(character);
    }
    if (++this.depth > LIMITS.parentheses) {
      throw new Fault(this.place(start, this.end), `nested deeper than the limit of ${LIMITS.parentheses}`);
    }
    this.at++;
    const value = character === '(' ? this.parenthesized(start) : this.signedTerm(character, start);
    this.depth--;
    return value;
  }

  private parenthesized(opening: number): number {
    this.warnUnlessIn(opening, 'parentheses', 'genasm', 'xas99');
    const value = this.sequence();
    this.close(opening);
    return value;
  }

  private signedTerm(sign: string, start: number): number {
    // Before a local label, signs give the direction in which to look.
    const signs = this.context.dialect.name === 'xas99' && /^[-+ ]+(?=!)/.exec(this.text.slice(start, this.end))?.[0];
    if (signs) {
      this.at = start + signs.length;
      return this.local(signs.split('-').length % 2 ? 1 : -1);
    }
    if (sign === '+') this.warnUnlessIn(start, 'unary +', 'ea', 'xas99');
    if (sign === '~') this.warnUnlessIn(start, 'unary ~', 'xas99');
    const value = this.term();
    if (sign === '+') return value;
    this.relocations = 0 - this.relocations;
    return (sign === '-' ? -value : ~value) & 0xffff;
  }

  private warnUnlessIn(start: number, what: string, ...dialects: DialectName[]): void {
    const { dialect, reports } = this.context;
    if (!dialects.includes(dialect.name)) {
      reports.tolerate(this.place(start, start + 1), `${dialect.title} has no ${what}`);
    }
  }

  private primary(character: string): number {
    const { dialect } = this.context;
    this.relocations = 0;
    if (character >= '0' && character <= '9') return this.number(10);
    if (character === '>') return this.number(16);
    if (character === dialect.binaryPrefix) return this.number(2);
    if (character === "'" || character === '"') return this.characters();
    if (character === '!' && dialect.name === 'xas99') return this.local(1);

    const place = this.place(this.at, nameEnd(this.text, this.at, this.end));
    if (place.end === place.start || character === '@') throw this.noTerm(character);
    return this.named(place, namedValue(this.context, place, this.need));
  }

  private noTerm(character: string): Fault {
    const place = this.place(this.at, Math.min(this.at + 1, this.end));
    if (character !== '@') return new Fault(place, `a value is missing${character && ` before ${character}`}`);
    const edits = [{ title: 'Remove the @', text: '', start: place.start, end: place.end }];
    return new Fault(place, { message: 'a value is wanted here, without @', edits });
  }

  private number(base: Base): number {
    const start = this.at;
    this.at = nameEnd(this.text, start + 1, this.end);
    return readNumber(this.context.reports, this.place(start, this.at), base);
  }

  private characters(): number {
    const { value, end } = readCharacters(this.statement, this.at);
    this.at = end;
    return value;
  }

  /** Each further `!` looks one label further. */
  private local(direction: 1 | -1): number {
    const start = this.at;
    while (this.text[this.at + 1] === '!') this.at++;
    const place = this.place(this.at, nameEnd(this.text, this.at, this.end));
    return this.named(place, localValue(this.context, place, direction * (this.at - start + 1)));
  }

  /** Passes a name, and notes what its value means for the whole expression. */
  private named(place: Place, { value, relocatable, external, unknown }: Value): number {
    this.at = place.end;
    this.relocations = relocatable ? 1 : 0;
    if (unknown) this.unknown = true;
    if (external !== undefined) this.external = { place, name: external };
    return value;
  }
}

/** The value of a whole operand. */
export function evaluate(context: Context, statement: Statement, operand: Span, need: Need): Value {
  // Most operands are one name or one number, which takes no reader.
  if ((need === 'later' || need === 'immediate') && isPlainName(statement.text, operand)) {
    return namedValue(context, placeOf(statement, operand), need);
  }
  const number = plainWord(statement.text, operand);
  if (number !== undefined) return absolute(number);
  const reader = new ExpressionReader(context, statement, operand, need);
  const value = reader.read();
  reader.finish();
  return value;
}
