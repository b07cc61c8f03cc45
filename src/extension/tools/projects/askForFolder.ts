import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import * as vscode from 'vscode';

/** One that every system can hold. */
const FOLDER_NAME = /^[^\\/:*?"<>|\p{Cc}]*[^\\/:*?"<>|\p{Cc}. ]$/u;

/** The path of a folder that is new or empty. */
export async function askForFolder(title: string, near: string, suggested: string): Promise<string | undefined> {
  const { window } = vscode;
  const chosen = await window.showOpenDialog({
    title: `${title}: where its folder goes`,
    openLabel: 'Select',
    defaultUri: vscode.Uri.file(near),
    canSelectFiles: false,
    canSelectFolders: true,
  });
  const parent = chosen?.at(0)?.fsPath;
  if (parent === undefined) return undefined;
  const name = await window.showInputBox({
    title,
    prompt: 'The name of its folder.',
    value: suggested,
    ignoreFocusOut: true,
    validateInput: (typed) => objectionTo(parent, typed),
  });
  return name === undefined ? undefined : join(parent, name);
}

async function objectionTo(parent: string, name: string): Promise<string | undefined> {
  if (!FOLDER_NAME.test(name)) return 'Give a name without \\ / : * ? " < > | that does not end in a dot or a blank.';
  return (await isFree(join(parent, name))) ? undefined : 'That is there already, and is not an empty folder.';
}

async function isFree(folder: string): Promise<boolean> {
  try {
    return (await readdir(folder)).length === 0;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT';
  }
}
