import { describe, expect, it } from 'vitest';
import { bareMachine, FRAME } from '../../support/bareMachine';

const PASSES = 0x404;

/** Gives the cycles of one whole pass. */
function timePass(machine) {
  const ends = [];
  machine.watch([{ space: 'cpu', start: PASSES, length: 1, read: false, write: true }], () =>
    ends.push(machine.cycles),
  );
  while (ends.length < 2) machine.run(machine.cycles + FRAME);
  return ends[1] - ends[0];
}

// The figures are MAME's, from test/recordings/hardware/bench/README.md.
describe('the speed workloads', () => {
  it.each([
    // Its 200 DIVs take the manual's time here, which is up to 10 cycles more than MAME's.
    ['cpu', [0x076b, 0x93bc, 0x8144], 2_608_472, 2000],
    ['mapper', [0x4694], 2_937_361, 0],
    ['vdp', [], 235_610, 10_000],
  ])('%s gives its words in its time', (name, words, cycles, slack) => {
    const machine = bareMachine(`test/recordings/hardware/bench/${name}.a99`);
    expect(Math.abs(timePass(machine) - cycles)).toBeLessThanOrEqual(slack);
    expect(words.map((_, index) => machine.memory.peekWord(PASSES + 2 + 2 * index))).toEqual(words);
  });
});
