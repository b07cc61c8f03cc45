import { expect, it } from 'vitest';
import { Machine } from '../../../src/geneve/machine/machine';
import { CYCLES_PER_SECOND } from '../../../src/geneve/machine/timeline';

it('starts at the given time and follows emulated time', () => {
  const machine = new Machine({ clock: Date.UTC(2026, 0, 31, 23, 59, 30) });
  expect(machine.memory.peek(0xf13e), 'a Saturday').toBe(0xf7);
  machine.spend(3630.5 * CYCLES_PER_SECOND);
  expect(machine.clock.calendar).toBe(Date.UTC(2026, 1, 1, 1, 0, 0, 500));
});
