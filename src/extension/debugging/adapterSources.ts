import * as vscode from 'vscode';
import { closeTabs } from '../tabs';
import { DEBUG_TYPE } from './sessions';

/** The steps of a call are a text that only its session can give. Left open, it would be what the next F5 is about. */
export function closeAdapterSources(): vscode.Disposable {
  return vscode.debug.onDidTerminateDebugSession(async ({ type, id }) => {
    if (type !== DEBUG_TYPE) return;
    await closeTabs(
      (input) => input instanceof vscode.TabInputText && input.uri.scheme === 'debug' && input.uri.query.includes(id),
    );
  });
}
