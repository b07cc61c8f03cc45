import type { Line, Problem, Reporter } from '../../debugger/target';
import { formatDiagnostic } from '../../geneve/assembler/diagnostics';
import { printable } from '../../geneve/storage/bytes';
import { shownPath } from '../shownPath';

/** The program's text goes to standard output, and everything about the program to standard error. */
export class ConsoleReporter implements Reporter {
  private lineBegun = false;

  /** `program` is the path as the user typed it. Files are named in the same manner. */
  constructor(private readonly program: string) {}

  print(text: string): void {
    process.stdout.write(text);
    this.lineBegun = !text.endsWith('\n');
  }

  /** On a line of its own, even if the program has left one unfinished. */
  printLine(text: string): void {
    this.print(`${this.lineBegun ? '\n' : ''}${text}\n`);
  }

  warn(text: string, at?: Line): void {
    const place = at ? `${printable(shownPath(at.file, this.program))}:${at.line}` : 'geneve';
    // In a terminal the two streams share their lines.
    if (this.lineBegun && process.stdout.isTTY) this.print('\n');
    process.stderr.write(`${place}: warning: ${text}\n`);
  }

  built(problems: readonly Problem[]): void {
    for (const problem of problems) {
      process.stderr.write(`${formatDiagnostic({ ...problem, file: shownPath(problem.file, this.program) })}\n`);
    }
  }
}
