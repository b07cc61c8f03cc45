// The probes of test/recordings/hardware/devices, whose README gives the format.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hex } from '../../../src/geneve/hex';
import { bareMachine, FRAME, runTo } from '../../support/bareMachine';

const FOLDER = 'test/recordings/hardware/devices';
const RESULTS = 0x3000;

/** Each probe's length in frames, and the input on the way. */
const PROBES = {
  interrupts: { frames: 40 },
  timers: { frames: 30 },
  waits: { frames: 5 },
  mapper: { frames: 1 },
  clock: { frames: 270 },
  vram: { frames: 10 },
  commands: { frames: 20 },
  joysticks: { frames: 10, sticks: [['up', 'fire'], ['left']] },
  sprites: { frames: 70 },
  keyboard: {
    frames: 220,
    keys: [
      ['KeyA', 60, 66],
      ['ArrowUp', 120, 126],
      ['KeyB', 150, 210],
    ],
  },
};

/** Where the README says that MAME is wrong, the value from the manuals. */
const CORRECTED = { 'S#9': 0xfe, "A's make code": 0x1e };

function run(name, { frames, keys = [], sticks = [] }) {
  const machine = bareMachine(`${FOLDER}/${name}.a99`);
  sticks.forEach((closed, index) => machine.joysticks.set(index + 1, closed));
  for (const [code, down, up] of keys) {
    runTo(machine, down * FRAME);
    machine.keyboard.press(code);
    runTo(machine, up * FRAME);
    machine.keyboard.release(code);
  }
  runTo(machine, frames * FRAME);
  return machine;
}

function recorded(name) {
  const words = readFileSync(`${FOLDER}/${name}.txt`, 'utf8').trim().split(/\s+/);
  const lines = readFileSync(`${FOLDER}/${name}.a99`, 'utf8').matchAll(/\*R10\+ +(?:~(\d+)(%?) )?(.*)/g);
  return Array.from(lines, ([, slack = '0', percent, title], index) => {
    const word = CORRECTED[title] ?? parseInt(words[index], 16);
    return { title, word, slack: percent ? (word * Number(slack)) / 100 : Number(slack) };
  });
}

describe.each(Object.entries(PROBES))('the %s probe', (name, probe) => {
  it('gives what MAME gave', () => {
    const { memory } = run(name, probe);
    const differences = recorded(name).flatMap(({ title, word, slack }, index) => {
      const ours = memory.peekWord(RESULTS + 2 * index);
      return Math.abs(ours - word) <= slack ? [] : `${title}: ${hex(ours)}, recorded ${hex(word)}`;
    });
    expect(differences).toEqual([]);
  });
});
