import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Breakpoint } from '../debugger/breakpoints/breakpoint';
import type { BreakpointRequest } from '../debugger/breakpoints/request';
import { Debugger } from '../debugger/debugger';
import type { HostClock } from '../debugger/motion/pacer';
import type { Stop } from '../debugger/motion/stop';
import type { Frame, Line, Platform, Target } from '../debugger/target';
import type { Variable } from '../debugger/values';
import { BreakpointStore } from './breakpointStore';
import { Client } from './client';
import { Handles } from './handles';
import { ShownMemory } from './shownMemory';

/** For views that show more of the machine than the protocol can carry, such as its screen. */
export interface Onlooker<T extends Target> {
  launched(debugged: Debugger, target: T): void;
  /** Also just before each stop. */
  progressed(): void;
}

export const FILTER_GROUP = 'filters';

/** The program being debugged, across launch and restart, and the events that tell the editor about it. */
export class Debuggee<T extends Target = Target> {
  client = new Client();
  /** These two hold for one stop. */
  readonly frames = new Handles<Frame>();
  readonly variables = new Handles<() => readonly Variable[]>();
  readonly shownMemory = new ShownMemory();
  private readonly store = new BreakpointStore();
  private current: Debugger | undefined;
  private attributes: Record<string, unknown> = {};
  private configured = false;
  private terminated = false;
  private start: (() => void) | undefined;
  private threads: number[] = [];

  constructor(
    readonly platform: Platform<T>,
    private readonly clock: HostClock,
    readonly send: (event: string, body?: object) => void,
    private readonly onlookers: readonly Onlooker<T>[],
  ) {
    const defaults = platform.filters.filter(({ enabled }) => enabled);
    this.setBreakpoints(
      FILTER_GROUP,
      defaults.map(({ id }) => ({ kind: 'filter', filter: id })),
    );
  }

  get launched(): boolean {
    return this.current !== undefined;
  }

  get debugger(): Debugger {
    if (!this.current) throw new Error(this.terminated ? 'The program has ended.' : 'No program has been launched.');
    return this.current;
  }

  get target(): Target {
    return this.debugger.target;
  }

  /** If the program cannot be built, this throws, and any program launched before stays as it is. */
  launch(attributes = this.attributes): void {
    this.current?.target.flush();
    const { target, speed, stopOnEntry } = this.platform.launch(attributes, {
      print: (output) => this.send('output', { category: 'stdout', output }),
      warn: (text, at) => this.say(`warning: ${text}`, at),
      built: (problems) => this.send('buildProblems', { problems }),
    });
    this.dispose();
    this.attributes = attributes;
    const debugged = new Debugger(target, this.clock, speed, {
      progressed: () => this.progressed(),
      stopped: (stop) => this.stopped(stop),
      logged: (text, at) => this.say(text, at),
    });
    this.current = debugged;
    this.terminated = false;
    this.threads = target.threads().map(({ id }) => id);
    for (const group of this.store.groups.keys()) this.armAgain(group);
    for (const onlooker of this.onlookers) onlooker.launched(debugged, target);
    this.start = () => debugged.start(stopOnEntry && !attributes.noDebug);
    if (this.configured) this.configurationDone();
  }

  /** The program starts once it is launched and the editor has sent its breakpoints, in either order. */
  configurationDone(): void {
    this.configured = true;
    this.start?.();
    this.start = undefined;
  }

  setBreakpoints(group: string, requests: readonly BreakpointRequest[]): DebugProtocol.Breakpoint[] {
    const stored = this.store.replace(group, requests);
    return this.arm(group) ?? stored.map(({ id }) => ({ id, verified: false, reason: 'pending' }));
  }

  /** Changes the machine, and has the editor read again what that may have outdated. */
  edit(change: () => void, areas: DebugProtocol.InvalidatedAreas[]): void {
    this.debugger.edit(change);
    if (this.client.options.supportsInvalidatedEvent) this.send('invalidated', { areas });
    this.outdateMemory();
  }

  terminate(): void {
    this.dispose();
    if (!this.terminated) this.send('terminated');
    this.terminated = true;
  }

  dispose(): void {
    this.current?.dispose();
    this.current = this.start = undefined;
    this.forgetHandles();
  }

  private arm(group: string): DebugProtocol.Breakpoint[] | undefined {
    if (!this.current || this.attributes.noDebug) return undefined;
    return this.current.breakpoints.set(group, this.store.groups.get(group) ?? []).map((each) => this.describe(each));
  }

  /** For the breakpoints that were set before this launch. Editors take no news of a filter, so the console gets that. */
  private armAgain(group: string): void {
    for (const breakpoint of this.arm(group) ?? []) {
      if (group !== FILTER_GROUP) this.send('breakpoint', { reason: 'changed', breakpoint });
      else if (!breakpoint.verified) this.say(`warning: An exception filter is off: ${breakpoint.message}`);
    }
  }

  private describe({ id, verified, message, source }: Breakpoint): DebugProtocol.Breakpoint {
    return {
      id,
      verified,
      message,
      reason: verified ? undefined : 'failed',
      ...(source && this.client.location(source)),
    };
  }

  private forgetHandles(): void {
    this.frames.clear();
    this.variables.clear();
  }

  private outdateMemory(): void {
    if (!this.client.options.supportsMemoryEvent) return;
    for (const range of this.shownMemory.ranges()) this.send('memory', range);
  }

  private say(text: string, at?: Line): void {
    this.send('output', { category: 'console', output: `${text}\n`, ...(at && this.client.location(at)) });
  }

  private progressed(): void {
    const threads = this.target.threads().map(({ id }) => id);
    for (const threadId of threads) {
      if (!this.threads.includes(threadId)) this.send('thread', { reason: 'started', threadId });
    }
    for (const threadId of this.threads) {
      if (!threads.includes(threadId)) this.send('thread', { reason: 'exited', threadId });
    }
    this.threads = threads;
    for (const onlooker of this.onlookers) onlooker.progressed();
  }

  private stopped({ reason, text, breakpoints }: Stop): void {
    if (reason === 'end') {
      this.send('exited', { exitCode: 0 });
      this.terminate();
      return;
    }
    this.forgetHandles();
    // Editors show an exception's text beside its line, but have only a small corner for that of other stops.
    if (text && (reason === 'data breakpoint' || reason === 'entry')) this.say(text);
    this.send('stopped', {
      reason,
      description: text,
      text,
      threadId: this.target.thread,
      allThreadsStopped: true,
      hitBreakpointIds: breakpoints && [...breakpoints],
    } satisfies DebugProtocol.StoppedEvent['body']);
    this.outdateMemory();
  }
}
