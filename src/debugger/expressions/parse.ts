import { BINARY_LEVELS, type BinaryOperator, type Expression, type UnaryOperator } from './syntax';

/** Keeps the recursion of parsing and evaluating well inside the stack. */
export const MAX_LENGTH = 500;

const NAME = /[\p{L}_$][\p{L}\d_$#?]*/uy;
const BLANKS = /\s*/y;
const OPERATOR = /\|\||&&|[=!<>]=|<<|>>|[<>|^&+\-*/%]/y;
const HEX = /(?:>|0x)([\da-f]+)\b/iy;
const DECIMAL = /\d+\b/y;
const STRING = /"((?:[^"\\]|\\.)*)"/y;
const CHARACTERS = /'((?:[^']|'')*)'/y;
/** Those with which strings are shown. Any other backslash is itself, as in a path. */
const ESCAPE = /\\(["\\rnt]|x[\dA-Fa-f]{2})/g;
const CONTROLS: Partial<Record<string, string>> = { r: '\r', n: '\n', t: '\t' };

/** Throws an Error that says what is wrong and where. */
export function parseExpression(text: string): Expression {
  if (text.length > MAX_LENGTH) throw new Error(`An expression may have at most ${MAX_LENGTH} characters.`);
  return new Parser(text).whole();
}

/** As an expression would have it. */
export function stringLiteral(text: string): string {
  const escaped = (character: string) => {
    const named = Object.keys(CONTROLS).find((code) => CONTROLS[code] === character);
    return `\\${named ?? `x${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`}`;
  };
  return `"${text.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, escaped)}"`;
}

function unescaped(code: string): string {
  return code.startsWith('x') ? String.fromCharCode(parseInt(code.slice(1), 16)) : (CONTROLS[code] ?? code);
}

/** Works on characters, not tokens, because `>` and `*` are operators in one position and prefixes in the other. */
class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

  whole(): Expression {
    const expression = this.binary(0);
    if (this.take('=')) throw new Error('Write == to compare.');
    if (this.at < this.text.length) this.fail('an operator');
    return expression;
  }

  private binary(level: number): Expression {
    if (level === BINARY_LEVELS.length) return this.unary();
    let left = this.binary(level + 1);
    for (let operator = this.operator(level); operator; operator = this.operator(level)) {
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
    return left;
  }

  private operator(level: number): BinaryOperator | undefined {
    this.match(BLANKS);
    const start = this.at;
    const found = this.match(OPERATOR)?.[0];
    const operator = BINARY_LEVELS[level].find((candidate) => candidate === found);
    if (!operator) this.at = start;
    return operator;
  }

  private unary(): Expression {
    if (this.take('@')) return this.symbolicOperand();
    if (this.take('*')) return { kind: 'word', address: this.unary() };
    const operator = (['-', '!', '~'] satisfies UnaryOperator[]).find((prefix) => this.take(prefix));
    return operator ? { kind: 'unary', operator, operand: this.unary() } : this.postfix();
  }

  /** As in an operand, `@BUF+2(R1)` is one address; a blank ends it. */
  private symbolicOperand(): Expression {
    let address = this.addressTerm();
    for (let sign = this.match(/[+-]/y); sign; sign = this.match(/[+-]/y)) {
      address = { kind: 'binary', operator: sign[0] === '+' ? '+' : '-', left: address, right: this.addressTerm() };
    }
    if (!this.match(/\(/y)) return { kind: 'word', address };
    const index = this.binary(0);
    this.expect(')');
    return { kind: 'word', address, index };
  }

  private addressTerm(): Expression {
    if (/^[-@*]/.test(this.text.slice(this.at))) return this.unary();
    const start = this.at;
    const name = this.match(NAME)?.[0];
    if (name && /^\(R\d+\)(?!\.)/i.test(this.text.slice(this.at))) return { kind: 'name', name };
    this.at = start;
    return this.postfix();
  }

  private postfix(): Expression {
    let expression = this.primary();
    while (this.match(/\./y)) {
      expression = { kind: 'member', object: expression, name: this.match(NAME)?.[0] ?? this.fail('a field') };
    }
    return expression;
  }

  private primary(): Expression {
    if (this.take('(')) {
      const inner = this.binary(0);
      this.expect(')');
      return inner;
    }
    const value = this.literal();
    if (value !== undefined) return { kind: 'literal', value };

    const name = this.match(NAME)?.[0] ?? this.fail('a number, a name or a string');
    if (!this.match(/\(/y)) return { kind: 'name', name };
    const parameters = [this.binary(0)];
    while (this.take(',')) parameters.push(this.binary(0));
    this.expect(')');
    return { kind: 'call', name, parameters };
  }

  private literal(): number | string | undefined {
    const hex = this.match(HEX);
    if (hex) return parseInt(hex[1], 16);
    const decimal = this.match(DECIMAL);
    if (decimal) return Number(decimal[0]);
    const string = this.match(STRING);
    if (string) return string[1].replace(ESCAPE, (_, code: string) => unescaped(code));

    // The assembler's character constants; anything longer can only be a string.
    const quoted = this.match(CHARACTERS)?.[1].replaceAll("''", "'");
    if (quoted === undefined || quoted.length === 0 || quoted.length > 2) return quoted;
    return [...quoted].reduce((word, character) => word * 256 + character.charCodeAt(0), 0);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private take(character: string): boolean {
    this.match(BLANKS);
    const found = this.text[this.at] === character;
    if (found) this.at++;
    return found;
  }

  private expect(character: string): void {
    if (!this.take(character)) this.fail(`"${character}"`);
  }

  private fail(expected: string): never {
    const where = this.at < this.text.length ? `at "${this.text.slice(this.at)}"` : `at the end of "${this.text}"`;
    throw new Error(`Expected ${expected} ${where}.`);
  }
}
