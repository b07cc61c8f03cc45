import type { Context, Operation } from './context';
import { finishLayout, layOut } from './firstPass';
import { Refusal } from './reports';
import type { Statement } from './source/statement';

/** One dialect's way through a source. It can stop and go on, so that a poor fit is given up early. */
export class Reading {
  done = false;
  /** It ran into one of the limits. */
  refused = false;
  private readonly unfinished: [Statement, Operation][] = [];

  constructor(readonly context: Context) {}

  get cost(): number {
    return this.context.reports.cost;
  }

  /** Goes on to the end, or until the cost is above `budget`. */
  advance(budget: number): void {
    const { context } = this;
    try {
      while (!this.done && this.cost <= budget) {
        const statement = context.input.next();
        if (!statement) return this.finish();
        const operation = layOut(context, statement);
        if (operation) this.unfinished.push([statement, operation]);
      }
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      context.reports.refuse(refusal);
      this.done = this.refused = true;
    }
  }

  /** The second pass, with every label known. */
  private finish(): void {
    const { context } = this;
    this.done = true;
    finishLayout(context);
    context.startSecondPass();
    for (const [statement, operation] of this.unfinished) {
      context.startStatement(statement);
      context.reports.attempt(() => operation.emit?.(context, statement));
    }
  }
}
