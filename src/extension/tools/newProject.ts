import { existsSync } from 'node:fs';
import { cp, readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import * as vscode from 'vscode';
import { reportingCommand } from './reportingCommand';

const MAIN = 'main.a99';
/** The project that has just been made, for the window that opens it. */
const JUST_MADE = 'geneve.newProject';
/** One that every system can hold. */
const FOLDER_NAME = /^[^\\/:*?"<>|\p{Cc}]*[^\\/:*?"<>|\p{Cc}. ]$/u;

/** "Geneve: New Project" copies templates/project into a new folder, and opens it. */
export function offerNewProject(context: vscode.ExtensionContext): vscode.Disposable {
  const { commands, window, workspace } = vscode;
  const here = workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri.fsPath;

  async function create(): Promise<void> {
    const folder = await askForFolder(here ? dirname(here) : homedir());
    if (folder === undefined) return;
    await cp(context.asAbsolutePath('templates/project'), folder, { recursive: true, force: false });
    if (folder === here) return showMain(folder);
    await context.globalState.update(JUST_MADE, folder);
    await commands.executeCommand('vscode.openFolder', vscode.Uri.file(folder), { forceNewWindow: here !== undefined });
  }

  async function showMain(folder: string): Promise<void> {
    await context.globalState.update(JUST_MADE, undefined);
    await window.showTextDocument(vscode.Uri.file(join(folder, MAIN)), { preview: false });
  }

  if (here !== undefined && context.globalState.get(JUST_MADE) === here) void showMain(here);
  return reportingCommand('geneve.newProject', create);
}

async function askForFolder(near: string): Promise<string | undefined> {
  const { window } = vscode;
  const title = 'New Geneve Project';
  const [parent] =
    (await window.showOpenDialog({
      title: `${title}: where its folder goes`,
      openLabel: 'Select',
      defaultUri: vscode.Uri.file(near),
      canSelectFiles: false,
      canSelectFolders: true,
    })) ?? [];
  if (!parent) return undefined;
  const name = await window.showInputBox({
    title,
    prompt: 'The name of its folder.',
    value: 'hello-geneve',
    ignoreFocusOut: true,
    validateInput: (typed) => objectionTo(parent.fsPath, typed),
  });
  return name === undefined ? undefined : join(parent.fsPath, name);
}

async function objectionTo(parent: string, name: string): Promise<string | undefined> {
  if (!FOLDER_NAME.test(name)) return 'Give a name without \\ / : * ? " < > | that does not end in a dot or a blank.';
  const folder = join(parent, name);
  const isFree =
    !existsSync(folder) ||
    (await readdir(folder).then(
      ({ length }) => length === 0,
      () => false,
    ));
  return isFree ? undefined : 'That is there already, and is not an empty folder.';
}
