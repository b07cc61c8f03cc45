import * as vscode from 'vscode';
import { closeTabs } from '../tabs';
import { DEBUG_TYPE } from './sessions';

/** Only a session can give the steps of a call, or a disassembly. Left open, they would be what the next F5 is about. */
export function closeAdapterSources(): vscode.Disposable {
  return vscode.debug.onDidTerminateDebugSession(async ({ type, id }) => {
    if (type === DEBUG_TYPE) await closeTabs((tab) => isTextOf(id, tab) || isDisassembly(tab));
  });
}

function isTextOf(sessionId: string, { input }: vscode.Tab): boolean {
  return input instanceof vscode.TabInputText && input.uri.scheme === 'debug' && input.uri.query.includes(sessionId);
}

/** An extension can tell it only by its label, so it stays open where VS Code does not speak English. */
function isDisassembly({ input, label }: vscode.Tab): boolean {
  return input === undefined && label === 'Disassembly';
}
