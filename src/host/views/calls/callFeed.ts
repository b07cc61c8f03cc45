import { Feed, type Run } from '../feed';
import { factsOf } from './callFacts';
import { CallLog } from './callLog';
import { describeCall } from './describeCall';
import { describeRow } from './describeRow';
import { FilteredCalls } from './filteredCalls';
import { NO_FILTER, type CallRows, type CallsMessages } from './messages';
import type { OutlineRow } from './outline';

/** Logs every system call, and gives the timeline's page the rows that it has in sight. */
export class CallFeed extends Feed<'calls'> {
  protected readonly interval = 100;
  private readonly log = new CallLog();
  private filter = NO_FILTER;
  /** Made when the page asks, and let go when it is hidden. */
  private filtered: FilteredCalls | undefined;
  private layout = 0;
  private window: { first: number | undefined; count: number } = { first: undefined, count: 0 };
  private selected: OutlineRow | undefined;

  constructor(run: Run, post: (message: CallsMessages['output']) => void) {
    super(run, post);
    const { log } = this;
    const { target } = run;
    target.geneve.calls.listeners.push((call) => {
      if (log.isNew(call)) log.add(call.cycle, call.endCycle, factsOf(call, target));
    });
    target.futureListeners.push(() => {
      log.forgetAfter(target.cycles);
      if (this.selected && this.selected.call.endCycle > target.cycles) this.selected = undefined;
    });
  }

  protected handle(message: CallsMessages['input']): void {
    switch (message.kind) {
      case 'filter':
        this.filter = message.filter;
        break;
      case 'window':
        this.window = message;
        break;
      case 'select':
        this.selected = message.row === undefined ? undefined : this.filtered?.outline.row(message.row);
        break;
      case 'toggle':
        this.filtered?.outline.toggle(message.row);
        this.layout++;
        break;
      case 'travel':
        this.travel(message.cycle);
    }
    this.hurry();
  }

  protected override visibilityChanged(): void {
    this.filtered = undefined;
  }

  protected update(): void {
    const rows = this.rows();
    const call = rows.selected === undefined ? undefined : this.selected?.call;
    this.sendIfNew(rows);
    this.sendIfNew({ kind: 'detail', detail: call && describeCall(call) });
  }

  private travel(to: number): void {
    const { run, log } = this;
    // The page may still show a call of a future that has since been discarded.
    if (!run.debugged || !log.calls.some(({ cycle }) => cycle === to)) return;
    if (to < run.debugged.history.start) throw new Error('That call is older than the history that has been kept.');
    run.departed();
    run.debugged.travel(to);
  }

  private rows(): CallRows {
    const { log, window } = this;
    const { debugged, target } = this.run;
    if (this.filtered?.all !== log.calls || this.filtered.filter !== this.filter) {
      this.filtered = new FilteredCalls(log.calls, this.filter);
      this.layout++;
    }
    this.filtered.catchUp();
    const { outline, libraries, files } = this.filtered;
    const count = outline.rowCount;
    const first = Math.max(0, Math.min(window.first ?? count, count - window.count));
    const rows = Array.from({ length: Math.min(window.count, count) }, (_, i) => outline.row(first + i) ?? []).flat();
    return {
      kind: 'rows',
      layout: this.layout,
      count,
      first,
      rows: rows.map((row) => describeRow(row, outline.calls, target.cycles)),
      selected: this.selected && outline.find(this.selected),
      current: outline.rowAfter(target.cycles),
      stoppedAt: debugged && !debugged.running ? target.cycles : undefined,
      canTravel: debugged !== undefined,
      matching: outline.calls.length,
      total: log.calls.length,
      thinned: log.thinned,
      libraries: [...libraries].sort(),
      files: [...files].sort(),
    };
  }
}
