// The ways to a first worksheet: a new one, one on the user's data, or a copy of an example.
import {
  commands,
  Position,
  Range,
  Selection,
  Uri,
  window,
  workspace,
  type CompletionList,
  type ExtensionContext,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import { Commands, LANGUAGE_ID, type ResultDetail } from '../../../server/src/protocol';
import { inform } from '../notices';
import { EXAMPLE_DATA, EXAMPLES } from '../platform/examples';
import type { Server } from '../server';

const STARTER = `# Worksheet
# Each line shows its result as you type.
# Hover for the working. Click a result for its chart.
X ~ B(20, 0.5)
P(X > 6)
`;

const DATA_FILES = {
  'Data files': ['csv', 'tsv', 'tab', 'txt', 'dat', 'json', 'jsonl', 'ndjson', 'xlsx', 'xlsm'],
  'All files': ['*'],
};
const PLOT = 'plot data.';
const PAUSE_MILLISECONDS = 50;

/** It is given its place at once. VS Code would propose the folder of the last file, which may be an example's. */
export async function newWorksheet(): Promise<void> {
  const folder = workspace.workspaceFolders?.at(0)?.uri;
  const document =
    folder?.scheme === 'file'
      ? await workspace.openTextDocument(
          (await unusedWorksheet(folder, 'worksheet')).with({ scheme: 'untitled' }),
        )
      : await workspace.openTextDocument({ language: LANGUAGE_ID });
  const editor = await window.showTextDocument(document);
  await editor.edit((edit) => edit.insert(new Position(0, 0), STARTER));
  moveCursor(editor, document.lineAt(document.lineCount - 1).range.end);
}

/** Makes a worksheet beside a data file that charts one of its columns, or else says what is wrong with the file. */
export async function chartDataFile(clicked: Uri | undefined, server: Server): Promise<void> {
  const data = clicked ?? (await chooseDataFile());
  if (!data) return;

  const file = data.path.slice(data.path.lastIndexOf('/') + 1);
  const worksheet = await unusedWorksheet(Uri.joinPath(data, '..'), file.replace(/(?<=.)\.[^.]*$/, ''));
  await workspace.fs.writeFile(worksheet, new TextEncoder().encode(`data = read(${JSON.stringify(file)})\n`));
  const document = await workspace.openTextDocument(worksheet);
  const table = await resultOn(document, 0, server);
  if (table?.status !== 'done') {
    await workspace.fs.delete(worksheet);
    throw new Error(table?.text ?? `${file} could not be read.`);
  }

  const editor = await window.showTextDocument(document, { preview: false });
  const hasChart = await plotColumn(editor, server);
  await document.save();
  await commands.executeCommand(Commands.showResult, worksheet.toString(), hasChart ? 1 : 0);
  if (!hasChart) void inform(`${file} has no column of numbers to chart, so its table is shown.`);
}

/** Plots the column that completion offers first, and leaves the cursor where another can be chosen. */
async function plotColumn(editor: TextEditor, server: Server): Promise<boolean> {
  const { document } = editor;
  const write = (text: string) => editor.edit((edit) => edit.replace(new Range(1, 0, 2, 0), text));
  await write(PLOT);
  const { items } = await commands.executeCommand<CompletionList>(
    'vscode.executeCompletionItemProvider',
    document.uri,
    new Position(1, PLOT.length),
  );
  const column = items
    .toSorted((a, b) => (a.sortText ?? '').localeCompare(b.sortText ?? ''))
    .at(0)?.insertText;
  if (typeof column === 'string') {
    const isQuoted = column.startsWith('[');
    await write(`${isQuoted ? PLOT.slice(0, -1) : PLOT}${column}\n`);
    moveCursor(editor, new Position(1, PLOT.length + (isQuoted ? 1 : 0)));
    if ((await resultOn(document, 1, server))?.charts.length) return true;
  }
  await write('');
  moveCursor(editor, new Position(0, 0));
  return false;
}

/** Waits until a line has its result, or has failed or been stopped. */
async function resultOn(
  document: TextDocument,
  line: number,
  server: Server,
): Promise<ResultDetail | undefined> {
  while (!document.isClosed) {
    const detail = await server.request('prob/detail', { uri: document.uri.toString(), line });
    const isSettled = detail?.status !== 'waiting' && detail?.status !== 'running';
    if (detail?.version === document.version && isSettled) return detail;
    if (line >= document.lineCount || document.lineAt(line).isEmptyOrWhitespace) break;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
  }
  return undefined;
}

export function openTour(context: ExtensionContext): Promise<void> {
  return openCopyOfExample(context, 'tour.prob');
}

export async function openExample(context: ExtensionContext): Promise<void> {
  const chosen = await window.showQuickPick(EXAMPLES.toSorted(), { title: 'Open an example' });
  if (chosen !== undefined) await openCopyOfExample(context, chosen);
}

/** An update replaces the extension's own folder, so the user edits a copy, which keeps its data beside it. */
async function openCopyOfExample(
  { extensionUri, globalStorageUri }: ExtensionContext,
  name: string,
): Promise<void> {
  // Even on a disk the storage URI may have a scheme of VS Code's own, and the server reads a disk faster by itself.
  const storage = extensionUri.scheme === 'file' ? Uri.file(globalStorageUri.fsPath) : globalStorageUri;
  const copies = Uri.joinPath(storage, 'examples');
  for (const entry of [...EXAMPLE_DATA, name]) {
    const copy = Uri.joinPath(copies, entry);
    if (await exists(copy)) continue;
    await workspace.fs.writeFile(
      copy,
      await workspace.fs.readFile(Uri.joinPath(extensionUri, 'examples', entry)),
    );
  }
  await window.showTextDocument(Uri.joinPath(copies, name), { preview: false });
}

/** The table that the user is looking at, or else the one that they pick. */
async function chooseDataFile(): Promise<Uri | undefined> {
  const active = window.activeTextEditor?.document.uri;
  if (active?.scheme === 'file' && /\.[ct]sv$/i.test(active.path)) return active;
  return (await window.showOpenDialog({ title: 'Chart a data file', filters: DATA_FILES }))?.[0];
}

async function unusedWorksheet(folder: Uri, name: string): Promise<Uri> {
  for (let attempt = 1; ; attempt++) {
    const candidate = Uri.joinPath(folder, attempt === 1 ? `${name}.prob` : `${name}-${attempt}.prob`);
    const isOpen = workspace.textDocuments.some(
      ({ uri, isUntitled }) => isUntitled && uri.path === candidate.path,
    );
    if (!isOpen && !(await exists(candidate))) return candidate;
  }
}

function exists(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

function moveCursor(editor: TextEditor, position: Position): void {
  editor.selection = new Selection(position, position);
}
