import { KEYBOARD_LIBRARY } from '../../../calls/libraries/keyboard';
import { operationOf, readPab, type Operation } from '../../../calls/pab';
import { peekCountedText } from '../../../calls/parameters';
import type { Machine } from '../../../machine/machine';
import { callerBefore, foundKey, readInputs, type SystemCall } from '../../calls/systemCall';
import { explainFailure } from './explainFailure';
import type { Floppies } from './floppies';
import type { Interpreter } from './interpreter';
import type { Caller, OpenFiles } from './openFiles';

const CHANGING: readonly (Operation | undefined)[] = ['SAVE', 'DELETE', 'BWRITE', 'PROTECT', 'RENAME', 'FORMAT'];

export interface ServedCalls {
  /** One for each task that is inside a call. */
  readonly pending: readonly { call: SystemCall; caller: Caller }[];
  readonly keysWaiting: boolean;
  /** The file that a task was last loaded from. */
  readonly loaded: string;
  /** Why the last device call failed, as far as can be seen. */
  readonly failure?: { task: number; text: string | undefined };
}

interface Parts {
  machine: Machine;
  interpreter: Interpreter;
  floppies: Floppies;
  openFiles: OpenFiles;
  print(text: string): void;
}

/** Learns from the calls that MDOS serves, whoever makes them, what the built-in OS knows by itself. */
export class Services {
  state: ServedCalls = { pending: [], keysWaiting: false, loaded: '' };

  constructor(private readonly parts: Parts) {}

  pendingOf(task: number): SystemCall | undefined {
    return this.state.pending.find(({ call }) => call.task === task)?.call;
  }

  /** With the CPU on the XOP. */
  begin(call: SystemCall, caller: Caller): void {
    const { machine, interpreter, floppies } = this.parts;
    if (call.pab) floppies.sectors = [];
    const pending = [...this.state.pending.filter((other) => other.call.task !== call.task), { call, caller }];
    const loads = call.name === 'utility.loadTask';
    const loaded = loads ? peekCountedText(callerBefore(call, machine), call.registers[1]) : this.state.loaded;
    this.state = { ...this.state, pending, loaded };

    const text = call.name === 'video.writeTTY' ? String(readInputs(call, machine)[0].value) : undefined;
    if (caller === 'interpreter') interpreter.calls(call, text);
    else if (caller === 'followed' && text) this.parts.print(text);
  }

  /** MDOS has handed the CPU back to a task. */
  resume(task: number, isAlive: (task: number) => boolean): void {
    const { pending } = this.state;
    if (pending.length === 0) return;
    this.state = { ...this.state, pending: pending.filter(({ call }) => call.task !== task && isAlive(call.task)) };
    const served = pending.find(({ call }) => call.task === task);
    if (served?.call.library === KEYBOARD_LIBRARY.number) this.afterKeyboard(served.call, served.caller);
    else if (served) this.afterDevice(served.call, served.caller);
  }

  /** MDOS's queue is known to be empty only when a call has found no key, with none on its way. */
  private afterKeyboard(call: SystemCall, caller: Caller): void {
    if (call.name === 'keyboard.testBreak') return;
    const { cpu, keyboard } = this.parts.machine;
    const gotKey = foundKey(call, cpu.register(1), cpu.st);
    this.state = { ...this.state, keysWaiting: gotKey || !keyboard.idle };
    if (gotKey && caller === 'interpreter') this.parts.interpreter.gotKey();
  }

  private afterDevice({ pab, task }: SystemCall, caller: Caller): void {
    if (!pab) return;
    const { machine, floppies, openFiles } = this.parts;
    const after = readPab((address) => machine.memory.peek(address), pab.address);
    const place = floppies.placeOf(pab.before.name);
    const text = explainFailure({ before: pab.before, after, wasOpen: openFiles.isOpen(place) }, floppies.drives);
    this.state = { ...this.state, failure: { task, text } };
    const closed = openFiles.note(pab.before, after, place, caller);
    if (closed || CHANGING.includes(operationOf(pab.before))) {
      floppies.changed(pab.before, (file) => openFiles.isBeingWritten(file));
    }
  }
}
