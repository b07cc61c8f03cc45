import { Machine } from '../../src/geneve/machine/machine';

// The VDP's registers for a mode.
export const TEXT_2 = { 0: 0x04, 1: 0x50, 2: 0x03, 3: 0x2f, 4: 0x02 };
export const GRAPHIC_2 = { 0: 0x02, 1: 0x40, 2: 0x06, 3: 0xff, 4: 0x03, 5: 0x36, 6: 0x07 };
export const GRAPHIC_4 = { 0: 0x06, 1: 0x40, 2: 0x1f, 5: 0xef, 6: 0x0f };

/** `vram` has the bytes to put at each address. */
export function machineWith(registers, vram = {}) {
  const machine = new Machine({ clock: 0 });
  for (const [n, value] of Object.entries(registers)) machine.vdp.writeRegister(Number(n), value);
  for (const [address, bytes] of Object.entries(vram)) {
    bytes.forEach((byte, index) => machine.vdp.pokeVram(Number(address) + index, byte));
  }
  return machine;
}
