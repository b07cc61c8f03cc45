import type { HostClock } from '../../debugger/motion/pacer';
import { KEYBOARD_LIBRARY } from '../../geneve/calls/libraries/keyboard';
import type { Geneve } from '../../geneve/target/geneve';

/** Milliseconds of the user's time. */
const PATIENCE = 3000;

const HINT =
  'The program asks for a key, and `geneve run` types only what --keys gives. Ctrl+C or --seconds ends the run.';

/** Tells whoever sits at the terminal why a program that waits for a key seems to hang. */
export function hintAtKeys(geneve: Geneve, clock: HostClock): void {
  const due = clock.now() + PATIENCE;
  let given = false;
  geneve.calls.listeners.push(({ library, name }) => {
    const asksForKey = library === KEYBOARD_LIBRARY.number && name !== 'keyboard.testBreak';
    if (given || !asksForKey || !geneve.typist.finished || clock.now() < due) return;
    given = true;
    geneve.warn(HINT);
  });
}
