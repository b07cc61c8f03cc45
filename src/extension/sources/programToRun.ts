import * as vscode from 'vscode';
import { fileChoice } from '../fileChoice';
import { mainFilesOf } from './languageClient';
import { LANGUAGES } from './languages';

/**
 * The main file of the source that a command was given, or else of the one that the user is working on. Undefined if
 * there are several and the user takes none.
 */
export async function programToRun(given?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const source = given ?? currentSource()?.uri;
  if (!source) throw new Error('Open an assembly source first.');
  if (source.scheme !== 'file') throw new Error('This source is in no ordinary folder. Save it in one to run it.');
  const mains = await mainFilesOf(source);
  return mains.length === 1 ? mains[0] : chooseProgram([...mains, source]);
}

async function chooseProgram(files: vscode.Uri[]): Promise<vscode.Uri | undefined> {
  const placeHolder = 'Several programs copy this file. Which is to run?';
  return (await vscode.window.showQuickPick(files.map(fileChoice), { placeHolder }))?.uri;
}

/** The focus may be on the screen or on a program's output, and the walkthrough may cover the source. */
function currentSource(): vscode.TextDocument | undefined {
  const { window, workspace } = vscode;
  const inSight = [window.activeTextEditor, ...window.visibleTextEditors].flatMap((editor) => editor?.document ?? []);
  return (
    inSight.find(isAssembly) ??
    inSight.find(({ uri }) => uri.scheme === 'file') ??
    workspace.textDocuments.findLast((document) => isAssembly(document) && document.uri.scheme === 'file')
  );
}

function isAssembly({ languageId }: vscode.TextDocument): boolean {
  return LANGUAGES.includes(languageId);
}
