import { hex, hexBytes } from '../hex';
import type { HostReader } from '../storage/hostFiles';
import { bytesOf, type Assembly } from './assembly';
import { causeOf, wholeFile, type Diagnostic } from './diagnostics';
import { DIALECT_NAMES, DIALECTS, RELAXED_XAS99, type Dialect, type DialectChoice } from './dialects';
import { Context, type SourceOptions } from './passes/context';
import { labelOf } from './passes/labels';
import { Reading } from './passes/reading';
import { SourceFiles } from './source/sourceFiles';
import type { Statement } from './source/statement';

export interface AssemblyOptions extends SourceOptions {
  /** `auto` by default. */
  dialect?: DialectChoice;
  /** Where else COPY looks. */
  includeFolders?: readonly string[];
}

/** Only xas99 with its option -r takes a wide gap after a comma. */
const RELAXED_LINE = /^[^*;'"]*,(?:\t| {2})/;
const needsRelaxedSyntax = (line: string) => line.includes(',') && RELAXED_LINE.test(line);

/** Assembles one source. Whatever is wrong with it, or with reading it, is in the diagnostics; nothing is thrown. */
export function assemble(file: string, host: HostReader | SourceFiles, options: AssemblyOptions = {}): Assembly {
  const files = host instanceof SourceFiles ? host : new SourceFiles(host, options.includeFolders);
  const { dialect = 'auto' } = options;
  const unreadable: Diagnostic[] = [];
  let lines: readonly string[] = [];
  try {
    lines = files.lines(file);
  } catch (error) {
    unreadable.push({ ...wholeFile(file), severity: 'error', message: `cannot read it: ${causeOf(error, file)}` });
  }

  const readingIn = (candidate: Dialect) => {
    const context = new Context(file, files, candidate, dialect !== 'auto', options);
    context.input.openFile(file, lines);
    return new Reading(context);
  };
  const names = dialect === 'auto' ? DIALECT_NAMES : [dialect];
  const readings = names.map((name) => readingIn(DIALECTS[name]));
  const mayBeRelaxed = names.includes('xas99') && !bestReading(readings).isFlawless;
  if (mayBeRelaxed && lines.some(needsRelaxedSyntax)) readings.push(readingIn(RELAXED_XAS99));
  const chosen = bestReading(readings);
  reportDisputes(chosen, readings);

  const { context } = chosen;
  const { name, entry, saves, copies, imports, exports, code } = context;
  return {
    file,
    dialect: context.dialect.name,
    diagnostics: [...unreadable, ...context.reports.diagnostics()],
    statements: context.input.statements,
    characters: context.input.characters,
    symbols: context.symbols.all(),
    macros: context.allMacros,
    code: code.bytes,
    patches: code.patches,
    ...{ name, entry, saves, copies, imports, exports },
  };
}

/**
 * The dialect whose own assembler would refuse the fewest lines; of equals, the first.
 * The cheapest so far always goes on, so the others are read only as far as they can compete.
 */
function bestReading(readings: readonly Reading[]): Reading {
  for (;;) {
    const [best, second] = readings.toSorted((a, b) => a.cost - b.cost) as [Reading, Reading?];
    if (best.done) return best;
    best.advance(second?.cost ?? Infinity);
  }
}

/** Warns at each line that a dialect which fits as well would make something else of. */
function reportDisputes(chosen: Reading, readings: readonly Reading[]): void {
  const { reports, dialect } = chosen.context;
  if (reports.disputed.size === 0 || chosen.refused) return;
  for (const rival of readings) {
    if (rival === chosen) continue;
    rival.advance(chosen.cost);
    if (!rival.done || rival.cost > chosen.cost) continue;
    for (const [statement, place] of reports.disputed) {
      const other = rival.context.input.statements.at(statement.index);
      if (other?.text !== statement.text) continue;
      const [ours, theirs] = [outcomeOf(chosen.context, statement), outcomeOf(rival.context, other)];
      if (ours === theirs) continue;
      const message =
        `${dialect.title} makes ${ours} of this, which is used, but ${rival.context.dialect.title} makes ${theirs}, ` +
        'and nothing in the source says which it is for; name the dialect or rewrite the line';
      const { start, end } = place;
      const edits = [
        { title: 'Make it part of the operand', text: '', start, end },
        { title: 'Make it a comment', text: '  ; ', start, end },
      ];
      reports.warn(place, { message, edits: statement.textOf(place) === ' ' ? edits : [] });
      reports.disputed.delete(statement);
    }
  }
}

function outcomeOf(context: Context, statement: Statement): string {
  if (statement.value !== undefined) return hex(statement.value);
  if (statement.length > 0) return `>${hexBytes(bytesOf({ code: context.code.bytes }, statement))}`;
  const label = labelOf(statement);
  const value = label && context.symbols.get(statement.textOf(label)).last?.value;
  return value ? hex(value.value) : 'nothing';
}
