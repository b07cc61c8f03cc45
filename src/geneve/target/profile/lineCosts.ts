import type { Line } from '../../../debugger/target';
import type { SourceEntry } from '../code/sourceIndex';

/** What one line of the source has cost. A macro's call has the cycles of its body, and so has each line of the body. */
export interface LineCost extends Line {
  runs: number;
  cycles: number;
  /** The cycles of the routines and system calls that it called. */
  called: number;
}

/** The cost of one instruction. */
export class Tally {
  runs = 0;
  cycles = 0;
  private returned = 0;
  private openCalls = 0;
  private since = 0;

  enterCall(now: number): void {
    if (this.openCalls++ === 0) this.since = now;
  }

  leaveCall(now: number): void {
    if (--this.openCalls === 0) this.returned += now - this.since;
  }

  called(now: number): number {
    return this.returned + (this.openCalls > 0 ? now - this.since : 0);
  }
}

/** Every line that has code or has run, by file and line. */
export function lineCosts(
  entries: readonly SourceEntry[],
  tallies: ReadonlyMap<SourceEntry, Tally>,
  now: number,
): LineCost[] {
  return sumByLine(
    entries.flatMap((entry) => {
      const tally = tallies.get(entry) ?? (entry.kind === 'code' ? new Tally() : undefined);
      if (!tally) return [];
      const own = entry.statements.at(-1);
      return entry.statements.map((statement) => ({
        file: statement.file,
        line: statement.line,
        runs: statement === own || statement.first === own ? tally.runs : 0,
        cycles: tally.cycles,
        called: tally.called(now),
      }));
    }),
  );
}

export function sumByLine(costs: Iterable<LineCost>): LineCost[] {
  const sums = new Map<string, LineCost>();
  for (const { file, line, runs, cycles, called } of costs) {
    const key = `${line}:${file}`;
    const sum = sums.get(key) ?? { file, line, runs: 0, cycles: 0, called: 0 };
    sums.set(key, { file, line, runs: sum.runs + runs, cycles: sum.cycles + cycles, called: sum.called + called });
  }
  return [...sums.values()].sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}

export function byFile<T extends Line>(lines: readonly T[]): Map<string, T[]> {
  const files = new Map<string, T[]>(lines.map(({ file }) => [file, []]));
  for (const line of lines) files.get(line.file)?.push(line);
  return files;
}
