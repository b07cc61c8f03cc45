import { expect, it } from 'vitest';
import { Machine } from '../../../../src/geneve/machine/machine';

it('reports its movement once, and its buttons while they are down', () => {
  const { cru, mouse, vdp } = new Machine({ clock: 0 });
  vdp.writeRegister(8, 0x80);
  mouse.move(5, -300);
  mouse.setButton('left', true);
  mouse.setButton('right', true);
  expect([3, 5, 3, 5, 1].map((n) => vdp.readStatus(n))).toEqual([5, 0x80, 0, 0, 0x40]);
  expect(cru.read(2 * 10)).toBe(false);
  mouse.setButton('left', false);
  expect(cru.read(2 * 10)).toBe(true);
});
