import { basename, dirname, resolve } from 'node:path';
import * as vscode from 'vscode';
import { showError } from '../notifications';
import { reportingCommand } from '../reportingCommand';
import { programToRun } from '../sources/programToRun';
import { assemblySettingsFor } from '../sources/settings';
import { DEBUG_TYPE } from './sessions';

/** Makes F5 and the editor's Run and Debug buttons work without a launch.json. */
export function offerLaunching(): vscode.Disposable {
  const start = (noDebug: boolean) => async (given?: vscode.Uri) => {
    const program = await programToRun(given);
    return program !== undefined && launch(program, {}, { noDebug });
  };
  return vscode.Disposable.from(
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      resolveDebugConfiguration: (_, given) => withProgram(given),
      resolveDebugConfigurationWithSubstitutedVariables: withDefaults,
    }),
    reportingCommand('geneve.debugFile', start(false)),
    reportingCommand('geneve.runFile', start(true)),
  );
}

/** Gives false if the program could not be started, of which the user has then been told. */
export function launch(
  program: vscode.Uri,
  attributes: Partial<vscode.DebugConfiguration>,
  options: vscode.DebugSessionOptions,
): Thenable<boolean> {
  const folder = vscode.workspace.getWorkspaceFolder(program);
  return vscode.debug.startDebugging(folder, { ...configurationFor(program), ...attributes }, options);
}

function configurationFor({ fsPath }: vscode.Uri): vscode.DebugConfiguration {
  return { type: DEBUG_TYPE, request: 'launch', name: basename(fsPath), program: fsPath };
}

async function withProgram(given: vscode.DebugConfiguration): Promise<vscode.DebugConfiguration | undefined> {
  if ([given.program, given.os, given.command].some((attribute) => attribute !== undefined)) return given;
  try {
    const program = await programToRun();
    return program && { ...configurationFor(program), ...given };
  } catch (error) {
    showError(error);
    return undefined;
  }
}

/** Makes `cwd` absolute, since the adapter knows no workspace, and fills in what the settings say. */
function withDefaults(
  folder: vscode.WorkspaceFolder | undefined,
  given: vscode.DebugConfiguration,
): vscode.DebugConfiguration {
  const program = textOf([given.program].flat().at(0));
  const home = (folder ?? vscode.workspace.workspaceFolders?.at(0))?.uri.fsPath ?? dirname(program);
  const cwd = resolve(home, textOf(given.cwd));
  return { ...assemblySettingsFor(vscode.Uri.file(resolve(cwd, program))), ...given, cwd };
}

/** A launch.json can hold anything. */
function textOf(attribute: unknown): string {
  return typeof attribute === 'string' ? attribute : '';
}
