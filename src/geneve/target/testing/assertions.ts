import type { Line } from '../../../debugger/target';
import { bytesOf, type Assembly } from '../../assembler/assembly';
import type { DebugInfo, LineEntry } from '../../assembler/debugInfo';
import type { Diagnostic } from '../../assembler/diagnostics';
import { splitLine } from '../../assembler/source/splitLine';
import type { Statement } from '../../assembler/source/statement';
import { assertedIn, isNearMiss } from './assertComment';
import { isInstruction, nextWithBytes, type TestLabel } from './findTests';

/** One ASSERT. In a macro's body there is one for each use. */
export interface Assertion extends Line {
  expression: string;
  /** The test whose label is the nearest above it. None in a copied file, or above the first test. */
  test: string | undefined;
  /** The instruction before which it is checked, or why there is none. */
  before: LineEntry | { never: string };
}

const LEAVING = ['RT', 'RTWP', 'B', 'JMP'];
const CALLS = ['BL', 'BLWP', 'XOP'];
const [FIRST_JUMP, LAST_JUMP] = [0x10, 0x1c];

const nameOf = (statement: Statement | undefined) => statement?.keyword?.name ?? '';

/** Finds each ASSERT of an assembly, and its instruction. `linesOf` gives the text of a source file. */
export function findAssertions(
  assembly: Assembly,
  debug: DebugInfo,
  tests: readonly TestLabel[],
  linesOf: (file: string) => readonly string[],
): Assertion[] {
  const entries = entriesOf(assembly.statements, debug);
  const assertions = assembly.statements.flatMap((statement): Assertion | [] => {
    const { file, line, text, fields, state, expansion, index } = statement;
    const expression = state === 'assembled' ? assertedIn(text, fields.comment) : undefined;
    if (expression === undefined) return [];
    const inTestFile = (expansion.at(-1) ?? statement).file === assembly.file;
    const test = inTestFile ? tests.findLast((label) => label.index <= index)?.name : undefined;
    const found = instructionFor(statement, assembly, tests);
    const before = typeof found === 'string' ? { never: found } : entries.get(found);
    return { file, line, expression, test, before: before ?? { never: 'its instruction is not loaded' } };
  });
  return [...assertions, ...afterEnd(assembly, linesOf)];
}

/** Warns of the comments that look like an ASSERT and are none. */
export function nearMisses({ statements }: Assembly): Diagnostic[] {
  return statements.flatMap(({ file, line, text, fields: { comment }, state }) => {
    if (state !== 'assembled' || comment === undefined || assertedIn(text, comment) !== undefined) return [];
    if (!isNearMiss(text.slice(comment))) return [];
    const message = 'this is not checked: write "; ASSERT", with the semicolon and in capitals';
    return { file, line, column: comment + 1, endColumn: text.length + 1, severity: 'warning', message };
  });
}

/** Both lists are in source order, and the line table lacks what is not loaded. */
function entriesOf(statements: readonly Statement[], { lines }: DebugInfo): Map<Statement, LineEntry> {
  const entries = new Map<Statement, LineEntry>();
  for (const statement of statements) {
    const entry = lines.at(entries.size);
    if (statement.length > 0 && entry?.file === statement.file && entry.line === statement.line) {
      entries.set(statement, entry);
    }
  }
  return entries;
}

/** The instruction that an ASSERT belongs to, or why it can never be reached. */
function instructionFor(statement: Statement, assembly: Assembly, tests: readonly TestLabel[]): Statement | string {
  const { keyword } = statement;
  if (keyword && keyword.gives !== 'code') return `${keyword.name} is no instruction`;
  const next = nextWithBytes(assembly.statements, statement.index);
  if (!next) return 'no instruction follows it';
  if (!isInstruction(next)) return 'data follows it, not an instruction';
  const previous = assembly.statements.findLast(({ index, length }) => index < statement.index && length > 0);
  if (!previous || !LEAVING.includes(nameOf(previous))) return next;

  const between = assembly.statements.slice(previous.index + 1, next.index + 1);
  // Right under one test's return it is meant for that test, whatever comes next.
  const trails = statement.file === previous.file && statement.line === previous.line + 1 && !statement.fields.label;
  const leavesTest =
    next.file !== statement.file || tests.some(({ index }) => index > previous.index && index <= next.index);
  const isReached =
    between.some(({ fields, state }) => fields.label && state === 'assembled') ||
    isJumpedTo(next, assembly) ||
    mayBeSkipped(previous, next, assembly);
  return isReached && !(trails && leavesTest)
    ? next
    : `nothing leads past the ${nameOf(previous)} in line ${previous.line}`;
}

/** A routine can skip what follows its call, to tell success from failure, and a table of jumps is entered anywhere. */
function mayBeSkipped(leaving: Statement, next: Statement, { statements }: Assembly): boolean {
  const before = statements.findLast((other) => other.index < leaving.index && isInstruction(other));
  const isTable = nameOf(leaving) === nameOf(next) && leaving.fields.label !== undefined && nameOf(next) !== 'RT';
  return isTable || [...CALLS, ...LEAVING].includes(nameOf(before));
}

/** As by `JNE $+4`, which needs no label. */
function isJumpedTo({ loadAddress }: Statement, assembly: Assembly): boolean {
  return assembly.statements.filter(isInstruction).some((jump) => {
    const [opcode, displacement] = bytesOf(assembly, jump);
    const target = jump.loadAddress + 2 + 2 * ((displacement << 24) >> 24);
    return opcode >= FIRST_JUMP && opcode <= LAST_JUMP && target === loadAddress;
  });
}

/** The assembler reads nothing after END. */
function afterEnd({ statements }: Assembly, linesOf: (file: string) => readonly string[]): Assertion[] {
  const lastRead = new Map<string, number>();
  for (const { file, line } of statements) lastRead.set(file, Math.max(line, lastRead.get(file) ?? 0));
  return [...lastRead].flatMap(([file, last]) =>
    linesOf(file).flatMap((text, n) => {
      const expression = n < last ? undefined : assertedIn(text, splitLine(text).comment);
      if (expression === undefined) return [];
      return { file, line: n + 1, expression, test: undefined, before: { never: 'it comes after END' } };
    }),
  );
}
