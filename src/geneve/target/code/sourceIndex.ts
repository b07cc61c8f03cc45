import { basename } from 'pathe';
import { countBefore } from '../../../common/countBefore';
import type { Line, Statement } from '../../../debugger/target';
import type { DebugInfo, LineEntry, MacroCall } from '../../assembler/debugInfo';
import type { HostReader } from '../../storage/hostFiles';
import { pathKey } from './paths';

/** A line's bytes, and the statements that they belong to, outermost first. */
export interface SourceEntry extends LineEntry {
  statements: readonly Statement[];
}

/** Where a statement's code begins. */
export interface StatementStart {
  statement: Statement;
  entry: SourceEntry;
}

/** `notes.a99:12` */
export function nameLine({ file, line }: Line): string {
  return `${basename(file)}:${line}`;
}

/** A program's line table, arranged for look-up by load address and by source line. */
export class SourceIndex {
  /** In order of load address. */
  readonly entries: readonly SourceEntry[];
  /** By the path as the assembler gave it. */
  private readonly starts = new Map<string, StatementStart[]>();

  constructor(
    debug: DebugInfo,
    private readonly files: HostReader,
  ) {
    const macroCalls = new Map<MacroCall, Statement>();
    const entries = debug.lines.flatMap((line) => (line.length > 0 ? this.add(line, macroCalls) : []));
    this.entries = entries.sort((a, b) => a.loadAddress - b.loadAddress);
  }

  /** The index of the last entry that starts at or before a load address, or -1. */
  indexAt(loadAddress: number): number {
    return countBefore(this.entries, loadAddress + 1, (entry) => entry.loadAddress) - 1;
  }

  /** The entry that covers a load address. */
  at(loadAddress: number): SourceEntry | undefined {
    const entry = this.entries[this.indexAt(loadAddress)] as SourceEntry | undefined;
    return entry && loadAddress < entry.loadAddress + entry.length ? entry : undefined;
  }

  has(file: string): boolean {
    return this.startsIn(file).length > 0;
  }

  /** All starts of the first line with code at or after this one. Throws, with the reason, if there is none. */
  find(file: string, line: number): StatementStart[] {
    const inFile = this.startsIn(file);
    if (inFile.length === 0) throw new Error(`The program has no code from ${basename(file)}.`);
    const later = inFile.filter(({ statement }) => statement.line >= line);
    if (later.length === 0) throw new Error('There is no code at or after this line.');
    const first = later.reduce((least, { statement }) => Math.min(least, statement.line), Infinity);
    return later.filter(({ statement }) => statement.line === first);
  }

  private startsIn(file: string): StatementStart[] {
    const key = pathKey(file, this.files);
    return [...this.starts].flatMap(([path, starts]) => (pathKey(path, this.files) === key ? starts : []));
  }

  private add(line: LineEntry, macroCalls: Map<MacroCall, Statement>): SourceEntry {
    const own: Statement = { file: line.file, line: line.line };
    const callers = line.expansion.toReversed().map((call) => {
      const statement = macroCalls.get(call) ?? { file: call.file, line: call.line, macro: call.macro };
      macroCalls.set(call, statement);
      return statement;
    });
    const entry = { ...line, statements: [...callers, own] };
    if (line.kind !== 'code') return entry;
    for (const statement of entry.statements.filter(({ first }) => !first)) {
      statement.first = own;
      const starts = this.starts.get(statement.file) ?? [];
      starts.push({ statement, entry });
      this.starts.set(statement.file, starts);
    }
    return entry;
  }
}
