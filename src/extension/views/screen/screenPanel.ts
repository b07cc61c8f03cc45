import * as vscode from 'vscode';
import type { ScreenMessages, ScreenOptions, ScreenStatus } from '../../../host/views/screen/messages';
import type { WorkerAdapter } from '../../debugging/workerAdapter';
import { PageLink } from '../pageLink';
import { besideSource, KEEP_PAGE } from '../panels';

/** One program's screen. It outlives the program, showing the last picture, and the next program takes it over. */
export class ScreenPanel {
  /** As last shown. */
  status: ScreenStatus | undefined;
  options: ScreenOptions = { muted: false, mouse: false, joystick: undefined };
  private open: { panel: vscode.WebviewPanel; link: PageLink<'screen'> } | undefined;
  private listening: vscode.Disposable | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    public adapter: WorkerAdapter,
    private readonly onRequest: (screen: ScreenPanel, request: ScreenMessages['request']) => unknown,
  ) {}

  get active(): boolean {
    return this.open?.panel.active ?? false;
  }

  attach(adapter: WorkerAdapter, options: Partial<ScreenOptions>): void {
    this.adapter = adapter;
    this.listening?.dispose();
    this.listening = adapter.listen('screen', (message) => {
      if (message.kind === 'status') this.status = message.status;
    });
    this.choose(options);
    if (!this.open) return;
    this.open.panel.title = this.title;
    this.open.link.connect(adapter);
  }

  choose(options: Partial<ScreenOptions>): void {
    this.options = { ...this.options, ...options };
    this.adapter.send('screen', { kind: 'options', options: this.options });
  }

  reveal(takeKeyboard: boolean): void {
    if (this.open) return this.open.panel.reveal(undefined, !takeKeyboard);
    const place = { viewColumn: besideSource(), preserveFocus: !takeKeyboard };
    const panel = vscode.window.createWebviewPanel('geneve.screen', this.title, place, KEEP_PAGE);
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'media', 'screen.svg');
    const link = new PageLink(this.context, 'screen', panel, (request) => this.onRequest(this, request));
    this.open = { panel, link };
    panel.onDidDispose(() => (this.open = undefined));
    link.connect(this.adapter);
  }

  close(): void {
    this.open?.panel.dispose();
  }

  private get title(): string {
    return `Geneve: ${this.adapter.session.name}`;
  }
}
