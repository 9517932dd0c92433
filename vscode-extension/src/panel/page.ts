/** The panel's empty page. Its content arrives later as data, and is never part of this markup. */

import * as vscode from "vscode";

/** Load the page into a webview, which may then run and style itself only with the extension's own files. */
export function loadPage(webview: vscode.Webview, extension: vscode.Uri): void {
  const folder = vscode.Uri.joinPath(extension, "dist");
  const file = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const own = webview.cspSource;
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; script-src ${own}; style-src ${own}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Derivation</title>
    <link rel="stylesheet" href="${file("panel.css")}">
    <script type="module" src="${file("panel.js")}"></script>
  </head>
  <body></body>
</html>`;
}
