import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CYCLES_PER_SECOND } from '../../src/geneve/machine/timeline';
import { screenText } from '../../src/geneve/os/video/text/screenText';
import { OsSession } from '../support/osSession';

function start(name) {
  const session = new OsSession().start(readFileSync(`examples/${name}.a99`));
  const { machine } = session;
  const held = new Set();
  const hold = (key, down) => {
    if (down === held.has(key)) return;
    machine.keyboard[down ? 'press' : 'release'](key);
    held[down ? 'add' : 'delete'](key);
  };
  const wait = (seconds) => {
    const until = machine.cycles + seconds * CYCLES_PER_SECOND;
    session.run(() => machine.cycles >= until);
  };
  const tap = (key) =>
    [true, false].forEach((down) => {
      hold(key, down);
      wait(0.1);
    });
  return { session, machine, hold, wait, tap, text: () => screenText(machine).join('\n') };
}

test('the sunset is drawn and moves, and a key brings the text screen back', () => {
  const { session, machine, wait, tap, text } = start('sunset');
  const palette = () => [...Array(16).keys()].map((i) => machine.vdp.registers.palette[i]);
  const startPalette = palette();
  wait(3);
  expect(text()).toContain('GENEVE  9640');
  const { pixels, colours, width } = machine.picture();
  expect(new Set([...pixels].map((pixel) => colours[pixel])).size).toBeGreaterThan(10);
  expect(colours[pixels[60 * width + 128]] >> 8).toBe(0xffff);
  const before = palette();
  wait(0.1);
  expect(palette()).not.toEqual(before);
  tap('Enter');
  session.run();
  expect([machine.vdp.mode.name, palette(), session.warnings]).toEqual(['Text 2', startPalette, []]);
});

test('Meteors can be played, lost, played again and left', () => {
  const { session, machine, hold, wait, tap, text } = start('meteors');
  const sprite = (n) => [0, 1].map((i) => machine.vdp.peekVram(0x7a00 + 4 * n + i));
  wait(2);
  expect(text()).toContain('Press Space to play');
  tap('Space');
  let sounds = 0;
  for (let i = 0; i < 300; i++) {
    const [lowest] = [3, 4, 5]
      .map(sprite)
      .filter(([y]) => y < 150)
      .sort(([a], [b]) => b - a);
    const offset = lowest ? lowest[1] - sprite(1)[1] : 0;
    hold('ArrowLeft', offset < -5);
    hold('ArrowRight', offset > 5);
    hold('Space', Math.abs(offset) < 8);
    wait(1 / 30);
    if (machine.sound.save().registers.some((value, n) => n & 1 && value < 15)) sounds++;
  }
  expect(session.word('SCORE')).toBeGreaterThan(5);
  expect(sounds).toBeGreaterThan(5);

  // Left alone against the edge, the ship stays on the screen and the town falls.
  ['ArrowRight', 'Space'].forEach((key) => hold(key, false));
  hold('ArrowLeft', true);
  wait(3);
  expect(sprite(1)[1]).toBeLessThan(10);
  hold('ArrowLeft', false);
  wait(25);
  expect(text()).toMatch(/G A M E {3}O V E R[^]*Score 0\d\d +Lives 0/);
  tap('Space');
  wait(0.5);
  expect(text()).toMatch(/Score 000 +Lives 5/);
  tap('Escape');
  session.run();
  expect([machine.vdp.mode.name, session.warnings]).toEqual(['Text 2', []]);
});
