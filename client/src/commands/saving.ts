// Everything that writes a result to a file. The user always chooses where.
import { commands, env, ProgressLocation, Uri, window, workspace } from 'vscode';
import { type LineParams, SETTINGS_SECTION } from '../../../server/src/protocol';
import type { LanguageServer, Outlets } from '../../panel/host';
import { fileNameOf, saveResultFile, stemOf } from '../../panel/sharing';
import { cursorLine } from '../editors';
import { inform, plain, showStatus } from '../notices';

const EXPORT_EXTENSIONS = { markdown: '.md', html: '.html' };

/** An export that takes longer says what it is waiting for. */
const PATIENCE_MILLISECONDS = 500;

/** The server, with VS Code's clipboard and its dialog for saving. */
export function sharerOf(server: LanguageServer): LanguageServer & Outlets {
  return {
    request: (method, params) => server.request(method, params),
    async copy(text, notice) {
      await env.clipboard.writeText(text);
      showStatus(notice);
    },
    async save(uri, fileName, content) {
      const file = await chooseFile(uri, fileName);
      if (!file) return;
      await write(file, content);
      void offerToOpen(file);
    },
  };
}

export async function exportWorksheet(server: LanguageServer, format: 'markdown' | 'html'): Promise<void> {
  const { uri } = cursorLine();
  const file = await chooseFile(uri, stemOf(uri) + EXPORT_EXTENSIONS[format]);
  if (!file) return;
  const rows = workspace.getConfiguration(SETTINGS_SECTION).get<number | null>('exportRows') ?? undefined;
  const exporting =
    format === 'html'
      ? server.request('prob/export', { uri, rows, format }).then((text) => ({ text, figures: [] }))
      : server.request('prob/exportWithFigures', { uri, rows, stem: stemOf(file.toString()) });
  const exported = await whileSayingWhy(exporting, () => reasonForWaiting(server, uri));
  if (!exported) return;
  for (const { name, content } of exported.figures) await write(Uri.joinPath(file, '..', name), content);
  await write(file, exported.text);
  const count = exported.figures.length;
  void offerToOpen(file, count > 0 ? `, and ${count} chart${count > 1 ? 's' : ''} beside it` : '');
}

/** Asks which of the result's files is meant. */
export async function saveAttachment(server: LanguageServer, target: LineParams): Promise<void> {
  const names = (await server.request('prob/detail', target))?.attachments ?? [];
  if (names.length === 0) {
    throw new Error(`Line ${target.line + 1} gives no file to save. A line with --formula does.`);
  }
  const items = names.map((name) => ({ label: plain(name), name }));
  const chosen =
    items.length === 1 ? items[0] : await window.showQuickPick(items, { title: 'Save the result as' });
  if (chosen) await saveResultFile(sharerOf(server), target, chosen.name);
}

/** Gives nothing if the user cancels. */
async function whileSayingWhy<Result>(
  work: Promise<Result>,
  reason: () => Promise<string>,
): Promise<Result | undefined> {
  const pause = new Promise<undefined>((resolve) =>
    setTimeout(() => resolve(undefined), PATIENCE_MILLISECONDS),
  );
  const quick = await Promise.race([work, pause]);
  if (quick) return quick;
  const options = { location: ProgressLocation.Notification, title: 'Export', cancellable: true };
  return window.withProgress(options, (progress, cancel) => {
    // The export itself reports any failure.
    reason().then(
      (message) => progress.report({ message }),
      () => undefined,
    );
    return Promise.race([
      work,
      new Promise<undefined>((resolve) => cancel.onCancellationRequested(() => resolve(undefined))),
    ]);
  });
}

async function reasonForWaiting(server: LanguageServer, uri: string): Promise<string> {
  const running = (await server.request('prob/overview', { uri })).find(({ status }) => status === 'running');
  if (!running) return 'Waiting for the results and their charts.';
  return `Waiting for line ${running.range.start.line + 1}, which is still running. Stop it to export the rest now.`;
}

function chooseFile(worksheet: string, fileName: string): Thenable<Uri | undefined> {
  const uri = Uri.parse(worksheet);
  const folder = uri.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(uri, '..');
  const extension = /\.(\w+)$/.exec(fileName)?.[1];
  // Without a folder there is no way to propose a name, but the filter still gives the file its extension.
  return window.showSaveDialog(
    folder
      ? { defaultUri: Uri.joinPath(folder, fileName) }
      : { filters: extension ? { [extension]: [extension] } : {} },
  );
}

function write(file: Uri, content: string | Uint8Array): Thenable<void> {
  return workspace.fs.writeFile(
    file,
    typeof content === 'string' ? new TextEncoder().encode(content) : content,
  );
}

async function offerToOpen(file: Uri, more = ''): Promise<void> {
  if (!(await inform(`Saved ${fileNameOf(file.toString())}${more}.`, 'Open'))) return;
  // A browser can show the page only if the file is on the user's own machine.
  const isLocalPage = file.path.endsWith('.html') && file.scheme === 'file' && env.remoteName === undefined;
  if (!isLocalPage) await commands.executeCommand('vscode.open', file);
  // `openExternal` percent-encodes the path, which Windows then cannot find. The file manager can.
  else if (/[^ -~]/.test(file.path)) await commands.executeCommand('revealFileInOS', file);
  else await env.openExternal(file);
}
