import * as vscode from 'vscode';
import type { FromPage, Request, ToPage, ViewName } from '../../host/views/messages';
import type { WorkerAdapter } from '../debugging/workerAdapter';
import { loadPage } from './webviewPage';

/** Carries messages between a view's page and its feed in one session's worker, while the page is in sight. */
export class PageLink<View extends ViewName> {
  private adapter: WorkerAdapter | undefined;
  private listening: vscode.Disposable | undefined;
  private readonly webview: vscode.Webview;
  private visible: boolean;

  constructor(
    context: vscode.ExtensionContext,
    private readonly view: View,
    holder: vscode.WebviewPanel | vscode.WebviewView,
    onRequest: (request: Request<View>) => unknown = () => undefined,
  ) {
    this.webview = holder.webview;
    this.visible = holder.visible;
    loadPage(this.webview, context, view);
    this.webview.onDidReceiveMessage((envelope: FromPage<View>) => {
      if (envelope.to === 'editor') onRequest(envelope.message);
      else if (this.visible) this.adapter?.send(view, envelope.message);
    });
    const follow = () => this.setVisible(holder.visible);
    if ('onDidChangeViewState' in holder) holder.onDidChangeViewState(follow);
    else holder.onDidChangeVisibility(follow);
    holder.onDidDispose(() => {
      this.setVisible(false);
      this.connect(undefined);
    });
  }

  connect(adapter: WorkerAdapter | undefined): void {
    this.adapter?.send(this.view, { kind: 'hidden' });
    this.listening?.dispose();
    this.adapter = adapter;
    this.listening = adapter?.listen(this.view, (message) => this.post(message));
    this.post({ kind: 'reset' });
  }

  private setVisible(visible: boolean): void {
    if (visible === this.visible) return;
    this.visible = visible;
    if (visible) this.post({ kind: 'reset' });
    else this.adapter?.send(this.view, { kind: 'hidden' });
  }

  private post(message: ToPage<View>): void {
    if (this.visible) void this.webview.postMessage(message);
  }
}
