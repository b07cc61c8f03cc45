import * as vscode from 'vscode';
import { showBuildProblems } from './buildProblems';
import { startLanguageClient } from './languageClient';
import { configurationFor, LaunchConfigurations } from './launchConfigurations';
import { showScreens } from './screen/screens';
import { DEBUG_TYPE, Sessions } from './sessions';
import { showTools } from './tools/tools';
import { showInspectors } from './views/inspectors';

let sessions: Sessions | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const { commands, debug, languages, window, workspace } = vscode;
  const start =
    (noDebug: boolean) =>
    (file = window.activeTextEditor?.document.uri) =>
      file && debug.startDebugging(workspace.getWorkspaceFolder(file), configurationFor(file), { noDebug });

  sessions = new Sessions(context);
  context.subscriptions.push(
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, sessions),
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, new LaunchConfigurations()),
    showBuildProblems(),
    showScreens(context, sessions),
    showInspectors(context, sessions),
    showTools(context, sessions),
    commands.registerCommand('geneve.debugFile', start(false)),
    commands.registerCommand('geneve.runFile', start(true)),
    commands.registerTextEditorCommand('geneve.useAssemblyLanguage', ({ document }) => {
      void languages.setTextDocumentLanguage(document, 'geneve-asm');
    }),
  );
  startLanguageClient(context);
}

export async function deactivate(): Promise<void> {
  await sessions?.end();
}
