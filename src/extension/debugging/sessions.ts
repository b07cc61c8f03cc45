import * as vscode from 'vscode';
import type { TouchedSectors } from '../../host/views/messages';
import { showError } from '../notifications';
import { WorkerAdapter } from './workerAdapter';

export const DEBUG_TYPE = 'geneve';

/** Starts a worker for each debug session, and lets views find it. One that has ended stays until the next launch. */
export class Sessions implements vscode.DebugAdapterDescriptorFactory {
  private readonly adapters = new Set<WorkerAdapter>();
  private readonly launched = new vscode.EventEmitter<WorkerAdapter>();
  private readonly focused = new vscode.EventEmitter<WorkerAdapter>();
  private readonly touchedSectors = new vscode.EventEmitter<TouchedSectors>();
  /** Those whose program was built and loaded. */
  private readonly loaded = new WeakSet<WorkerAdapter>();
  /** Once the session's program has been built and loaded, and again after each restart. */
  readonly onDidLaunch = this.launched.event;
  /** When `current` is another session, or has been restarted. */
  readonly onDidChangeCurrent = this.focused.event;
  readonly onDidTouchSectors = this.touchedSectors.event;
  /** The one that the views are about: the last to be launched, or to be selected in Call Stack. */
  current: WorkerAdapter | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(
      vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, this),
      vscode.debug.onDidChangeActiveDebugSession((session) => this.turnTo(session)),
      vscode.debug.onDidChangeActiveStackItem((item) => this.turnTo(item?.session)),
    );
  }

  /** Whether a view has to say which program it is about. */
  get areSeveral(): boolean {
    return this.adapters.size > 1;
  }

  createDebugAdapterDescriptor(session: vscode.DebugSession): vscode.DebugAdapterDescriptor {
    const adapter = new WorkerAdapter(this.context.asAbsolutePath('dist/worker.js'), session);
    this.adapters.add(adapter);
    adapter.onNotice('launched', () => this.launch(adapter));
    adapter.onNotice('problem', ({ text }) => showError(text));
    adapter.onNotice('sectors', (touched) => this.touchedSectors.fire(touched));
    adapter.onDidEnd(() => {
      if (!this.loaded.has(adapter)) this.close(adapter);
    });
    return new vscode.DebugAdapterInlineImplementation(adapter);
  }

  /** Ends all programs, and waits until their files are saved. */
  async end(): Promise<void> {
    await Promise.all([...this.adapters].map((adapter) => adapter.close()));
  }

  private launch(adapter: WorkerAdapter): void {
    this.loaded.add(adapter);
    for (const each of this.adapters) if (each.ended) this.close(each);
    this.launched.fire(adapter);
    this.focus(adapter);
  }

  /** Makes a session the current one, if it is one of ours. */
  private turnTo(session: vscode.DebugSession | undefined): void {
    const adapter = [...this.adapters].findLast((each) => each.session.id === session?.id);
    if (adapter && adapter !== this.current && this.loaded.has(adapter)) this.focus(adapter);
  }

  private focus(adapter: WorkerAdapter): void {
    this.current = adapter;
    this.focused.fire(adapter);
  }

  private close(adapter: WorkerAdapter): void {
    this.adapters.delete(adapter);
    void adapter.close();
  }
}
