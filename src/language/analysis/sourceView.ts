import type { Position } from 'vscode-languageserver';
import type { Statement } from '../../geneve/assembler/source/statement';
import type { Analysis } from './analysis';
import type { Occurrence } from './occurrences';
import { parseLine, touches } from './parseLine';

/** One file as part of a program. Lines count from 0 here, as they do in the protocol. */
export class SourceView {
  constructor(
    readonly analysis: Analysis,
    readonly path: string,
    readonly lines: readonly string[],
  ) {}

  /** A line as it is written, with its fields, whether or not it was assembled. */
  written(line: number): Statement {
    const first = this.analysis.statementsAt(this.path, line + 1).at(0);
    const isSplit = first && !first.origin && (first.keyword ?? first.fields.operands.length > 0);
    return isSplit ? first : parseLine(this.path, line + 1, this.lines.at(line) ?? '', this.analysis.dialect);
  }

  /** What was made of a line: nothing if it is skipped, and in a macro's body one statement for each use. */
  assembled(line: number): Statement[] {
    return this.analysis.statementsAt(this.path, line + 1).filter(({ state }) => state === 'assembled');
  }

  /** More than one where a macro's body is used more than once. */
  occurrencesAt({ line, character }: Position): Occurrence[] {
    return this.analysis
      .occurrences()
      .filter(
        (each) =>
          each.line === line + 1 &&
          each.file === this.path &&
          touches({ start: each.column - 1, end: each.endColumn - 1 }, character),
      );
  }
}
