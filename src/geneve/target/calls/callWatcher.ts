import { PAB_SIZE, readPab } from '../../calls/pab';
import type { Machine } from '../../machine/machine';
import type { System } from '../systems/system';
import { readInputs, readOutputs, upcomingCall, type FinishedCall, type Reading, type SystemCall } from './systemCall';

/** A program that builds each PAB in a new place would otherwise fill the list without end. */
const MAX_PABS = 64;

export type PendingCall = SystemCall & { inputs: readonly Reading[] };

/** A PAB that the program has passed to a device call. */
export interface KnownPab {
  address: number;
  /** Undefined in the CPU's own RAM. */
  physical: number | undefined;
  /** With its name, at the last use. */
  length: number;
}

export interface CallWatcherState {
  pending: readonly PendingCall[];
  last: FinishedCall | undefined;
  lastDeviceCall: SystemCall | undefined;
  pabs: readonly KnownPab[];
}

/** Follows system calls from their XOP to their return, the same way whichever OS serves them. */
export class CallWatcher {
  /** Whether to read each call's arguments and results, which a run that nobody looks at can do without. */
  decodes = false;
  /** These are told of each call when it is over. */
  readonly listeners: ((call: FinishedCall) => void)[] = [];
  onBegin: (() => void) | undefined;
  private state: CallWatcherState = { pending: [], last: undefined, lastDeviceCall: undefined, pabs: [] };

  constructor(
    private readonly machine: Machine,
    private readonly system: System,
  ) {}

  get last(): FinishedCall | undefined {
    return this.state.last;
  }

  get lastDeviceCall(): SystemCall | undefined {
    return this.state.lastDeviceCall;
  }

  /** The same array for as long as nothing in it changes. */
  get pabs(): readonly KnownPab[] {
    return this.state.pabs;
  }

  /** The call that the running task is inside. */
  get pending(): PendingCall | undefined {
    const { pending } = this.state;
    return pending.length === 0 ? undefined : pending.findLast(({ task }) => task === this.system.currentTask);
  }

  /** The call that the next instruction makes. */
  upcoming(): SystemCall | undefined {
    const { system } = this;
    const follows = system.booted?.followsCalls ?? (system.takesCalls && !system.busy);
    return follows ? upcomingCall(this.machine, system.currentTask) : undefined;
  }

  /** Takes the object over. Spreading it, here and in `end`, would slow a program that polls by a third. */
  begin(call: SystemCall): void {
    // A break handler can take a task out of a call without a return.
    if (this.state.pending.length > 0) this.abandon(({ task, wp }) => task === call.task && wp === call.wp);
    const inputs = this.decodes ? readInputs(call, this.machine) : [];
    this.state.pending = [...this.state.pending, Object.assign(call, { inputs })];
    if (call.pab) {
      this.state.lastDeviceCall = call;
      this.notePab(call.pab.address, PAB_SIZE + call.pab.before.name.length);
    }
    this.onBegin?.();
  }

  /** To be asked after each RTWP. */
  hasReturned(): boolean {
    const call = this.pending;
    const { cpu } = this.machine;
    return call !== undefined && cpu.wp === call.wp && cpu.pc === call.returnAddress;
  }

  /** Ends the pending call, which has just returned. */
  finish(failure: string | undefined): void {
    const call = this.pending;
    if (!call) return;
    const { machine } = this;
    const pabAfter = call.pab && readPab((address) => machine.memory.peek(address), call.pab.address);
    const outputs = this.decodes ? readOutputs(call, machine) : [];
    this.end(call, { outputs, pabAfter, failure: pabAfter?.error ? failure : undefined });
  }

  /** Ends calls that will never return. */
  abandon(which: (call: SystemCall) => boolean): void {
    for (const call of this.state.pending) if (which(call)) this.end(call, { outputs: undefined });
  }

  save(): CallWatcherState {
    return { ...this.state };
  }

  restore(state: CallWatcherState): void {
    this.state = { ...state };
  }

  private end(call: PendingCall, result: Pick<FinishedCall, 'outputs' | 'pabAfter' | 'failure'>): void {
    const finished = Object.assign({ endCycle: this.machine.cycles }, call, result);
    this.state.pending = this.state.pending.filter((other) => other !== call);
    this.state.last = finished;
    for (const listener of this.listeners) listener(finished);
  }

  private notePab(address: number, length: number): void {
    const { pabs } = this.state;
    const pab = { address, physical: this.machine.memory.physicalAddress(address), length };
    const index = pabs.findIndex((known) => known.address === address && known.physical === pab.physical);
    if (index < 0) this.state.pabs = [...pabs, pab].slice(-MAX_PABS);
    else if (pabs[index].length !== length) this.state.pabs = pabs.with(index, pab);
  }
}
