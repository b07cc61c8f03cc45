import { InvalidArgumentError, Option, type Command } from 'commander';
import { BuildError } from '../geneve/assembler/diagnostics';
import { OptionError, readOptions, type Attribute } from '../geneve/target/options';
import { launchDefaults } from '../host/nodeHost';
import { addAssemblyOptions, type AssemblyFlags } from './assemblyOptions';
import { EXIT } from './exitStatus';
import { compareOs } from './run/compareOs';
import { ConsoleReporter } from './run/consoleReporter';
import { parseDump } from './run/results';
import { runProgram, type RunFlags } from './run/runProgram';

/** The options that are not named here go to `readOptions` as they are. */
interface Flags extends RunFlags, AssemblyFlags {
  mount?: Record<string, string>;
  os?: string;
  compareOs?: string;
}

/** The launch attributes whose options are called otherwise. */
const RENAMED: Partial<Record<Attribute, string>> = { mounts: 'mount', includeFolders: 'include', defines: 'define' };

const EXAMPLES = `
Examples:
  geneve run notes.a99 --trace -
  geneve run game.a99 --keys ' {Left}' --seconds 5 --screenshot game.png
  geneve run ASM --mount DSK1=work.dsk --args "SRC,OBJ,,R"

The run has no screen and takes keys only from --keys.
Exit status: 0 done, 1 failed, 2 wrong usage, 124 --seconds ran out.`;

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

function addMount(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, path] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it like DSK1=work.dsk.');
  const device = name.toUpperCase();
  if (Object.hasOwn(earlier, device)) throw new InvalidArgumentError(`${device} is mounted twice.`);
  return { ...earlier, [device]: path };
}

function parseSeconds(text: string): number {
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
    .option(
      '--mount <device=path>',
      "a folder or a disk image for a drive, such as DSK1=work.dsk, or a file for a port; may be repeated. Without any, DSK1 is the program's folder",
      addMount,
    )
    .option('--read-only <device>', 'write-protect a mounted device; may be repeated', collect)
    .option('--allow-raw-writes', "let BWRITE overwrite a volume's own structures")
    .option('--fail <rule>', 'WRITE:3=4 makes the third WRITE return error 4; may be repeated', collect)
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
    .option('--seconds <n>', 'stop after this much emulated time, with exit status 124', parseSeconds)
    .optionsGroup('Results:')
    .option('--trace <file>', 'write each system call, as JSON Lines; - prints them readably')
    .option('--profile <file>', 'write the cycles of each routine and line, as a .cpuprofile')
    .option('--screenshot <file.png>', 'save the last screen as a picture')
    .option('--screen-text', "print the last screen's text")
    .option('--dump <address:count>', 'print memory in hex: 0404:8 is 8 bytes from >0404; may be repeated', parseDump)
    .option('--stats', 'print cycles, instructions and times, as JSON on standard error')
    .addHelpText('after', EXAMPLES)
    .action(async (programs: string[], flags: Flags) => {
      try {
        await run(programs, flags);
      } catch (error) {
        if (error instanceof OptionError) {
          command.error(`error: ${optionFor(command, error.attribute)}: ${error.problem}`);
        }
        if (!(error instanceof BuildError)) throw error;
        process.exitCode = EXIT.failed;
      }
    });
}

/** `--read-only` for `readOnly`. */
function optionFor({ options }: Command, attribute: Attribute): string {
  return options.find((option) => option.attributeName() === (RENAMED[attribute] ?? attribute))?.long ?? attribute;
}

async function run(programs: string[], flags: Flags): Promise<void> {
  const { mount, include, define } = flags;
  const os = flags.compareOs ?? flags.os;
  const attributes = { ...flags, program: programs, mounts: mount, includeFolders: include, defines: define, os };
  const options = readOptions(attributes, launchDefaults(Infinity));
  const reporter = new ConsoleReporter(programs.at(0) ?? '');
  if (flags.compareOs === undefined) return runProgram(options, flags, reporter);
  if (programs.length === 0 && options.command === undefined) throw new OptionError('program', 'say which file to run');
  compareOs(options, flags.seconds ?? Infinity, reporter);
}
