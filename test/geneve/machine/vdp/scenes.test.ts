import { decode } from 'fast-png';
import { readdirSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { encodePng } from '../../../../src/host/png';
import { bareMachine, FRAME, runTo } from '../../../support/bareMachine';

const RECORDINGS = 'test/recordings/hardware';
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

  it('a split screen is filmed as MAME draws it', () => {
    const machine = bareMachine(`${RECORDINGS}/devices/split.a99`);
    runTo(machine, 25 * FRAME);
    machine.vdp.filming = true;
    runTo(machine, 28 * FRAME);
    expectPicture(machine.vdp.lastFrame(), `${RECORDINGS}/devices/split.png`);
  });
});
