import * as vscode from 'vscode';
import { messageOf } from '../../../common/messageOf';
import type { FromSectorPage, ToSectorPage } from '../../../host/tools/disks/messages';
import type { TouchedSectors } from '../../../host/views/messages';
import type { Sessions } from '../../debugging/sessions';
import { loadPage } from '../../views/webviewPage';
import type { JobThread } from '../jobThread';
import { folderOf } from './diskFileSystem';
import { watchImage } from './watchImage';

export const SECTOR_MAP = 'geneve.sectorMap';

/** The editor of a disk image: its sector map, with the sectors of the last device call marked. */
export class SectorMaps implements vscode.CustomReadonlyEditorProvider {
  private touched: TouchedSectors = { call: undefined, sectors: [] };

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly jobs: JobThread,
    private readonly sessions: Sessions,
  ) {
    context.subscriptions.push(sessions.onDidTouchSectors((touched) => (this.touched = touched)));
  }

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    return { uri, dispose: () => undefined };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    const { jobs } = this;
    const { webview } = panel;
    const post = (message: ToSectorPage) => void webview.postMessage(message);
    const complain = (error: unknown) => post({ kind: 'unreadable', reason: messageOf(error) });
    let image: string | undefined;

    const showCall = () => {
      const { call, sectors } = this.touched;
      post({ kind: 'call', call, sectors: sectors.filter(({ path }) => path === image) });
    };
    const showMap = () =>
      jobs.do('sectorMap', uri.fsPath).then((map) => {
        image = map.image;
        post({ kind: 'map', map });
        showCall();
      }, complain);

    async function receive(message: FromSectorPage): Promise<unknown> {
      switch (message.kind) {
        case 'ready':
          return showMap();
        case 'sector':
          return post({ ...message, bytes: await jobs.do('sectorBytes', uri.fsPath, message.sector) });
        case 'openFile':
          return vscode.commands.executeCommand('vscode.open', vscode.Uri.joinPath(folderOf(uri), ...message.path));
        case 'openFolder':
          return vscode.commands.executeCommand('geneve.openDisk', uri);
        case 'undo':
          return vscode.commands.executeCommand('geneve.undoLastRun', uri);
      }
    }

    const listeners = vscode.Disposable.from(
      webview.onDidReceiveMessage((message: FromSectorPage) => receive(message).catch(complain)),
      watchImage(uri.fsPath, () => void showMap()),
      this.sessions.onDidTouchSectors(showCall),
    );
    panel.onDidDispose(() => void listeners.dispose());
    loadPage(webview, this.context, 'sectors');
  }
}
