import { decode } from 'fast-png';
import { readdirSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { encodePng } from '../../../../src/host/png';
import { bareMachine, FRAME, runTo } from '../../../support/bareMachine';

const RECORDINGS = 'test/recordings/hardware';
const WHITE = 0o777;
const JUMP_TO_ITSELF = 0x10ff;

function expectPicture(picture, path) {
  const [ours, recorded] = [encodePng(picture), readFileSync(path)].map((file) => decode(file));
  const { width, height, channels, depth } = recorded;
  expect(ours).toMatchObject({ width, height, channels, depth });
  const pixel = Math.floor(recorded.data.findIndex((value, index) => value !== ours.data[index]) / channels);
  expect(pixel < 0 ? undefined : { x: pixel % width, y: Math.floor(pixel / width) }).toBeUndefined();
}

describe('the scenes', () => {
  const names = readdirSync(`${RECORDINGS}/vdp`).flatMap((file) => file.match(/^(.*)\.a99$/)?.[1] ?? []);

  it('are all there', () => expect(names).toHaveLength(16));

  it.each(names)('%s equals its picture, both filmed and drawn at once', (name) => {
    const machine = bareMachine(`${RECORDINGS}/vdp/${name}.a99`);
    while (machine.cpu.opcode !== JUMP_TO_ITSELF && machine.cycles < 100 * FRAME) machine.run(machine.cycles + FRAME);
    machine.vdp.filming = true;
    runTo(machine, machine.cycles + 3 * FRAME);
    expectPicture(machine.vdp.lastFrame(), `${RECORDINGS}/vdp/${name}.png`);
    expect(isDeepStrictEqual(machine.picture(), machine.vdp.lastFrame())).toBe(true);
  });

  it.each([
    ['split', 25],
    ['interlace', 85],
  ])('%s is filmed as MAME draws it', (name, frames) => {
    const machine = bareMachine(`${RECORDINGS}/devices/${name}.a99`);
    runTo(machine, frames * FRAME);
    machine.vdp.filming = true;
    runTo(machine, (frames + 3) * FRAME);
    expectPicture(machine.vdp.lastFrame(), `${RECORDINGS}/devices/${name}.png`);
  });

  it('blinking changes after as many frames as in MAME', () => {
    const recorded = readFileSync(`${RECORDINGS}/devices/blink.txt`, 'utf8').trim().split('\n').map(Number);
    const machine = bareMachine(`${RECORDINGS}/devices/blink.a99`);
    let frames = '';
    while (frames.length < 180) {
      runTo(machine, machine.cycles + FRAME);
      frames += machine.picture().pixels[256] === WHITE ? 'w' : '-';
    }
    // The first white run begins within a frame, so its length depends on when one looks.
    const runs = frames.replace(/^-*w+/, '').match(/w+|-+/g);
    expect(runs.slice(0, recorded.length - 1).map((run) => run.length)).toEqual(recorded.slice(1));
  });
});
