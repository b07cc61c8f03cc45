import * as vscode from 'vscode';
import type { ScreenMessages } from '../../../host/views/screen/messages';
import type { Sessions } from '../../debugging/sessions';
import type { WorkerAdapter } from '../../debugging/workerAdapter';
import { closeAfterReload, sayNothingHasRun, unlockLastGroup } from '../panels';
import { isMuted, SCREEN_ACTIONS } from './screenActions';
import { ScreenPanel } from './screenPanel';

/** Gives each program a screen as it is launched. */
export function showScreens(context: vscode.ExtensionContext, sessions: Sessions): vscode.Disposable {
  let screens: ScreenPanel[] = [];

  function launched(adapter: WorkerAdapter): void {
    const screen =
      screens.find((each) => each.adapter === adapter) ??
      screens.find((each) => each.adapter.ended) ??
      new ScreenPanel(context, adapter, answer);
    const others = screens.filter((each) => each !== screen);
    for (const other of others) if (other.adapter.ended) other.close();
    screens = [...others.filter((other) => !other.adapter.ended), screen];
    screen.attach(adapter, { muted: isMuted() });
    screen.reveal(false);
  }

  function register(command: string, action: (screen: ScreenPanel) => unknown): vscode.Disposable {
    return vscode.commands.registerCommand(command, () => {
      const current = screens.find(({ adapter }) => adapter === sessions.current);
      const screen = screens.find(({ active }) => active) ?? current;
      return screen ? action(screen) : sayNothingHasRun();
    });
  }

  return vscode.Disposable.from(
    sessions.onDidLaunch(launched),
    closeAfterReload('geneve.screen'),
    unlockLastGroup(),
    register('geneve.showScreen', (screen) => screen.reveal(true)),
    ...Object.entries(SCREEN_ACTIONS).map(([name, action]) => register(`geneve.screen.${name}`, action)),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('geneve.mute')) for (const screen of screens) screen.choose({ muted: isMuted() });
    }),
  );
}

function answer(screen: ScreenPanel, request: ScreenMessages['request']): unknown {
  return request === 'leave' ? focusSource() : SCREEN_ACTIONS[request](screen);
}

function focusSource(): Thenable<unknown> {
  const editor = vscode.window.visibleTextEditors.find(({ viewColumn }) => viewColumn !== undefined);
  if (!editor) return vscode.commands.executeCommand('workbench.action.focusSideBar');
  return vscode.window.showTextDocument(editor.document, editor.viewColumn);
}
