import * as vscode from 'vscode';
import type { Line } from '../../../debugger/target';
import { CYCLES_PER_SECOND } from '../../../geneve/machine/timeline';
import { printable } from '../../../geneve/storage/bytes';
import { byFile, sumByLine, type LineCost } from '../../../geneve/target/profile/lineCosts';
import type { Fault } from '../../../geneve/target/testing/checks';
import type { TestResult } from '../../../geneve/target/testing/runTest';

const positionOf = ({ line }: Line) => new vscode.Position(line - 1, 0);
const locationOf = (at: Line) => new vscode.Location(vscode.Uri.file(at.file), positionOf(at));

/** As a string, not as Markdown, since it can hold a program's text. */
export function messageFor(fault: Fault): vscode.TestMessage {
  const message = new vscode.TestMessage(printable(fault.message));
  message.location = locationOf(fault);
  return message;
}

/** Adds `file:line: message` to the run's output. */
export function note(run: vscode.TestRun, { file, line, message }: Fault, test?: vscode.TestItem): void {
  run.appendOutput(`${printable(`${vscode.workspace.asRelativePath(file)}:${line}: ${message}`)}\r\n`, undefined, test);
}

/** The duration is the Geneve's own time. */
export function report(run: vscode.TestRun, test: vscode.TestItem, result: TestResult): void {
  const { name, faults, callers, cycles, output, warnings } = result;
  run.appendOutput(
    `${faults.length > 0 ? 'FAIL' : 'ok  '}  ${printable(name)} (${cycles} cycles)\r\n`,
    undefined,
    test,
  );
  if (output) run.appendOutput(`${output.trimEnd()}\n`.replaceAll('\n', '\r\n'), undefined, test);
  for (const warning of warnings) note(run, { ...warning, message: `warning: ${warning.message}` }, test);
  for (const fault of faults) note(run, fault, test);

  const milliseconds = (cycles * 1000) / CYCLES_PER_SECOND;
  if (faults.length === 0) return run.passed(test, milliseconds);
  const stackTrace = callers.map(
    (caller) => new vscode.TestMessageStackFrame(caller.name, vscode.Uri.file(caller.file), positionOf(caller)),
  );
  run.failed(
    test,
    faults.map((fault) => Object.assign(messageFor(fault), { stackTrace })),
    milliseconds,
  );
}

export class LineCoverage extends vscode.FileCoverage {
  readonly details: vscode.StatementCoverage[];

  constructor(file: string, lines: readonly LineCost[]) {
    super(
      vscode.Uri.file(file),
      new vscode.TestCoverageCount(lines.filter(({ runs }) => runs > 0).length, lines.length),
    );
    this.details = lines.map((line) => new vscode.StatementCoverage(line.runs, positionOf(line)));
  }
}

export function coverageOf(results: readonly TestResult[]): LineCoverage[] {
  const files = byFile(sumByLine(results.flatMap(({ lines }) => lines)));
  return [...files].map(([file, lines]) => new LineCoverage(file, lines));
}
