import type { Reporter, TargetEvent, Traps } from '../../../debugger/target';
import type { Program } from '../../assembler/buildProgram';
import { ENTRY } from '../../os/tasks/header';
import type { Drives } from '../../storage/drives/drives';
import { PROGRAM_START } from '../../storage/files/programImage';
import { LINK_REGISTER } from '../code/taskStacks';
import type { Geneve } from '../geneve';
import { launch, type Host } from '../launch';
import { OptionError, type LaunchOptions } from '../options';
import { ProfiledTarget } from '../profile/profiledTarget';
import { Checks } from './checks';
import type { TestLabel } from './findTests';
import type { TestProgram } from './testProgram';

/** A test returns to where programs end. */
export const TEST_RETURN = ENTRY.exit;

const SCRATCH_DRIVES = ['DSK1', 'DSK2', 'HDS1'];
const NOP = Uint8Array.of(0x10, 0x00);

/** A Geneve that has called one test. A failed ASSERT is a hazard. */
export class TestTarget extends ProfiledTarget {
  readonly checks: Checks;

  constructor(
    geneve: Geneve,
    { assertions }: TestProgram,
    readonly test: TestLabel,
  ) {
    super(geneve);
    this.checks = new Checks(assertions, test.name, geneve, this.environment());
    this.arm({ addresses: [], watches: [], filters: new Set(), calls: false });
  }

  override arm(traps: Traps): void {
    super.arm({ ...traps, addresses: [...traps.addresses, ...this.checks.addresses] });
  }

  override events(): readonly TargetEvent[] {
    const faults = this.checks.failing();
    for (const fault of faults) this.geneve.messages.warn(fault.message, fault);
    return [...faults.map(({ message }) => ({ text: message, filters: ['hazard'] })), ...super.events()];
  }
}

/** Makes a fresh machine with blank disks, standing at a test's label as a BL would leave it. */
export function launchTest(
  built: TestProgram,
  name: string,
  options: LaunchOptions,
  { files }: Host,
  reporter: Reporter,
): TestTarget {
  const { tests, program } = built;
  const test =
    tests.find((each) => each.name === name) ?? tests.find((each) => each.name.toUpperCase() === name.toUpperCase());
  if (!test) throw new OptionError('test', `there is no ${name}, only ${tests.map((each) => each.name).join(', ')}`);
  if (options.bare || options.os || options.mounts.size > 0) {
    throw new OptionError('test', 'a test has the built-in OS and blank disks, so it takes no bare, os or mounts');
  }

  // The loader wants an instruction at >0400, where a file of tests may have anything.
  const images = [...program.images, { address: PROGRAM_START, bytes: NOP, fast: true, more: false }];
  const geneve = launch(options, { files }, reporter, { program: { ...program, images }, mount: mountScratchDisks });
  const { cpu, memory } = geneve.machine;
  for (const address of [PROGRAM_START, PROGRAM_START + 1]) memory.poke(address, loadedByte(program, address));
  memory.pokeWord(cpu.registerAddress(LINK_REGISTER), TEST_RETURN);
  cpu.pc = geneve.program.symbol(test.name)?.value ?? PROGRAM_START;
  return new TestTarget(geneve, built, test);
}

function mountScratchDisks(drives: Drives): string[] {
  for (const device of SCRATCH_DRIVES) drives.mountScratch(device);
  return [];
}

function loadedByte({ images }: Program, at: number): number {
  const image = images.find(({ address, bytes }) => at >= address && at < address + bytes.length);
  return image?.bytes[at - image.address] ?? 0;
}
