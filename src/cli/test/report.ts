import { relative, resolve } from 'pathe';
import { counted } from '../../common/counted';
import type { Line } from '../../debugger/target';
import { printable } from '../../geneve/storage/bytes';
import type { TestResult } from '../../geneve/target/testing/runTest';
import { verdictOf } from '../../geneve/target/testing/verdict';

/** What became of one file. */
export interface FileResult {
  file: string;
  /** Why it could not be built, as lines of diagnostics. */
  errors: string[];
  tests: TestResult[];
}

/** How many of the last lines that a failed test has printed are shown. */
const SHOWN_OUTPUT = 20;

export const hasFailed = ({ faults }: TestResult) => faults.length > 0;

/** From the current folder, if the file lies in it. */
export function shortPath(file: string): string {
  const path = relative(resolve(), file);
  return printable(path.startsWith('../') ? file : path);
}

const shownLine = ({ file, line }: Line) => `${shortPath(file)}:${line}`;

/** `file:line: message` for each fault, then the calls that led there. */
export function faultLines({ faults, callers }: TestResult): string[] {
  return [
    ...faults.map((fault) => `${shownLine(fault)}: ${fault.message}`),
    ...callers.map((caller) => `  from ${shownLine(caller)}`),
  ];
}

export function warningLines({ warnings }: TestResult): string[] {
  return warnings.map((warning) => `${shownLine(warning)}: warning: ${warning.message}`);
}

/** A test's own output is shown only if it fails. */
export function describeTest(result: TestResult): string {
  const { output } = result;
  const printed = hasFailed(result) && output ? output.trimEnd().split('\n').slice(-SHOWN_OUTPUT) : [];
  const details = [...faultLines(result), ...warningLines(result), ...printed.map((line) => `| ${line}`)];
  return [`  ${verdictOf(result)}`, ...details.map((line) => `        ${line}`)].join('\n');
}

export function summarise(files: readonly FileResult[]): string {
  const tests = files.flatMap((file) => file.tests);
  const failed = tests.filter(hasFailed).length;
  const unbuilt = files.filter(({ errors }) => errors.length > 0).length;
  const rest = unbuilt > 0 ? `, ${counted(unbuilt, 'file')} not built` : '';
  return `${tests.length - failed} passed, ${failed} failed${rest}`;
}
