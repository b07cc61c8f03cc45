import type { Debugger } from '../../../debugger/debugger';
import { keysOfText, type KeyStroke } from '../../../geneve/machine/input/keyStrokes';
import type { Machine } from '../../../geneve/machine/machine';
import { CYCLES_PER_SECOND } from '../../../geneve/machine/timeline';
import type { Run } from '../feed';
import { isModifier, type Control } from './messages';

/** A tap lasts two frames at least, so that a program that only looks at what is down now can see it. */
const SHORTEST_HOLD = CYCLES_PER_SECOND / 30;
/** Keys that have piled up go in no faster than this, since GeneveOS has room for only 82 of them. */
const SHORTEST_GAP = CYCLES_PER_SECOND / 100;
const LONGEST_PASTE = 20_000;

type Change = { control: Control; down: boolean } | { strokes: readonly KeyStroke[] };

/**
 * The user's keys, buttons and joysticks on their way into the journal. An input at a moment in the past discards all
 * that was run after it, so there only a deliberate press counts, and only while the program is running.
 */
export class Controls {
  private queue: Change[] = [];
  /** Each control that the user has touched, and the cycle since which they have held it down. */
  private readonly touched = new Map<string, { control: Control; since: number | undefined }>();
  private lastPress = -Infinity;
  private movement = { dx: 0, dy: 0 };
  /** The latest moment that the user has been at, in the present version of the run. */
  private horizon = 0;

  constructor(private readonly run: Run) {
    run.target.futureListeners.push(() => (this.horizon = run.target.cycles));
  }

  get inPast(): boolean {
    return this.run.target.cycles < this.horizon;
  }

  set(control: Control, down: boolean): void {
    const last = this.queue.findLast((change) => 'control' in change && idOf(change.control) === idOf(control));
    const wasDown = last && 'down' in last ? last.down : this.heldSince(control) !== undefined;
    if (!down && !wasDown) return;
    const repeatsInVain = down && wasDown && (this.queue.length > 0 || !this.run.debugged?.running);
    if (!repeatsInVain) this.add({ control, down });
  }

  releaseAll(): void {
    const waiting = this.queue.flatMap((change) => ('control' in change ? change : []));
    for (const { control } of [...this.touched.values(), ...waiting]) this.set(control, false);
  }

  moveMouse(dx: number, dy: number): void {
    const { debugged } = this.run;
    if (!debugged?.running || this.inPast) return;
    this.movement = { dx: this.movement.dx + dx, dy: this.movement.dy + dy };
  }

  /** Throws, and types nothing, unless all of it can be typed. */
  paste(text: string): void {
    const { debugged } = this.run;
    if (!debugged) throw new Error('Nothing was pasted, because the program has ended.');
    if (this.refuses(debugged)) throw new Error('Nothing was pasted, because the program is paused in the past.');
    if (text.length > LONGEST_PASTE) {
      throw new Error(`Nothing was pasted: the text has ${text.length} characters, and the limit is ${LONGEST_PASTE}.`);
    }
    // In pasted text, \r and {F1} are just characters.
    const strokes = keysOfText(text.replace(/[\\{]/g, '\\$&'));
    this.releaseAll();
    if (strokes.length > 0) this.add({ strokes });
  }

  /** To be called whenever the machine has moved. */
  deliver(): void {
    const { debugged, target } = this.run;
    if (!debugged) return;
    if (this.refuses(debugged)) return this.forget();
    this.horizon = Math.max(this.horizon, target.cycles);
    if (this.inPast && !this.queue.some(isDeliberate)) return;

    const { machine } = target.geneve;
    // The journal can hold a press whose release lay in a discarded future, or came while no input was taken.
    for (const { control, since } of this.touched.values()) {
      if (since === undefined && isDown(machine, control)) debugged.input(() => apply(machine, control, false));
    }
    while (this.queue.length > 0 && this.isReady(this.queue[0])) this.enter(debugged, this.queue.splice(0, 1)[0]);
  }

  /** To be called at most once for each turn of the machine, since each movement is kept in the journal. */
  deliverMovement(): void {
    const { debugged, target } = this.run;
    const { dx, dy } = this.movement;
    if (dx === 0 && dy === 0) return;
    this.movement = { dx: 0, dy: 0 };
    if (debugged && !this.inPast) debugged.input(() => target.geneve.machine.mouse.move(dx, dy));
  }

  private refuses(debugged: Debugger): boolean {
    return this.run.target.silent || (this.inPast && !debugged.running);
  }

  private add(change: Change): void {
    if (!this.run.debugged) return;
    this.queue.push(change);
    this.deliver();
  }

  private forget(): void {
    this.queue = [];
    this.lastPress = -Infinity;
    for (const each of this.touched.values()) each.since = undefined;
  }

  private heldSince(control: Control): number | undefined {
    return this.touched.get(idOf(control))?.since;
  }

  private isReady(change: Change): boolean {
    const now = this.run.target.cycles;
    if (isTyping(change)) return now - this.lastPress >= SHORTEST_GAP;
    if ('strokes' in change || change.down || this.queue.some(isDeliberate)) return true;
    return now - (this.heldSince(change.control) ?? -Infinity) >= SHORTEST_HOLD;
  }

  private enter(debugged: Debugger, change: Change): void {
    const { cycles, geneve } = this.run.target;
    if (isTyping(change)) this.lastPress = cycles;
    if ('strokes' in change) return debugged.input(() => geneve.typist.add(change.strokes));
    const { control, down } = change;
    this.touched.set(idOf(control), { control, since: down ? (this.heldSince(control) ?? cycles) : undefined });
    debugged.input(() => apply(geneve.machine, control, down));
  }
}

function idOf({ device, name }: Control): string {
  return `${device} ${name}`;
}

/** Not so a modifier, which may be the start of one of the editor's shortcuts, or of Alt+Tab. */
function isDeliberate(change: Change): boolean {
  return 'strokes' in change || (change.down && !isModifier(change.control));
}

function isTyping(change: Change): boolean {
  return isDeliberate(change) && ('strokes' in change || change.control.device === 'keyboard');
}

function isDown({ keyboard, mouse, joysticks }: Machine, { device, name }: Control): boolean {
  if (device === 'keyboard') return keyboard.save().held.includes(name);
  return device === 'mouse' ? mouse.isDown(name) : joysticks.get(device).includes(name);
}

function apply({ keyboard, mouse, joysticks }: Machine, { device, name }: Control, down: boolean): void {
  if (device === 'keyboard') return down ? keyboard.hold(name) : keyboard.release(name);
  if (device === 'mouse') return mouse.setButton(name, down);
  const others = joysticks.get(device).filter((each) => each !== name);
  joysticks.set(device, down ? [...others, name] : others);
}
