import type { Machine } from '../../../machine/machine';
import { Input } from '../../../machine/tms9901';

const KEYBOARD_CLOCK = 0x1ef0;
const KEYBOARD_SHIFT_REGISTER = 0x1ef2;
/** The word here names the device whose AUTOEXEC is run; 0 is DSK1. */
const BOOT_DEVICE = 0xf04e;
const BUS_INTERRUPT = 1;

/**
 * Does for a new machine what the boot EPROM does once it has loaded MDOS. The machine starts in native mode with
 * page 0 in window 0, as MDOS needs.
 */
export function handOver({ cpu, cru, memory }: Machine, image: Uint8Array): void {
  image.forEach((byte, address) => memory.pokePhysical(address, byte));
  cru.write(KEYBOARD_CLOCK, true);
  cru.write(KEYBOARD_SHIFT_REGISTER, true);
  // MDOS itself enables only the keyboard's at first, and its time slices would not begin before a key came.
  for (const interrupt of [BUS_INTERRUPT, Input.vdp, Input.keyboard]) cru.write(2 * interrupt, true);
  memory.pokeWord(BOOT_DEVICE, 0);
  cpu.st = 0;
  cpu.wp = memory.peekWord(0);
  cpu.pc = memory.peekWord(2);
}
