import { Uri, ViewColumn, window, type WebviewPanel } from 'vscode';

/** Opens src/webview/PAGE beside the editor. It may load its own script and style sheet, and nothing else. */
export function openPanel(extension: Uri, page: string, title: string): WebviewPanel {
  const folder = Uri.joinPath(extension, 'out', 'webview');
  const options = { enableScripts: true, localResourceRoots: [folder], retainContextWhenHidden: true };
  const panel = window.createWebviewPanel(`lmu.${page}`, title, ViewColumn.Beside, options);
  const { webview } = panel;
  const asset = (type: string): string => webview.asWebviewUri(Uri.joinPath(folder, `${page}.${type}`)).toString();
  const nonce = crypto.randomUUID();
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
    // A worker must share the page's origin, which the extension's files do not. So a script carries its workers as text.
    'worker-src blob:',
  ].join('; ');
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="UTF-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>lmu</title>
<link rel="stylesheet" href="${asset('css')}">
</head>
<body><div id="page"></div><script nonce="${nonce}" src="${asset('js')}"></script></body>
</html>`;
  return panel;
}
