import * as vscode from 'vscode';
import type { Line } from '../../debugger/target';
import type { Request, ViewName } from '../../host/views/messages';
import type { Sessions } from '../debugging/sessions';
import { showError } from '../notifications';
import { startOf } from '../sources/lines';
import { PageLink } from './pageLink';
import { besideSource, closeAfterReload, KEEP_PAGE, sayNothingHasRun } from './panels';

/** The call timeline, the memory map and the video inspector. Each follows the session that the editor is on. */
export function showInspectors(context: vscode.ExtensionContext, sessions: Sessions): vscode.Disposable {
  const { commands, window } = vscode;
  let video: vscode.WebviewPanel | undefined;

  function follow<View extends ViewName>(
    view: View,
    holder: vscode.WebviewPanel | vscode.WebviewView,
    onRequest?: (request: Request<View>) => unknown,
  ): void {
    const link = new PageLink(context, view, holder, onRequest);
    const { title } = holder;
    const connect = () => {
      holder.title = sessions.areSeveral ? `${title}: ${sessions.current?.session.name}` : title;
      link.connect(sessions.current);
    };
    const following = sessions.onDidChangeCurrent(connect);
    holder.onDidDispose(() => void following.dispose());
    connect();
  }

  function showVideo(): void {
    if (video) return video.reveal();
    video = window.createWebviewPanel('geneve.video', 'Geneve Video', besideSource(), KEEP_PAGE);
    video.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media', 'video.svg');
    video.onDidDispose(() => (video = undefined));
    follow('video', video);
  }

  function showMemory(memoryReference: string): Thenable<unknown> {
    const sessionId = sessions.current?.session.id;
    return commands.executeCommand('workbench.debug.viewlet.action.viewMemory', {
      sessionId,
      variable: { memoryReference },
    });
  }

  const onceRun = (command: string, show: () => unknown) =>
    commands.registerCommand(command, () => (sessions.current ? show() : sayNothingHasRun()));

  return vscode.Disposable.from(
    sessions.onDidLaunch(() => commands.executeCommand('setContext', 'geneve.hasRun', true)),
    window.registerWebviewViewProvider('geneve.calls', {
      resolveWebviewView: (view) => follow('calls', view, showLine),
    }),
    window.registerWebviewViewProvider('geneve.memory', {
      resolveWebviewView: (view) => follow('memory', view, showMemory),
    }),
    closeAfterReload('geneve.video'),
    onceRun('geneve.showCalls', () => commands.executeCommand('geneve.calls.focus')),
    onceRun('geneve.showMemoryMap', () => commands.executeCommand('geneve.memory.focus')),
    onceRun('geneve.showVideo', showVideo),
  );
}

async function showLine(at: Line): Promise<void> {
  const { window } = vscode;
  const uri = vscode.Uri.file(at.file);
  const editor = window.visibleTextEditors.find(({ document }) => document.uri.fsPath === uri.fsPath);
  const selection = startOf(at);
  try {
    await window.showTextDocument(uri, { selection, viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One });
  } catch {
    showError('The source of that call can no longer be opened.');
  }
}
