import { basename, dirname } from 'pathe';
import { Journal } from '../../debugger/history/journal';
import type { Reporter } from '../../debugger/target';
import { buildProgram, type Program } from '../assembler/buildProgram';
import { BuildError } from '../assembler/diagnostics';
import { Machine } from '../machine/machine';
import type { BuiltInOs } from '../os/builtInOs';
import { Drives } from '../storage/drives/drives';
import type { HostFiles, UndoLog } from '../storage/hostFiles';
import { Messages } from './console/messages';
import { Geneve } from './geneve';
import { OptionError, type LaunchOptions } from './options';
import { BareSystem } from './systems/bareSystem';
import { BuiltInSystem } from './systems/builtInSystem';
import { bootMdos } from './systems/mdos/boot';
import { Floppies, requireFloppies } from './systems/mdos/floppies';
import { readMdosImage, type MdosImage } from './systems/mdos/image';
import type { System } from './systems/system';

/** What the computer needs of the one that it runs on. */
export interface Host {
  files: HostFiles;
  /** Makes the place where one run keeps what it replaces. */
  undo?(): UndoLog;
}

/** What a unit test puts in the place of building and mounting. */
export interface Prepared {
  program: Program;
  /** Returns warnings. */
  mount(drives: Drives): string[];
}

const NO_PROGRAM: Program = { images: [], segments: [], debug: { lines: [], symbols: [] }, warnings: [] };

/** Builds the program and makes a Geneve that is about to run it. Throws, having changed nothing, if it cannot. */
export function launch(options: LaunchOptions, host: Host, reporter: Reporter, prepared?: Prepared): Geneve {
  if (options.os) requireFloppies(options.mounts);
  const image = options.os === undefined ? undefined : readOs(options.os, options, host, reporter);
  const program = prepared?.program ?? build(options, host, reporter);
  const journal = new Journal();
  const drives = new Drives(host.files, journal, host.undo?.());
  const messages = new Messages(reporter);
  for (const warning of prepared?.mount(drives) ?? mount(drives, options)) messages.warn(warning);
  drives.guardSources(new Set([...program.debug.lines, ...(image?.source?.debug.lines ?? [])].map(({ file }) => file)));

  const machine = new Machine({ clock: options.clock });
  let geneve: Geneve | undefined = undefined;
  const ports = {
    print: (bytes: string) => messages.print(bytes),
    deviceOutput: (_device: string, bytes: string) => messages.printFromPort(bytes),
    // A batch file's first lines run before there is a Geneve to say where it stands.
    warn: (text: string) => (geneve ?? messages).warn(text),
    awaitsKey: (mode: number) => geneve?.typist.programReads(mode),
  };
  const drive = currentDrive(drives);
  let system: System;
  if (image) {
    const floppies = new Floppies(machine, drives, ports.warn);
    system = bootMdos({ machine, image, floppies, ports, drive }, program.images, options);
  } else if (options.bare) {
    system = new BareSystem(machine, program.segments);
  } else {
    system = new BuiltInSystem(machine, drives, ports, (os) => start(os, program, options, drive));
  }
  geneve = new Geneve({ machine, system, drives, journal, messages, program, files: host.files }, options);
  return geneve;
}

/** The host's files that a run reads, and that none of its outputs may replace. */
export function inputsOf({ program }: Geneve, { programs, mounts, os }: LaunchOptions): string[] {
  return [...programs, ...program.sourceFiles(), ...mounts.values(), ...(os === undefined ? [] : [os])];
}

/** Shows the diagnostics of a build that fails, and passes its error on. */
export function reportingErrors<T>(reporter: Reporter, build: () => T): T {
  try {
    return build();
  } catch (error) {
    if (error instanceof BuildError) reporter.built(error.diagnostics);
    throw error;
  }
}

function start(os: BuiltInOs, { images }: Program, { command, args, programs }: LaunchOptions, drive?: string): void {
  if (command === undefined) os.start(images, { args, name: basename(programs[0]), drive });
  else os.startCommand(command, { drive });
}

function build(options: LaunchOptions, host: Host, reporter: Reporter): Program {
  if (options.programs.length === 0) return NO_PROGRAM;
  const program = reportingErrors(reporter, () => buildProgram(options.programs, host.files, options));
  reporter.built(program.warnings);
  return program;
}

/** The warnings of an OS that is built from source are for `geneve link` to give. */
function readOs(path: string, options: LaunchOptions, host: Host, reporter: Reporter): MdosImage {
  return reportingErrors(reporter, () => readMdosImage(path, host.files, options));
}

/** Names without a device go to DSK1, or if there is none, to the first drive that is mounted. */
function currentDrive({ mounted }: Drives): string | undefined {
  return mounted.has('DSK1') ? 'DSK1' : [...mounted.keys()].at(0);
}

/** Returns warnings. */
function mount(drives: Drives, { mounts, programs, readOnly }: LaunchOptions): string[] {
  const all = mounts.size > 0 || programs.length === 0 ? mounts : new Map([['DSK1', dirname(programs[0])]]);
  // A misspelt name must not leave a disk writable that the user means to protect.
  const unmounted = readOnly.find((device) => !all.has(device));
  if (unmounted) throw new OptionError('readOnly', `nothing is mounted as ${unmounted}`);
  return [...all].flatMap(([device, path]) => drives.mount(device, path, { readOnly: readOnly.includes(device) }));
}
