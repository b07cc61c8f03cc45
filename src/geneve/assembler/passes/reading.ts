import type { Context, Operation } from './context';
import { finishLayout, layOut } from './firstPass';
import { checkLastByte } from './lostByte';
import { Refusal } from './reports';

/** One dialect's way through a source. It can stop and go on, so that a poor fit is given up early. */
export class Reading {
  done = false;
  /** It ran into one of the limits. */
  refused = false;
  /** What is left to do for each statement. */
  private readonly operations: (Operation | undefined)[] = [];

  constructor(readonly context: Context) {}

  get cost(): number {
    return this.context.reports.cost;
  }

  /** No other dialect can fit better, or mean something else. */
  get isFlawless(): boolean {
    return this.cost === 0 && this.context.reports.disputed.size === 0;
  }

  /** Goes on to the end, or until the cost is above `budget`. */
  advance(budget: number): void {
    const { context } = this;
    try {
      while (!this.done && this.cost <= budget) {
        const statement = context.input.next();
        if (!statement) return this.finish();
        this.operations[statement.index] = layOut(context, statement);
      }
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      context.reports.refuse(refusal);
      this.done = this.refused = true;
    }
  }

  private finish(): void {
    const { context } = this;
    this.done = true;
    finishLayout(context);
    emitAll(context, this.operations);
    checkLastByte(context);
  }
}

/** The second pass, with every label known. */
function emitAll(context: Context, operations: readonly (Operation | undefined)[]): void {
  const { code, reports, input } = context;
  code.startSecondPass();
  for (let index = 0; index < operations.length; index++) {
    const emit = operations[index]?.emit;
    if (!emit) continue;
    const { mark } = reports;
    code.startStatement(input.statements[index]);
    try {
      emit(context, input.statements[index]);
    } catch (fault) {
      reports.recover(fault, mark);
    }
  }
}
