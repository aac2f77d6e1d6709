import { Uri, type Webview } from 'vscode';

/** Loads the panel's page, which may run one script and one style sheet of ours, and fetch nothing. */
export function loadPage(webview: Webview, extension: Uri): void {
  const scripts = Uri.joinPath(extension, 'dist');
  const styles = Uri.joinPath(extension, 'media');
  const nonce = crypto.randomUUID();
  // A drawing becomes an image, from its own text, on its way into a PNG file.
  const policy = `default-src 'none'; img-src data:; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;

  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [scripts, styles] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <link rel="stylesheet" href="${webview.asWebviewUri(Uri.joinPath(styles, 'panel.css'))}" />
    <title>Prob chart</title>
  </head>
  <body>
    <script nonce="${nonce}" src="${webview.asWebviewUri(Uri.joinPath(scripts, 'webview.js'))}"></script>
  </body>
</html>`;
}
