import * as vscode from 'vscode';

/**
 * Loads dist/webview/NAME.js and its styles into a webview. The page itself is empty and may load nothing else, and
 * the script builds it from elements, so no program's text is ever read as markup.
 */
export function loadPage(webview: vscode.Webview, context: vscode.ExtensionContext, name: string): void {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'dist', 'webview');
  const uri = (file: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, file)).toString();
  const own = webview.cspSource;
  webview.options = { enableScripts: true, localResourceRoots: [folder] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${own}; style-src ${own}; font-src ${own}">
    <link rel="stylesheet" href="${uri(`${name}.css`)}">
  </head>
  <body><script src="${uri(`${name}.js`)}"></script></body>
</html>`;
}
