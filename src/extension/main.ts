import type * as vscode from 'vscode';
import { closeAdapterSources } from './debugging/adapterSources';
import { showBuildProblems } from './debugging/buildProblems';
import { provideHoverExpressions } from './debugging/hoverExpressions';
import { offerLaunching } from './debugging/launchConfigurations';
import { Sessions } from './debugging/sessions';
import { serveLanguage } from './sources/languageClient';
import { showTools } from './tools/tools';
import { showInspectors } from './views/inspectors';
import { showScreens } from './views/screen/screens';

let sessions: Sessions | undefined;

export function activate(context: vscode.ExtensionContext): void {
  sessions = new Sessions(context);
  context.subscriptions.push(
    offerLaunching(),
    provideHoverExpressions(),
    showBuildProblems(),
    closeAdapterSources(),
    showScreens(context, sessions),
    showInspectors(context, sessions),
    showTools(context, sessions),
    serveLanguage(context),
  );
}

export async function deactivate(): Promise<void> {
  await sessions?.end();
}
