import * as vscode from 'vscode';

/** In all groups. */
export function closeTabs(which: (tab: vscode.Tab) => boolean): Thenable<boolean> {
  const { tabGroups } = vscode.window;
  return tabGroups.close(tabGroups.all.flatMap(({ tabs }) => tabs.filter(which)));
}
