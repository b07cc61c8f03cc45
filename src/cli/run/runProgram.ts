import { resolve } from 'pathe';
import { inputsOf, launch } from '../../geneve/target/launch';
import type { LaunchOptions } from '../../geneve/target/options';
import { Profiler } from '../../geneve/target/profile/profiler';
import { runToEnd } from '../../geneve/target/runToEnd';
import { TEST_FILE } from '../../geneve/target/testing/findTests';
import { nodeClock } from '../../host/nodeClock';
import { nodeHost } from '../../host/nodeHost';
import { checkOutputs } from '../../host/outputs';
import { writeProfile } from '../../host/profile/profileFile';
import { EXIT } from '../exitStatus';
import type { ConsoleReporter } from './consoleReporter';
import { hintAtKeys } from './keyHint';
import { writeResults, type ResultFlags } from './results';
import { startTrace, TO_CONSOLE } from './trace';

export interface RunFlags extends ResultFlags {
  seconds?: number;
  trace?: string;
}

/** Runs one program to its end, and writes what the flags ask for however it ends. */
export async function runProgram(options: LaunchOptions, flags: RunFlags, reporter: ConsoleReporter): Promise<void> {
  const { seconds = Infinity, trace, screenshot } = flags;
  const { speed, profile } = options;
  const geneve = launch(options, nodeHost, reporter);
  const outputs = [trace === TO_CONSOLE ? undefined : trace, profile, screenshot].filter((path) => path !== undefined);
  checkOutputs(
    outputs.map((path) => resolve(path)),
    inputsOf(geneve, options),
  );
  const endTrace = trace === undefined ? undefined : startTrace(geneve, trace, reporter);
  const profiler = profile === undefined ? undefined : new Profiler(geneve);
  if (options.programs.some((path) => TEST_FILE.test(path))) {
    reporter.warn('This is a file of tests; `geneve test` runs them.');
  }
  if (seconds === Infinity && process.stderr.isTTY) hintAtKeys(geneve, nodeClock);

  const interruption = watchInterruptions();
  const limits = { seconds, speed, interrupted: () => interruption() !== undefined };
  const cpuBefore = process.cpuUsage();
  try {
    const outcome = await runToEnd(geneve, nodeClock, limits, profiler);
    process.exitCode = interruption() ?? (outcome === 'outOfTime' ? EXIT.outOfTime : EXIT.done);
    if (geneve.unsaved) throw new Error("Some of the program's files could not be saved.");
  } finally {
    endTrace?.();
    if (profile && profiler) writeProfile(profile, profiler.profile());
    writeResults(geneve, flags, process.cpuUsage(cpuBefore), reporter);
  }
}

/** Returns a way to ask for the exit status of whatever has told the run to end. */
function watchInterruptions(): () => number | undefined {
  let status: number | undefined;
  process.stdout.on('error', () => (status = EXIT.brokenPipe));
  process.once('SIGINT', () => (status = EXIT.interrupted));
  process.once('SIGTERM', () => (status = EXIT.terminated));
  return () => status;
}
