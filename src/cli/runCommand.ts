import { InvalidArgumentError, Option, type Command } from 'commander';
import { resolve } from 'pathe';
import { BuildError } from '../geneve/assembler/diagnostics';
import { launch } from '../geneve/target/launch';
import { OptionError, readOptions } from '../geneve/target/options';
import { runToEnd } from '../geneve/target/runToEnd';
import { nodeClock } from '../host/nodeClock';
import { launchDefaults, nodeHost } from '../host/nodeHost';
import { addAssemblyOptions, type AssemblyFlags } from './assemblyOptions';
import { EXIT } from './exitStatus';
import { checkOutputs } from './outputs';
import { startProfile } from './profileFile';
import { compareOs } from './run/compareOs';
import { ConsoleReporter } from './run/consoleReporter';
import { parseDump, writeResults, type ResultOptions } from './run/results';
import { startTrace } from './run/trace';

interface RunOptions extends ResultOptions, AssemblyFlags {
  mount?: Record<string, string>;
  seconds?: number;
  trace?: string;
  profile?: string;
  compareOs?: string;
}

const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const;

const BROKEN_PIPE = 141;

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

function addMount(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it like DSK1=work.dsk.');
  const device = name.toUpperCase();
  if (Object.hasOwn(earlier, device)) throw new InvalidArgumentError(`${device} is mounted twice.`);
  return { ...earlier, [device]: path };
}

function seconds(text: string): number {
  if (!text.trim() || !(Number(text) >= 0)) throw new InvalidArgumentError('Give a number of seconds.');
  return Number(text);
}

export function addRunCommand(geneve: Command): void {
  const command = geneve
    .command('run')
    .description('run a program, and print what it writes with WriteTTY')
    .argument('[program...]', 'source, object code, a link control file or a program image; several modules are linked')
    .optionsGroup('Program:');
  addAssemblyOptions(command)
    .option('--args <text>', "the program's command line")
    .option(
      '--command <line>',
      "instead of a program: a program or batch file on the drives, as typed at MDOS's prompt",
    )
    .option('--keys <text>', 'typed as the program reads: \\r is Enter, {F1} a named key')
    .optionsGroup('Drives:')
    .option('--mount <device=path>', "a folder or a disk image; without any, DSK1 is the program's folder", addMount)
    .option('--read-only <device>', 'write-protect a mounted device', collect)
    .option('--allow-raw-writes', "let BWRITE overwrite a volume's own structures")
    .option('--fail <rule>', 'WRITE:3=4 makes the third WRITE return error 4', collect)
    .optionsGroup('Machine:')
    .option('--bare', 'no OS: start at >0400 with pages 0 to 7 mapped')
    .option('--os <image>', 'boot this MDOS image; without a program, --keys go to its prompt')
    .addOption(
      new Option(
        '--compare-os <image>',
        'run on the built-in OS and on this MDOS, changing no file, and report the first call that differs',
      ).conflicts(['os', 'bare', 'speed', 'trace', 'profile', 'screenshot', 'screenText', 'dump', 'stats']),
    )
    .option('--clock <time>', 'the start time, like 2026-01-31T12:00:00; the default is now')
    .option('--speed <multiple>', 'a multiple of real time; the default is max')
    .option('--seconds <n>', 'stop after this much emulated time, with exit status 124', seconds)
    .optionsGroup('Results:')
    .option('--trace <file>', 'each system call, as JSON Lines; - prints them readably')
    .option('--profile <file>', 'the cycles of each routine and line, as a .cpuprofile')
    .option('--screenshot <file.png>', 'the last screen')
    .option('--screen-text', "print the last screen's text")
    .option('--dump <address:count>', 'print memory in hex: 0404:8 is 8 bytes from >0404', parseDump)
    .option('--stats', 'cycles, instructions and times, as JSON on standard error')
    .action(async (program: string[], options: RunOptions) => {
      try {
        await run(program, options);
      } catch (error) {
        if (error instanceof OptionError) command.error(`error: ${error.message}`);
        if (!(error instanceof BuildError)) throw error;
        process.exitCode = EXIT.failed;
      }
    });
}

async function run(program: string[], given: RunOptions): Promise<void> {
  const attributes = { ...given, program, mounts: given.mount, includeFolders: given.include, defines: given.define };
  const options = readOptions(attributes, launchDefaults(Infinity));
  const reporter = new ConsoleReporter(program.at(0) ?? '');
  if (given.compareOs !== undefined) {
    const { os } = readOptions({ os: given.compareOs }, launchDefaults(Infinity));
    return compareOs({ ...options, os }, given.seconds ?? Infinity, reporter);
  }
  const geneve = launch(options, nodeHost, reporter);
  const outputs = [given.trace === '-' ? undefined : given.trace, given.profile, given.screenshot];
  const sources = new Set(geneve.program.index.entries.map(({ file }) => file));
  checkOutputs(
    outputs.flatMap((path) => (path === undefined ? [] : resolve(path))),
    [...options.programs, ...sources, ...options.mounts.values(), ...(options.os ? [options.os] : [])],
  );
  const endTrace = given.trace === undefined ? undefined : startTrace(geneve, given.trace, reporter);
  const profile = given.profile === undefined ? undefined : startProfile(geneve, given.profile);

  let signalled: number | undefined;
  process.stdout.on('error', () => (signalled = BROKEN_PIPE));
  for (const [signal, status] of Object.entries(SIGNALS)) process.once(signal, () => (signalled = status));
  const cpuBefore = process.cpuUsage();
  try {
    const limits = {
      seconds: given.seconds ?? Infinity,
      speed: options.speed,
      interrupted: () => signalled !== undefined,
    };
    const outcome = await runToEnd(geneve, nodeClock, limits, profile?.run);
    process.exitCode = signalled ?? (outcome === 'outOfTime' ? EXIT.outOfTime : EXIT.done);
    if (geneve.unsaved) throw new Error("Some of the program's files could not be saved.");
  } finally {
    endTrace?.();
    profile?.end();
    writeResults(geneve, given, process.cpuUsage(cpuBefore), reporter);
  }
}
