// The ways to a first worksheet: a new one, one on the user's data, or a copy of an example.
import { posix } from 'node:path';
import { commands, Selection, Uri, window, workspace, type ExtensionContext, type TextEditor } from 'vscode';
import { Commands, LANGUAGE_ID } from '../../../server/src/protocol';

const STARTER = `# Each line shows its result as you type. Hover for the working, and click a result for its chart.
X ~ B(20, 0.5)
P(X > 6)
`;

const DATA_FILES = { 'Data files': ['csv', 'tsv', 'txt', 'dat', 'json', 'xlsx'], 'All files': ['*'] };

export async function newWorksheet(): Promise<void> {
  const document = await workspace.openTextDocument({ language: LANGUAGE_ID, content: STARTER });
  moveCursorToEnd(await window.showTextDocument(document));
}

/** Starts a worksheet beside a data file, and leaves the user choosing the column to plot. */
export async function chartDataFile(clicked?: Uri): Promise<void> {
  const data = clicked ?? (await chooseDataFile());
  if (!data) return;

  const worksheet = await unusedWorksheetBeside(data);
  const text = `data = read(${JSON.stringify(posix.basename(data.path))})\nplot data.`;
  await workspace.fs.writeFile(worksheet, Buffer.from(text));
  moveCursorToEnd(await window.showTextDocument(worksheet, { preview: false }));
  await commands.executeCommand(Commands.showResult, worksheet.toString(), 0);
  await commands.executeCommand('editor.action.triggerSuggest');
}

export function openTour(context: ExtensionContext): Promise<void> {
  return openCopyOfExample(context, 'tour.prob');
}

export async function openExample(context: ExtensionContext): Promise<void> {
  const entries = await workspace.fs.readDirectory(Uri.joinPath(context.extensionUri, 'examples'));
  const names = entries.map(([name]) => name).filter((name) => name.endsWith('.prob'));
  const chosen = await window.showQuickPick(names.sort(), { title: 'Open an example' });
  if (chosen !== undefined) await openCopyOfExample(context, chosen);
}

/** An update replaces the extension's own folder, so the user edits a copy, which keeps its data beside it. */
async function openCopyOfExample(context: ExtensionContext, name: string): Promise<void> {
  const examples = Uri.joinPath(context.extensionUri, 'examples');
  // The storage URI may have a scheme of VS Code's own, from which the server could not read data files.
  const copies = Uri.joinPath(Uri.file(context.globalStorageUri.fsPath), 'examples');
  const data = await workspace.fs.readDirectory(Uri.joinPath(examples, 'data'));
  for (const entry of [...data.map(([file]) => `data/${file}`), name]) {
    const copy = Uri.joinPath(copies, entry);
    if (!(await exists(copy))) await workspace.fs.copy(Uri.joinPath(examples, entry), copy);
  }
  await window.showTextDocument(Uri.joinPath(copies, name), { preview: false });
}

/** The table that the user is looking at, or else the one that they pick. */
async function chooseDataFile(): Promise<Uri | undefined> {
  const active = window.activeTextEditor?.document.uri;
  if (active?.scheme === 'file' && /\.[ct]sv$/i.test(active.path)) return active;
  return (await window.showOpenDialog({ title: 'Chart a data file', filters: DATA_FILES }))?.[0];
}

async function unusedWorksheetBeside(data: Uri): Promise<Uri> {
  const { name } = posix.parse(data.path);
  for (let attempt = 1; ; attempt++) {
    const candidate = Uri.joinPath(data, '..', attempt === 1 ? `${name}.prob` : `${name}-${attempt}.prob`);
    if (!(await exists(candidate))) return candidate;
  }
}

function exists(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

function moveCursorToEnd(editor: TextEditor): void {
  const { end } = editor.document.lineAt(editor.document.lineCount - 1).range;
  editor.selection = new Selection(end, end);
}
