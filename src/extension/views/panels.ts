import * as vscode from 'vscode';

export function sayNothingHasRun(): void {
  void vscode.window.showInformationMessage('No program has run yet. Open a source and press F5.');
}

/**
 * Moving one of two panels out of their group would otherwise load both pages at once, and VS Code 1.100 in a browser
 * then often leaves one blank.
 */
export const KEEP_PAGE: vscode.WebviewPanelOptions = { retainContextWhenHidden: true };

/** Where a screen is, if there is one, so that the editors are not split yet again. */
export function besideSource(): vscode.ViewColumn {
  const isOurs = ({ input }: vscode.Tab) =>
    input instanceof vscode.TabInputWebview && input.viewType.includes('geneve.');
  const others = vscode.window.tabGroups.all.slice(1);
  const group = others.find(({ tabs }) => tabs.some(isOurs)) ?? others.find(({ tabs }) => tabs.length === 0);
  return group?.viewColumn ?? vscode.ViewColumn.Beside;
}

/**
 * A screen's group locks itself, so that sources do not open over it. As the last group, it would stay when its tabs
 * are closed, and take half the window from whatever is opened next.
 */
export function unlockLastGroup(): vscode.Disposable {
  const { tabGroups } = vscode.window;
  const unlockIfEmpty = () => {
    const isEmpty = tabGroups.all.length === 1 && tabGroups.activeTabGroup.tabs.length === 0;
    if (isEmpty) void vscode.commands.executeCommand('workbench.action.unlockEditorGroup');
  };
  return vscode.Disposable.from(
    tabGroups.onDidChangeTabs(unlockIfEmpty),
    tabGroups.onDidChangeTabGroups(unlockIfEmpty),
  );
}

/** No program outlives the window. Left to itself, the editor would keep the panel's place as an empty group. */
export function closeAfterReload(viewType: string): vscode.Disposable {
  return vscode.window.registerWebviewPanelSerializer(viewType, {
    deserializeWebviewPanel: (panel) => Promise.resolve(void panel.dispose()),
  });
}
