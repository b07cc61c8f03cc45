import * as vscode from 'vscode';
import { showError } from './notifications';

/** A command whose failure is shown as its own message, wherever the command was started from. */
export function reportingCommand<Given extends unknown[]>(
  id: string,
  action: (...given: Given) => Thenable<unknown>,
): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...given: Given) => {
    try {
      await action(...given);
    } catch (error) {
      showError(error);
    }
  });
}
