import { CruAddress } from '../../../machine/cruAddresses';
import type { Machine } from '../../../machine/machine';
import { Input } from '../../../machine/tms9901';

/** The word here names the device whose AUTOEXEC is run; 0 is DSK1. */
const BOOT_DEVICE = 0xf04e;

/**
 * Does for a new machine what the boot EPROM does once it has loaded MDOS. The machine starts in native mode with
 * page 0 in window 0, as MDOS needs.
 */
export function handOver({ cpu, cru, memory }: Machine, image: Uint8Array): void {
  image.forEach((byte, address) => memory.pokePhysical(address, byte));
  cru.write(CruAddress.keyboardClock, true);
  cru.write(CruAddress.keyboardShiftRegister, true);
  // MDOS itself enables only the keyboard's at first, and its time slices would not begin before a key came.
  for (const interrupt of [Input.box, Input.vdp, Input.keyboard]) cru.write(2 * interrupt, true);
  memory.pokeWord(BOOT_DEVICE, 0);
  cpu.st = 0;
  cpu.wp = memory.peekWord(0);
  cpu.pc = memory.peekWord(2);
}
