import * as vscode from 'vscode';
import type { ScreenInput, ScreenOutput } from '../../host/views/messages';
import { loadPage } from '../webviewPage';
import type { WorkerAdapter } from '../workerAdapter';

/** One program's screen. It outlives the program, showing the last picture, and the next program takes it over. */
export class ScreenPanel {
  private panel: vscode.WebviewPanel | undefined;
  private lastFrame: ScreenOutput | undefined;
  /** Undefined once the program has ended. */
  adapter: WorkerAdapter | undefined;

  constructor(private readonly context: vscode.ExtensionContext) {}

  attach(adapter: WorkerAdapter): void {
    this.adapter = adapter;
    adapter.listen('screen', (frame) => {
      this.lastFrame = frame;
      void this.panel?.webview.postMessage(frame);
    });
    adapter.onDidEnd(() => {
      if (this.adapter === adapter) this.adapter = undefined;
    });
    this.reveal();
    if (this.panel) this.panel.title = `Geneve: ${adapter.session.name}`;
    adapter.send('screen', { kind: 'shown' });
  }

  reveal(): void {
    if (this.panel) return this.panel.reveal(undefined, true);
    const title = `Geneve: ${this.adapter?.session.name ?? 'Screen'}`;
    const panel = vscode.window.createWebviewPanel('geneve.screen', title, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
    this.panel = panel;
    loadPage(panel.webview, this.context, 'screen');
    panel.webview.onDidReceiveMessage((message: ScreenInput) => {
      if (this.adapter) this.adapter.send('screen', message);
      else if (message.kind === 'shown' && this.lastFrame) void panel.webview.postMessage(this.lastFrame);
    });
    panel.onDidChangeViewState(() => panel.visible || this.adapter?.send('screen', { kind: 'hidden' }));
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.adapter?.send('screen', { kind: 'hidden' });
    });
  }
}
