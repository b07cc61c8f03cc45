import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { assemblySettingsFor } from '../../sources/settings';
import type { JobThread } from '../jobThread';

const TEST_FILES = '**/*.[tT][eE][sS][tT].[aA]99';

/** Keeps the Testing view's tree: an item for each *.test.a99 as it is saved, and under it one for each test. */
export class TestTree implements vscode.Disposable {
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly controller: vscode.TestController,
    private readonly jobs: JobThread,
  ) {
    const { workspace } = vscode;
    const watcher = workspace.createFileSystemWatcher(TEST_FILES);
    // A folder that goes or is renamed is one event, which names none of its files.
    const deletions = workspace.createFileSystemWatcher('**', true, true);
    const update = (uri: vscode.Uri) => void this.update(uri);
    const updateDocument = (document: vscode.TextDocument) => {
      if (vscode.languages.match({ pattern: TEST_FILES }, document)) update(document.uri);
    };
    this.listeners = vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(update),
      watcher.onDidChange(update),
      deletions,
      deletions.onDidDelete((uri) => this.deleted(uri)),
      workspace.onDidOpenTextDocument(updateDocument),
      workspace.onDidSaveTextDocument(updateDocument),
      workspace.onDidChangeWorkspaceFolders(() => this.refresh()),
      workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('geneve') && this.refresh()),
    );
    workspace.textDocuments.forEach(updateDocument);
    controller.refreshHandler = () => this.refresh();
    controller.resolveHandler = () => this.refresh();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  /** Reads a file's tests anew, and gives its item. */
  async update(uri: vscode.Uri): Promise<vscode.TestItem | undefined> {
    if (uri.scheme !== 'file' || !existsSync(uri.fsPath)) return undefined;
    const { controller } = this;
    const id = uri.toString();
    const tests = await this.jobs.do('findTests', uri.fsPath, assemblySettingsFor(uri)).catch(() => []);
    const file =
      controller.items.get(id) ?? controller.createTestItem(id, vscode.workspace.asRelativePath(uri, false), uri);
    controller.items.add(file);
    file.children.replace(
      tests.map(({ name, line }) => {
        const test = file.children.get(name) ?? controller.createTestItem(name, name, uri);
        test.range = new vscode.Range(line - 1, 0, line - 1, name.length);
        return test;
      }),
    );
    return file;
  }

  private async deleted(uri: vscode.Uri): Promise<void> {
    const { items } = this.controller;
    const gone = [...items].map(([id]) => id).filter((id) => `${id}/`.startsWith(`${uri.toString()}/`));
    for (const id of gone) items.delete(id);
    if (gone.length > 0) await this.refresh();
  }

  private async refresh(): Promise<void> {
    const found = await vscode.workspace.findFiles(TEST_FILES, '**/node_modules/**');
    const open = vscode.workspace.textDocuments.map(({ uri }) => uri);
    const kept = new Set([...found, ...open].map((uri) => uri.toString()));
    for (const [id] of [...this.controller.items]) if (!kept.has(id)) this.controller.items.delete(id);
    await Promise.all(found.map((uri) => this.update(uri)));
  }
}
