import type { FromPage, Output, Request, ToPage, ViewMessages, ViewName } from '../../src/host/views/messages';

const vscode = acquireVsCodeApi<object>();

export interface Page<View extends ViewName> {
  /** The feed is new, and knows nothing of what the page wants. */
  start(): void;
  show(message: Output<View>): void;
}

/** A page's line to its feed and to the editor. */
export class Connection<View extends ViewName> {
  open(page: Page<View>): void {
    const start = () => {
      this.post({ to: 'feed', message: { kind: 'shown' } });
      page.start();
    };
    window.addEventListener('message', ({ data }: MessageEvent<ToPage<View>>) => {
      if (data.kind === 'reset') return start();
      this.post({ to: 'feed', message: { kind: 'seen' } });
      page.show(data);
    });
    // Cut, Copy and Paste would be all that the editor offers here.
    document.body.dataset.vscodeContext = JSON.stringify({ preventDefaultContextMenuItems: true });
    start();
  }

  send(message: ViewMessages[View]['input']): void {
    this.post({ to: 'feed', message });
  }

  ask(message: Request<View>): void {
    this.post({ to: 'editor', message });
  }

  private post(envelope: FromPage<View>): void {
    vscode.postMessage(envelope);
  }
}

/** A page may be thrown away while it is out of sight, or when it is moved. This much of it comes back. */
export function recall<State extends object>(initial: State): State {
  return { ...initial, ...vscode.getState() };
}

export function remember(state: object): void {
  vscode.setState(state);
}
