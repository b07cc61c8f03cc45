import { Pacer, type HostClock } from '../../debugger/motion/pacer';
import { CYCLES_PER_SECOND } from '../machine/timeline';
import type { Geneve } from './geneve';

/** Emulated seconds between two looks at the host. */
const PACED_SLICE = 1 / 60;
const FAST_SLICE = 2;
/** The last cycles before the limit are drawn line by line, so that a screenshot has one whole frame as the beam drew it. */
const FILMED = CYCLES_PER_SECOND / 15;

export interface RunLimits {
  seconds: number;
  speed: number;
  /** Asked between slices. */
  interrupted?(): boolean;
}

/**
 * Runs a program without a debugger, and saves its files however it ends. Throws where going on would destroy a
 * volume or lead nowhere. A profiler can be the `runner`.
 */
export async function runToEnd(
  geneve: Geneve,
  clock: HostClock,
  { seconds, speed, interrupted }: RunLimits,
  runner: Pick<Geneve, 'run'> = geneve,
): Promise<'ended' | 'outOfTime' | 'interrupted'> {
  const { machine, system } = geneve;
  const limit = machine.cycles + Math.ceil(seconds * CYCLES_PER_SECOND);
  const slice = Math.ceil(Math.min(FAST_SLICE, PACED_SLICE * speed) * CYCLES_PER_SECOND);
  const pacer = new Pacer(clock, speed);
  pacer.restart(geneve.seconds);
  try {
    while (!system.ended && machine.cycles < limit) {
      if (machine.cycles >= limit - FILMED) machine.vdp.filming = true;
      const until = Math.min(machine.vdp.filming ? limit : limit - FILMED, machine.cycles + slice);
      while (!system.ended && machine.cycles < until) {
        runner.run(until);
        const cause = whyHopeless(geneve);
        if (cause) throw new Error(cause);
      }
      await new Promise<void>((resolve) => clock.after(pacer.lead(geneve.seconds), resolve));
      if (interrupted?.()) return 'interrupted';
      // Nothing is left to type, so without a limit this would wait for ever.
      const starved = seconds === Infinity ? system.booted?.starved : undefined;
      if (starved === 'atQuestion') throw new Error('MDOS waits for an answer, and --keys has no more to type.');
      if (starved) return 'ended';
    }
    return system.ended ? 'ended' : 'outOfTime';
  } finally {
    geneve.flush();
  }
}

/** Why a run without a debugger must not go on, if so. The warning that says more has been given already. */
export function whyHopeless({ hazards, refusedRawWrite, system }: Geneve): string | undefined {
  if (refusedRawWrite) return 'Stopped before a raw write that would damage a volume.';
  if (hazards.some(({ kind }) => kind === 'unmappedMemory')) return 'The program has run into unmapped memory.';
  return system.booted?.failure;
}
