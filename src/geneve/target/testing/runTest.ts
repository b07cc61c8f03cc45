import { dirname } from 'pathe';
import type { Line, Reporter } from '../../../debugger/target';
import { instructionOf } from '../../isa/decode';
import { printable } from '../../storage/bytes';
import type { HostFiles } from '../../storage/hostFiles';
import { callEvents } from '../calls/callEvents';
import type { CodeAddress } from '../code/programMap';
import { LINK_REGISTER } from '../code/taskStacks';
import { readOptions } from '../options';
import type { LineCost } from '../profile/lineCosts';
import type { Fault } from './checks';
import { TEST_CLOCK, type TestProgram } from './testProgram';
import { launchTest, TEST_RETURN, type TestTarget } from './testTarget';

/** Twenty seconds of the Geneve's time. */
export const DEFAULT_CYCLE_LIMIT = 60_000_000;
/** Characters. A test that loops can print a great deal. */
const MAX_OUTPUT = 100_000;
const MAX_CALLERS = 10;

export interface TestSettings {
  cycleLimit: number;
  coverage: boolean;
}

export interface TestResult extends Line {
  name: string;
  /** Empty if it has passed. */
  faults: Fault[];
  /** The calls that led to the fault, innermost first. */
  callers: (Line & { name: string })[];
  cycles: number;
  /** What it wrote to the screen or a port. */
  output: string;
  warnings: Fault[];
  /** Empty unless coverage was asked for. */
  lines: readonly LineCost[];
}

/** Keeps what a test's run says. */
class Transcript implements Reporter {
  output = '';
  readonly warnings: { message: string; at: Line | undefined }[] = [];

  print(text: string): void {
    this.output = (this.output + text).slice(0, MAX_OUTPUT);
  }

  warn(message: string, at?: Line): void {
    this.warnings.push({ message, at });
  }

  built(): void {}
}

/** Runs one test up to its return or its first fault. Nothing reaches the host's files. */
export function runTest(built: TestProgram, name: string, files: HostFiles, settings: TestSettings): TestResult {
  const transcript = new Transcript();
  const defaults = { folder: dirname(built.file), clock: TEST_CLOCK, speed: Infinity };
  const options = { ...readOptions({ program: built.file }, defaults), defines: { ...built.defines } };
  const target = launchTest(built, name, options, { files }, transcript);
  const profiler = settings.coverage ? target.startProfiler() : undefined;
  const start = target.cycles;
  const { faults, callers } = judge(target, settings.cycleLimit, transcript);
  const cycles = target.cycles - start;
  // Ending the task brings out the warnings about files that are still open.
  if (faults.length === 0) target.run(0);

  const warnings = transcript.warnings
    .filter(({ message }) => !faults.some((fault) => fault.message === message))
    .map(({ message, at }) => ({ ...lineOf(at ?? target.test), message }));
  const lines = profiler?.profile().lines ?? [];
  const { output } = transcript;
  return { ...lineOf(target.test), name: target.test.name, faults, callers, cycles, output, warnings, lines };
}

function judge(target: TestTarget, cycleLimit: number, transcript: Transcript): Pick<TestResult, 'faults' | 'callers'> {
  const { flaws } = target.checks;
  if (flaws.length > 0) return { faults: flaws, callers: [] };
  const verdict = runToVerdict(target, cycleLimit);
  if (verdict === undefined) return { faults: [], callers: [] };

  // A hazard has been warned of at its cause, which the CPU has then left.
  const warning = transcript.warnings.find(({ message }) => message === verdict);
  const frames = callsOf(target, warning?.at ? [] : [target.geneve.program.here(target.pc)]);
  const faults =
    typeof verdict === 'string'
      ? [{ ...lineOf(warning?.at ?? frames.at(0) ?? target.test), message: verdict }]
      : verdict;
  const isFaulty = ({ file, line }: Line) => faults.some((fault) => fault.file === file && fault.line === line);
  return { faults, callers: frames.filter((frame) => !isFaulty(frame)) };
}

/** The ASSERTs that failed, or what else went wrong; undefined once the test has returned. */
function runToVerdict(target: TestTarget, cycleLimit: number): Fault[] | string | undefined {
  const { geneve, checks, thread } = target;
  const { cpu, memory } = geneve.machine;
  const limit = target.cycles + cycleLimit;
  for (;;) {
    const faults = checks.failing();
    if (faults.length > 0) return faults;
    const hazard = geneve.hidden
      ? undefined
      : callEvents(geneve, false).find(({ filters }) => filters?.includes('hazard'));
    if (hazard) return printable(hazard.text);
    const isLeaving = target.pc === TEST_RETURN && target.thread === thread;
    if (isLeaving && instructionOf(memory.peekWord(cpu.instructionAddress))?.mnemonic !== 'BLWP') return undefined;
    if (isLeaving || target.ended) return 'The program ends here, before the test has returned. End a test with RT.';
    if (target.cycles >= limit && !geneve.hidden) {
      return `The test has not returned within the limit of ${cycleLimit} cycles.${hint(target)}`;
    }
    target.run(limit);
  }
}

function hint({ geneve, depth }: TestTarget): string {
  const { cpu } = geneve.machine;
  const hasLostItsWay = depth === 0 && cpu.register(LINK_REGISTER) !== TEST_RETURN;
  return hasLostItsWay ? ' If it uses BL, it must keep its own R11 elsewhere and return through that.' : '';
}

/** The lines of `innermost`, and the calls of routines and macros that led there. */
function callsOf(
  { geneve: { program }, stacks }: TestTarget,
  innermost: readonly CodeAddress[],
): TestResult['callers'] {
  const calls = stacks.current.entries().filter(({ kind }) => kind !== 'interrupt');
  return [...innermost, ...calls.slice(0, MAX_CALLERS).map(({ from }) => from)].flatMap((at) => {
    const name = program.labelAt(at)?.name ?? '';
    const statements = program.entryAt(at)?.statements ?? [];
    return statements.toReversed().map((statement) => ({ name, ...lineOf(statement) }));
  });
}

function lineOf({ file, line }: Line): Line {
  return { file, line };
}
