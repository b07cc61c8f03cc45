import * as vscode from 'vscode';
import type { Sessions } from '../sessions';
import { ScreenPanel } from './screenPanel';

/** Gives each program a screen as it is launched. */
export function showScreens(context: vscode.ExtensionContext, sessions: Sessions): vscode.Disposable {
  const screens: ScreenPanel[] = [];
  return vscode.Disposable.from(
    sessions.onDidLaunch((adapter) => {
      const screen = screens.find((each) => !each.adapter) ?? new ScreenPanel(context);
      if (!screens.includes(screen)) screens.push(screen);
      screen.attach(adapter);
    }),
    vscode.commands.registerCommand('geneve.showScreen', () => {
      const active = screens.find(({ adapter }) => adapter?.session.id === vscode.debug.activeDebugSession?.id);
      const screen = active ?? screens.at(0);
      if (screen) screen.reveal();
      else
        void vscode.window.showInformationMessage('The screen opens when a program runs. Open a source and press F5.');
    }),
  );
}
