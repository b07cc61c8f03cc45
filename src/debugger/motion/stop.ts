import type { Statement } from '../target';

/** Why the program is standing still. */
export interface Stop {
  reason:
    | 'entry'
    | 'step'
    | 'pause'
    | 'goto'
    | 'breakpoint'
    | 'function breakpoint'
    | 'instruction breakpoint'
    | 'data breakpoint'
    | 'exception'
    | 'end';
  text?: string;
  filter?: string;
  breakpoints?: readonly number[];
  /** Which to show of the statements that share the next instruction: a macro's call, or a line of its body. */
  statement?: Statement;
  /** As in TargetEvent. */
  back?: number;
}

/** A way of moving through the run. It yields often, so that the debugger stays responsive however long it takes. */
export type Motion<Result = Stop> = Generator<void, Result>;
