import { isDeepStrictEqual } from 'node:util';
import type { Debugger } from '../../debugger/debugger';
import type { GeneveTarget } from '../../geneve/target/geneveTarget';
import type { FlowControl, Input, Output, ViewMessages, ViewName } from './messages';

/** Nothing more is sent while this many messages are on their way, or a slow page would fall ever further behind. */
const MAX_UNSEEN = 3;

export interface Run {
  readonly target: GeneveTarget;
  /** Undefined once the program has ended, so that its history can be freed. */
  debugged: Debugger | undefined;
  /** Tells the editor that a view has set the program moving. */
  departed(): void;
}

/** Keeps one view's page up to date with one run, and does no work while the page is out of sight. */
export abstract class Feed<View extends ViewName> {
  /** Milliseconds between updates while the program runs. */
  protected abstract readonly interval: number;
  protected watched = false;
  private stale = false;
  private asked = false;
  private unseen = 0;
  private due = 0;
  private readonly sent = new Map<string, Output<View>>();

  constructor(
    protected readonly run: Run,
    private readonly post: (message: Output<View>) => void,
  ) {}

  protected get running(): boolean {
    return this.run.debugged?.running ?? false;
  }

  /** The machine has run, stopped, ended or been edited. */
  changed(): void {
    this.stale = true;
    this.flush();
  }

  receive(message: Input<View>): void {
    if (message.kind === 'seen') {
      this.unseen = Math.max(0, this.unseen - 1);
    } else if (message.kind === 'shown' || message.kind === 'hidden') {
      this.watch(message);
    } else {
      this.handle(message);
    }
    this.flush();
  }

  /** Sends whatever the page should now show. It must not change the machine. */
  protected abstract update(): void;

  protected abstract handle(message: ViewMessages[View]['input']): void;

  protected visibilityChanged(): void {
    // Most feeds hold nothing that they would have to give up.
  }

  protected isDue(): boolean {
    return performance.now() >= this.due;
  }

  /** The user is waiting for the next update, so it is not held to the interval. */
  protected hurry(): void {
    this.stale = this.asked = true;
  }

  protected send(message: Output<View>): void {
    this.unseen++;
    this.post(message);
  }

  /** Leaves out a message that is the same as the last of its kind. */
  protected sendIfNew(message: Output<View>): void {
    if (isDeepStrictEqual(this.sent.get(message.kind), message)) return;
    this.sent.set(message.kind, message);
    this.send(message);
  }

  private watch({ kind }: FlowControl): void {
    this.watched = kind === 'shown';
    this.unseen = 0;
    this.sent.clear();
    this.visibilityChanged();
    this.hurry();
  }

  private flush(): void {
    // While the debugger is searching the past, the machine stands at moments that mean nothing to the user.
    if (!this.watched || !this.stale || this.unseen >= MAX_UNSEEN || this.run.target.silent) return;
    if (this.running && !this.asked && !this.isDue()) return;
    this.stale = this.asked = false;
    // Counted from when it was due, so that lateness does not add up.
    const now = performance.now();
    this.due = Math.min(Math.max(this.due + this.interval, now), now + this.interval);
    this.update();
  }
}
