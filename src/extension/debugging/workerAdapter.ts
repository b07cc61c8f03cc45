import { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import type { FromWorker, Input, Notice, Output, ToWorker, ViewName } from '../../host/views/messages';
import { showError } from '../notifications';

/** The editor's end of one debug session. Its worker thread outlives the program, for the views' sake, until `close`. */
export class WorkerAdapter implements vscode.DebugAdapter {
  private readonly worker: Worker;
  private readonly fromAdapter = new vscode.EventEmitter<vscode.DebugProtocolMessage>();
  private readonly fromWorker = new vscode.EventEmitter<FromWorker>();
  private readonly ending = new vscode.EventEmitter<void>();
  private readonly exited: Promise<void>;
  readonly onDidSendMessage = this.fromAdapter.event;
  /** Once the program is gone and its files are saved. */
  readonly onDidEnd = this.ending.event;
  ended = false;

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
      showError(`The Geneve's emulator has failed: ${error.message}`);
      this.fromAdapter.fire({ type: 'event', event: 'terminated', seq: 0 });
    });
    this.onNotice('ended', () => this.end());
    this.exited = new Promise<unknown>((resolve) => this.worker.once('exit', resolve)).then(() => this.end());
  }

  handleMessage(message: vscode.DebugProtocolMessage): void {
    this.post({ to: 'adapter', message });
  }

  /** To the part of the worker that serves a view. */
  send<View extends ViewName>(to: View, message: Input<View>): void {
    this.post({ to, message } as ToWorker);
  }

  listen<View extends ViewName>(view: View, listener: (message: Output<View>) => void): vscode.Disposable {
    return this.fromWorker.event(({ from, message }) => {
      if (from === view) listener(message as Output<View>);
    });
  }

  onNotice<Kind extends Notice['kind']>(
    kind: Kind,
    listener: (notice: Extract<Notice, { kind: Kind }>) => void,
  ): vscode.Disposable {
    return this.fromWorker.event(({ from, message }) => {
      if (from === 'worker' && message.kind === kind) listener(message as Extract<Notice, { kind: Kind }>);
    });
  }

  /** The screen as a PNG file. */
  screenshot(): Promise<Uint8Array> {
    return new Promise((resolve) => {
      const listening = this.onNotice('screenshot', ({ png }) => {
        listening.dispose();
        resolve(png);
      });
      this.post({ to: 'worker', message: 'screenshot' });
    });
  }

  /** The editor calls this when the session is over. */
  dispose(): void {
    this.post({ to: 'worker', message: 'end' });
  }

  /** Settles once the program's files are saved and the thread is gone. */
  close(): Promise<void> {
    this.post({ to: 'worker', message: 'exit' });
    return this.exited;
  }

  private end(): void {
    if (this.ended) return;
    this.ended = true;
    this.ending.fire();
  }

  private post(envelope: ToWorker): void {
    this.worker.postMessage(envelope);
  }
}
