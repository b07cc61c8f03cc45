import { expect, test } from 'vitest';
import { Pacer } from '../../../src/debugger/motion/pacer';

test('the pacer waits for real time, and does not rush after a stall', () => {
  let now = 0;
  const pacer = new Pacer({ now: () => now, after: () => () => undefined }, 2);
  pacer.restart(10);
  now = 100;
  expect(pacer.lead(11)).toBe(400);
  now = 5000;
  expect([pacer.lead(11), pacer.lead(12)]).toEqual([0, 500]);
});
