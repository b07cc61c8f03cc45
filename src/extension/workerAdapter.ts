import { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import type { FromWorker, ToWorker, ViewMessages, ViewName } from '../host/views/messages';

/** The editor's end of one debug session, which runs on a worker thread. */
export class WorkerAdapter implements vscode.DebugAdapter {
  private readonly worker: Worker;
  private readonly fromAdapter = new vscode.EventEmitter<vscode.DebugProtocolMessage>();
  private readonly fromWorker = new vscode.EventEmitter<FromWorker>();
  private readonly ended = new vscode.EventEmitter<void>();
  readonly onDidSendMessage = this.fromAdapter.event;
  readonly onDidEnd = this.ended.event;
  /** Settles once the program's files are saved and the thread is gone. */
  readonly exited: Promise<void>;

  constructor(
    script: string,
    readonly session: vscode.DebugSession,
  ) {
    this.worker = new Worker(script);
    this.worker.on('message', (envelope: FromWorker) => {
      if (envelope.from === 'adapter') this.fromAdapter.fire(envelope.message);
      else this.fromWorker.fire(envelope);
    });
    this.worker.on('error', (error: Error) => {
      void vscode.window.showErrorMessage(`The Geneve's emulator has failed: ${error.message}`);
      this.fromAdapter.fire({ type: 'event', event: 'terminated', seq: 0 });
    });
    this.exited = new Promise((resolve) => this.worker.once('exit', () => resolve()));
    void this.exited.then(() => this.ended.fire());
  }

  handleMessage(message: vscode.DebugProtocolMessage): void {
    this.post({ to: 'adapter', message });
  }

  /** To the part of the worker that serves a view. */
  send<View extends ViewName>(to: View, message: ViewMessages[View]['input']): void {
    this.post({ to, message } as ToWorker);
  }

  listen<View extends ViewName>(
    view: View,
    listener: (message: ViewMessages[View]['output']) => void,
  ): vscode.Disposable {
    return this.fromWorker.event(({ from, message }) => {
      if (from === view) listener(message as ViewMessages[View]['output']);
    });
  }

  dispose(): void {
    this.post({ to: 'worker', message: 'end' });
  }

  private post(envelope: ToWorker): void {
    this.worker.postMessage(envelope);
  }
}
