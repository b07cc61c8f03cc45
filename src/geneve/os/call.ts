/** The calling task, as a library of the built-in OS sees it. All reads and writes are seen by data breakpoints. */
export interface Call {
  /** The caller's R0 to R15. */
  register(n: number): number;
  setRegister(n: number, value: number): void;
  /** The caller's ST, which it gets back when the call returns. */
  status: number;
  /** Sets or clears EQ in `status`. */
  setEqual(equal: boolean): void;

  /** At a CPU address, through the mapper as it is. Words ignore the lowest address bit. */
  readByte(address: number): number;
  writeByte(address: number, value: number): void;
  readWord(address: number): number;
  writeWord(address: number, value: number): void;

  /** The physical page behind one of the task's own pages, mapped or not. Undefined for a hole. */
  physicalPage(taskPage: number): number | undefined;

  /** Lets emulated time pass. */
  spend(cycles: number): void;
  /** Tells the user something, once for each source line and text. */
  warn(text: string): void;
}

/** A named value that a step touched. */
export interface StepDetail {
  name: string;
  value: string;
  children?: readonly StepDetail[];
}

/**
 * A call that the debugger can stop inside. It is never saved in a snapshot: going back restores an earlier one and
 * runs the steps again. Making one changes nothing, and each step spends at least a cycle, so that the cycle count
 * alone names a moment.
 */
export interface SteppedCall {
  /** `OPEN DSK1.NOTES` */
  readonly title: string;
  readonly steps: readonly { name: string; description: string }[];
  /** Index of the step that runs next. Steps may be skipped, as after an error. */
  readonly next: number;
  readonly done: boolean;
  advance(): void;
  /** What the steps so far have touched: directory entry, sectors, buffer. */
  details(): StepDetail[];
}
