// The probes of test/recordings/hardware/devices, whose README gives the format.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hex } from '../../../src/geneve/hex';
import { bareMachine, FRAME, runTo } from '../../support/bareMachine';

const FOLDER = 'test/recordings/hardware/devices';
const RESULTS = 0x3000;

const key = (code, down, up) => ({
  [down]: ({ keyboard }) => keyboard.press(code),
  [up]: ({ keyboard }) => keyboard.release(code),
});

function holdJoysticks({ joysticks }) {
  joysticks.set(1, ['up', 'fire']);
  joysticks.set(2, ['left']);
}

/** Lets the other mouse buttons go. */
const holdButton =
  (held) =>
  ({ mouse }) => {
    for (const button of ['left', 'middle', 'right']) mouse.setButton(button, button === held);
  };

/** Each probe's length in frames, and the input on the way, by frame. */
const PROBES = {
  interrupts: { frames: 40 },
  timers: { frames: 30 },
  waits: { frames: 5 },
  mapper: { frames: 1 },
  clock: { frames: 270 },
  vram: { frames: 10 },
  commands: { frames: 20 },
  sprites: { frames: 70 },
  joysticks: { frames: 10, input: { 0: holdJoysticks } },
  keyboard: { frames: 220, input: { ...key('KeyA', 60, 66), ...key('ArrowUp', 120, 126), ...key('KeyB', 150, 210) } },
  mouse: {
    frames: 50,
    input: {
      10: ({ mouse }) => mouse.move(5, -3),
      20: holdButton('left'),
      30: holdButton('middle'),
      40: holdButton('right'),
    },
  },
};

/** Where the README says that MAME is wrong, the value from the manuals. */
const CORRECTED = { 'S#9': 0xfe, "A's make code": 0x1e };

function run(name, { frames, input = {} }) {
  const machine = bareMachine(`${FOLDER}/${name}.a99`);
  for (const [frame, act] of Object.entries(input)) {
    runTo(machine, Number(frame) * FRAME);
    act(machine);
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
