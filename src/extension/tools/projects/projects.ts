import { cp } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import * as vscode from 'vscode';
import { reportingCommand } from '../../reportingCommand';
import { hostFolder } from '../hostFolder';
import { askForFolder } from './askForFolder';

interface Template {
  title: string;
  /** In the extension. */
  source: string;
  suggestedName: string;
  firstFile: string;
}

const NEW_PROJECT: Template = {
  title: 'New Geneve Project',
  source: 'templates/project',
  suggestedName: 'hello-geneve',
  firstFile: 'main.a99',
};

const EXAMPLES: Template = {
  title: 'A Copy of the Geneve Examples',
  source: 'examples',
  suggestedName: 'geneve-examples',
  firstFile: 'hello.a99',
};

/** The first file of the folder that has just been made, for the window that opens that folder. */
const FILE_TO_SHOW = 'geneve.fileToShow';

/** Commands that copy a template into a new folder, and open it. */
export function offerProjects(context: vscode.ExtensionContext): vscode.Disposable {
  const { commands, window } = vscode;
  const here = hostFolder();

  async function create({ title, source, suggestedName, firstFile }: Template): Promise<void> {
    const folder = await askForFolder(title, here ? dirname(here) : homedir(), suggestedName);
    if (folder === undefined) return;
    await cp(context.asAbsolutePath(source), folder, { recursive: true, force: false });
    await context.globalState.update(FILE_TO_SHOW, join(folder, firstFile));
    if (folder === here) return showFirstFile();
    await commands.executeCommand('vscode.openFolder', vscode.Uri.file(folder), { forceNewWindow: here !== undefined });
  }

  async function showFirstFile(): Promise<void> {
    const file = context.globalState.get<string>(FILE_TO_SHOW);
    if (file === undefined || dirname(file) !== here) return;
    await context.globalState.update(FILE_TO_SHOW, undefined);
    await window.showTextDocument(vscode.Uri.file(file), { preview: false });
  }

  void showFirstFile();
  return vscode.Disposable.from(
    reportingCommand('geneve.newProject', () => create(NEW_PROJECT)),
    reportingCommand('geneve.copyExamples', () => create(EXAMPLES)),
  );
}
