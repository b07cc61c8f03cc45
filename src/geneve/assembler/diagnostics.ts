import { messageOf } from '../../common/messageOf';
import { printable } from '../storage/bytes';
import type { SourceLocation } from './debugInfo';

/** Part of one line. Columns count characters from 1, and `endColumn` is the first beyond it. */
export interface SourceRange extends SourceLocation {
  column: number;
  endColumn: number;
}

/** A suggested change: `text` replaces the range. */
export interface Fix extends SourceRange {
  title: string;
  text: string;
}

export interface Diagnostic extends SourceRange {
  severity: 'error' | 'warning';
  message: string;
  fixes?: Fix[];
}

export const isError = (diagnostic: Diagnostic) => diagnostic.severity === 'error';

/** For a fault that lies in no single line. */
export function wholeFile(file: string): SourceRange {
  return { file, line: 1, column: 1, endColumn: 1 };
}

/** `file:line:column: error: text` */
export function formatDiagnostic({ file, line, column, severity, message }: Diagnostic): string {
  return printable(`${file}:${line}:${column}: ${severity}: ${message}`);
}

/** Holds at least one error, and the warnings beside it. */
export class BuildError extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
  }

  static at(range: SourceRange, message: string): BuildError {
    return new BuildError([{ ...range, severity: 'error', message }]);
  }
}

/** What a failed read says, less the path that it starts with. */
export function causeOf(error: unknown, path: string): string {
  const message = messageOf(error);
  return message.startsWith(`${path}: `) ? message.slice(path.length + 2) : message;
}
