import { basename } from 'pathe';
import type { Machine } from '../../../machine/machine';
import { CYCLES_PER_SECOND } from '../../../machine/timeline';
import type { ProgramImage } from '../../../storage/files/programImage';
import type { LaunchOptions } from '../../options';
import { FLOPPY_DEVICES, type Floppies } from './floppies';
import type { MdosImage } from './image';
import { keysOfLines } from './interpreter';
import { MdosSystem, type MdosPorts } from './mdosSystem';

/** AUTOEXEC may start something that never ends. The launch waits for it this many emulated seconds. */
const LONGEST_START = 60;
const LONGEST_NAME = 8;

export interface Boot {
  machine: Machine;
  image: MdosImage;
  floppies: Floppies;
  ports: MdosPorts;
  /** The device for names that have none. */
  drive: string | undefined;
}

/**
 * Starts MDOS. With a program, it runs until that is about to execute its first instruction, and throws if it does
 * not get there. Otherwise it stands at its reset vector.
 */
export function bootMdos(boot: Boot, images: readonly ProgramImage[], options: LaunchOptions): MdosSystem {
  const { machine, image, floppies, ports } = boot;
  const { programs, command, args, clock } = options;
  const letter = 'ABCD'[FLOPPY_DEVICES.indexOf(boot.drive ?? FLOPPY_DEVICES[0])];
  const strokesFor = (line: string) => keysOfLines([...(letter === 'A' ? [] : [`${letter}:`]), line]);
  if (programs.length === 0) {
    return new MdosSystem(machine, image, floppies, { strokes: command ? strokesFor(command) : [] }, ports);
  }

  const programName = basename(programs[0]);
  const { path, giveBack } = floppies.lendDrive(fileNameFor(programName), images);
  const strokes = strokesFor(`${path} ${args}`.trimEnd());
  const system = new MdosSystem(machine, image, floppies, { strokes, programName }, ports);
  runToProgram(machine, system);
  giveBack();
  floppies.sectors = [];
  machine.clock.calendar = clock;
  return system;
}

function runToProgram(machine: Machine, system: MdosSystem): void {
  const limit = LONGEST_START * CYCLES_PER_SECOND;
  machine.cpu.observer = { called() {}, branched() {}, illegal() {}, returned: () => system.returned() };
  // An interrupt may come in with the very RTWP that starts the program.
  while (!system.ended && (system.loadedPages.length === 0 || system.running)) {
    system.run(limit);
    if (system.starved === 'atQuestion') system.fail('waits for a key before it reaches its prompt');
    else if (machine.cycles >= limit) system.fail(`did not reach its prompt in ${LONGEST_START} seconds`);
  }
  if (system.failure) throw new Error(system.failure);
}

/** Only what the interpreter is sure to take as part of a name. */
function fileNameFor(hostName: string): string {
  const [stem] = hostName.toUpperCase().split('.');
  return stem.replace(/[^A-Z0-9]/g, '').slice(0, LONGEST_NAME) || 'PROGRAM';
}
