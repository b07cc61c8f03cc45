// What the tests with random input share. `npm run fuzz` sets GENEVE_FUZZ_RUNS, which also turns the caps on.
import fc from 'fast-check';
import { runInNewContext } from 'node:vm';
import { expect } from 'vitest';

const { GENEVE_FUZZ_RUNS, GENEVE_FUZZ_SEED = '9640' } = process.env;
const isCapped = GENEVE_FUZZ_RUNS !== undefined;
const CAPS = { cpuSeconds: 15, megabytes: 1500 };
/** Ends a hang. It is by the wall clock, so it leaves room for a busy machine. */
const PATIENCE_MS = 600_000;

/** The parameters for `fc.assert`, from the number of runs that `npm test` makes. */
export const fuzzRuns = (runs) => ({ seed: Number(GENEVE_FUZZ_SEED), numRuns: runs * Number(GENEVE_FUZZ_RUNS ?? 1) });

/** Runs `read`, and fails if that took too much time, or took the process to a new peak of memory above the cap. */
export async function withinCaps(read) {
  if (!isCapped) return read();
  const [cpu, peak] = [process.cpuUsage(), process.resourceUsage().maxRSS];
  await runInNewContext('read()', { read }, { timeout: PATIENCE_MS });
  const { user, system } = process.cpuUsage(cpu);
  expect((user + system) / 1e6, 'seconds of CPU time').toBeLessThan(CAPS.cpuSeconds);
  expect(process.resourceUsage().maxRSS, 'peak memory in KB').toBeLessThanOrEqual(Math.max(peak, CAPS.megabytes << 10));
}

/** Gives `read` random inputs, each within the caps. */
export function fuzz(runs, inputs, read) {
  const property = fc.asyncProperty(inputs, (input) => withinCaps(async () => void (await read(input))));
  return fc.assert(property, fuzzRuns(runs));
}

/** A refusal is an Error with a message for the user, where a slip of ours is a TypeError or a RangeError. */
export function mayRefuse(read) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Error) || [TypeError, RangeError].some((kind) => error instanceof kind)) throw error;
  }
}

/** Repeating a piece many times shows what grows faster than its input. */
const REPEATS = isCapped ? [2, 70, 300, 2000, 30_000] : [2, 70, 300];
const LONGEST_TEXT = 1 << 17;

/** Changes for `mutate`: each puts one of the pieces in the place of a few characters, or repeats a stretch. */
export function edits(pieces) {
  const at = fc.noBias(fc.nat(0xffff));
  const put = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom('', ...pieces) },
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const replacement = fc.record({ at, cut: fc.nat(4), put });
  const repetition = fc.record({ at, cut: fc.oneof(fc.nat(4), fc.nat(80)), times: fc.constantFrom(...REPEATS) });
  return fc.array(fc.oneof({ weight: 12, arbitrary: replacement }, repetition), { minLength: 1, maxLength: 6 });
}

export function mutate(original, changes) {
  return changes.reduce((text, { at, cut, put, times }) => {
    const start = at % (text.length + 1);
    const inserted = put ?? text.slice(start, start + cut).repeat(times);
    return (text.slice(0, start) + inserted + text.slice(start + cut)).slice(0, LONGEST_TEXT);
  }, original);
}
