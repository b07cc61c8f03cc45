import * as vscode from 'vscode';
import { showBuildProblems } from './buildProblems';
import { provideHoverExpressions } from './hoverExpressions';
import { startLanguageClient } from './languageClient';
import { LaunchConfigurations, startFile } from './launchConfigurations';
import { showScreens } from './screen/screens';
import { DEBUG_TYPE, Sessions } from './sessions';
import { showTools } from './tools/tools';
import { showInspectors } from './views/inspectors';

let sessions: Sessions | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const { commands, debug, languages } = vscode;
  sessions = new Sessions(context);
  context.subscriptions.push(
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, sessions),
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, new LaunchConfigurations()),
    provideHoverExpressions(),
    showBuildProblems(),
    showScreens(context, sessions),
    showInspectors(context, sessions),
    showTools(context, sessions),
    commands.registerCommand('geneve.debugFile', (file?: vscode.Uri) => startFile(false, file)),
    commands.registerCommand('geneve.runFile', (file?: vscode.Uri) => startFile(true, file)),
    commands.registerTextEditorCommand('geneve.useAssemblyLanguage', ({ document }) => {
      void languages.setTextDocumentLanguage(document, 'geneve-asm');
    }),
  );
  startLanguageClient(context);
}

export async function deactivate(): Promise<void> {
  await sessions?.end();
}
