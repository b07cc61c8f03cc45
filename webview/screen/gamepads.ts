import type { JoystickSwitch } from '../../src/geneve/machine/input/joysticks';
import type { Control } from '../../src/host/views/screen/messages';

/** How far a stick must be pushed, of 1. */
const THRESHOLD = 0.5;

/** In the standard mapping, buttons 0 to 3 are under the right thumb, and 12 to 15 are the cross. */
const SWITCHES: Record<JoystickSwitch, (pad: Gamepad) => boolean> = {
  fire: ({ buttons }) => buttons.slice(0, 4).some(({ pressed }) => pressed),
  up: ({ axes, buttons }) => axes[1] < -THRESHOLD || Boolean(buttons.at(12)?.pressed),
  down: ({ axes, buttons }) => axes[1] > THRESHOLD || Boolean(buttons.at(13)?.pressed),
  left: ({ axes, buttons }) => axes[0] < -THRESHOLD || Boolean(buttons.at(14)?.pressed),
  right: ({ axes, buttons }) => axes[0] > THRESHOLD || Boolean(buttons.at(15)?.pressed),
};

/** Makes the first two game controllers the joysticks, for as long as `active` holds. */
export function followGamepads(active: () => boolean, set: (control: Control, down: boolean) => void): void {
  const closed = new Set<string>();
  let polling = false;

  function poll(): void {
    const pads = navigator.getGamepads().filter((pad) => pad !== null);
    for (const device of [1, 2] as const) {
      const pad = active() ? pads.at(device - 1) : undefined;
      for (const name of Object.keys(SWITCHES) as JoystickSwitch[]) {
        const down = pad !== undefined && SWITCHES[name](pad);
        if (down === closed.has(device + name)) continue;
        if (down) closed.add(device + name);
        else closed.delete(device + name);
        set({ device, name }, down);
      }
    }
    polling = pads.length > 0;
    if (polling) requestAnimationFrame(poll);
  }

  window.addEventListener('gamepadconnected', () => {
    if (!polling) poll();
  });
}
