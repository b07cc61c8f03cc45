import * as vscode from 'vscode';

/** In all groups, by what they show. */
export function closeTabs(which: (input: unknown) => boolean): Thenable<boolean> {
  const { tabGroups } = vscode.window;
  return tabGroups.close(tabGroups.all.flatMap(({ tabs }) => tabs.filter(({ input }) => which(input))));
}
