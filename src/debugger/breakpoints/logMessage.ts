import { checkNames, evaluate } from '../expressions/evaluate';
import { parseExpression } from '../expressions/parse';
import type { Expression } from '../expressions/syntax';
import type { Environment } from '../values';

/** A logpoint's text, with `{expressions}` in it. */
export class LogMessage {
  private readonly parts: (string | Expression)[];

  /** Throws if an expression is wrong. */
  constructor(text: string, environment: Environment) {
    this.parts = text.split(/\{([^{}]*)\}/).map((part, i) => (i % 2 ? parseExpression(part) : part));
    for (const part of this.parts) if (typeof part !== 'string') checkNames(part, environment);
  }

  render(environment: Environment): string {
    return this.parts.map((part) => (typeof part === 'string' ? part : evaluate(part, environment).text)).join('');
  }
}
