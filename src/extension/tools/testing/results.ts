import * as vscode from 'vscode';
import { CYCLES_PER_SECOND } from '../../../geneve/machine/timeline';
import { printable } from '../../../geneve/storage/bytes';
import { byFile, sumByLine, type LineCost } from '../../../geneve/target/profile/lineCosts';
import type { Fault } from '../../../geneve/target/testing/checks';
import type { TestResult } from '../../../geneve/target/testing/runTest';
import { verdictOf } from '../../../geneve/target/testing/verdict';
import { startOf } from '../../sources/lines';

/** As a string, not as Markdown, since it can hold a program's text. */
export function messageFor(fault: Fault): vscode.TestMessage {
  const message = new vscode.TestMessage(printable(fault.message));
  message.location = new vscode.Location(vscode.Uri.file(fault.file), startOf(fault));
  return message;
}

/** Adds `file:line: message` to the run's output. */
export function note(run: vscode.TestRun, { file, line, message }: Fault, test?: vscode.TestItem): void {
  print(run, printable(`${vscode.workspace.asRelativePath(file)}:${line}: ${message}`), test);
}

/** The output is a terminal's. */
function print(run: vscode.TestRun, lines: string, test?: vscode.TestItem): void {
  run.appendOutput(`${lines}\n`.replaceAll('\n', '\r\n'), undefined, test);
}

/** The duration is the Geneve's own time. */
export function report(run: vscode.TestRun, test: vscode.TestItem, result: TestResult): void {
  const { faults, callers, cycles, output, warnings } = result;
  print(run, verdictOf(result), test);
  if (output) print(run, output.trimEnd(), test);
  for (const warning of warnings) note(run, { ...warning, message: `warning: ${warning.message}` }, test);
  for (const fault of faults) note(run, fault, test);

  const milliseconds = (cycles * 1000) / CYCLES_PER_SECOND;
  if (faults.length === 0) return run.passed(test, milliseconds);
  const stackTrace = callers.map(
    (caller) => new vscode.TestMessageStackFrame(caller.name, vscode.Uri.file(caller.file), startOf(caller).start),
  );
  const messages = faults.map((fault) => Object.assign(messageFor(fault), { stackTrace }));
  run.failed(test, messages, milliseconds);
}

export class LineCoverage extends vscode.FileCoverage {
  readonly details: vscode.StatementCoverage[];

  constructor(file: string, lines: readonly LineCost[]) {
    super(
      vscode.Uri.file(file),
      new vscode.TestCoverageCount(lines.filter(({ runs }) => runs > 0).length, lines.length),
    );
    this.details = lines.map((line) => new vscode.StatementCoverage(line.runs, startOf(line).start));
  }
}

export function coverageOf(results: readonly TestResult[]): LineCoverage[] {
  const files = byFile(sumByLine(results.flatMap(({ lines }) => lines)));
  return [...files].map(([file, lines]) => new LineCoverage(file, lines));
}
