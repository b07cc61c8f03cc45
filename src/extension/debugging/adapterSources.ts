import * as vscode from 'vscode';
import { DEBUG_TYPE } from './sessions';

/** The steps of a call are a text that only its session can give. Left open, it would be what the next F5 is about. */
export function closeAdapterSources(): vscode.Disposable {
  const { debug, window } = vscode;
  return debug.onDidTerminateDebugSession(async ({ type, id }) => {
    if (type !== DEBUG_TYPE) return;
    const isOfSession = ({ input }: vscode.Tab) =>
      input instanceof vscode.TabInputText && input.uri.scheme === 'debug' && input.uri.query.includes(id);
    await window.tabGroups.close(window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isOfSession)));
  });
}
