import * as vscode from 'vscode';
import { WorkerAdapter } from './workerAdapter';

export const DEBUG_TYPE = 'geneve';

/** Starts a worker for each debug session, and lets views find it. */
export class Sessions implements vscode.DebugAdapterDescriptorFactory {
  private readonly adapters = new Map<string, WorkerAdapter>();
  private readonly launched = new vscode.EventEmitter<WorkerAdapter>();
  /** Once the session's program has been built and loaded. */
  readonly onDidLaunch = this.launched.event;

  constructor(private readonly context: vscode.ExtensionContext) {}

  createDebugAdapterDescriptor(session: vscode.DebugSession): vscode.DebugAdapterDescriptor {
    const adapter = new WorkerAdapter(this.context.asAbsolutePath('dist/worker.js'), session);
    this.adapters.set(session.id, adapter);
    adapter.onDidEnd(() => this.adapters.delete(session.id));
    adapter.onDidSendMessage(({ command, success }: { command?: string; success?: boolean }) => {
      if (command === 'launch' && success) this.launched.fire(adapter);
    });
    return new vscode.DebugAdapterInlineImplementation(adapter);
  }

  /** Ends all programs, and waits until their files are saved. */
  async end(): Promise<void> {
    const adapters = [...this.adapters.values()];
    for (const adapter of adapters) adapter.dispose();
    await Promise.all(adapters.map(({ exited }) => exited));
  }
}
