import * as vscode from 'vscode';
import { messageOf } from '../../debugger/messageOf';
import { plain } from './jobThread';

/** A command whose failure is shown as its own message, wherever the command was started from. */
export function reportingCommand<Given extends unknown[]>(
  id: string,
  action: (...given: Given) => Thenable<unknown>,
): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...given: Given) => {
    try {
      await action(...given);
    } catch (error) {
      void vscode.window.showErrorMessage(plain(messageOf(error)));
    }
  });
}
