import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Machine } from '../../../../src/geneve/machine/machine';
import { CYCLES_PER_SECOND } from '../../../../src/geneve/machine/timeline';
import { bareMachine, runTo } from '../../../support/bareMachine';

const RATE = 48_000;

/** As the recording's README describes. */
function measure(samples) {
  const mean = samples.reduce((sum, sample) => sum + sample) / samples.length;
  const rms = Math.sqrt(samples.reduce((sum, sample) => sum + (sample - mean) ** 2, 0) / samples.length);
  const edges = [...samples.keys()].filter((index) => samples[index - 1] < 0 && samples[index] >= 0);
  return { hertz: edges.length ? ((edges.length - 1) * RATE) / (edges.at(-1) - edges[0]) : 0, rms };
}

function sounding(...bytes) {
  const machine = new Machine({ clock: 0 });
  machine.sound.listen(RATE);
  for (const byte of bytes) machine.memory.write(0xf120, byte);
  return machine;
}

describe('sound', () => {
  it("has MAME's pitches and relative volumes", () => {
    const lines = readFileSync('test/recordings/hardware/devices/sound.txt', 'utf8').trim().split('\n');
    const recorded = lines.map((line) => line.split(' ').map(Number));
    const machine = bareMachine('test/recordings/hardware/devices/sound.a99');
    machine.sound.listen(RATE);
    const ours = recorded.map((_, half) => {
      runTo(machine, ((half + 1) * CYCLES_PER_SECOND) / 2);
      return measure(machine.sound.takeSamples().subarray(0.1 * RATE, 0.4 * RATE));
    });
    recorded.forEach(([hertz, rms], half) => {
      expect(ours[half].hertz).toBeCloseTo(hertz, 0);
      expect(ours[half].rms / ours[1].rms).toBeCloseTo(rms / recorded[1][1], 1);
    });
  });

  it("makes MAME's white noise, bit for bit", () => {
    const recorded = readFileSync('test/recordings/hardware/devices/noise.txt', 'utf8').replaceAll('\n', '');
    const machine = bareMachine('test/recordings/hardware/devices/noise.a99');
    machine.sound.listen(RATE);
    runTo(machine, CYCLES_PER_SECOND);
    const samples = machine.sound.takeSamples();
    // The chip is silent until the noise begins, and then low until the first 1 has been shifted through.
    const start = samples.findIndex((sample) => sample > 0);
    const samplesPerBit = RATE / (3_579_545 / 2048);
    const bits = Array.from(recorded, (_, n) => (samples[Math.floor(start + (n + 0.5) * samplesPerBit)] > 0 ? 1 : 0));
    expect(bits.join('')).toBe(recorded);
  });

  it('makes no samples unless someone listens, and keeps two seconds at most', () => {
    const machine = sounding(0x90);
    machine.spend(10 * CYCLES_PER_SECOND);
    expect(machine.sound.takeSamples()).toHaveLength(2 * RATE);
    machine.sound.listen(undefined);
    machine.spend(CYCLES_PER_SECOND);
    expect(machine.sound.takeSamples()).toHaveLength(0);
  });
});
