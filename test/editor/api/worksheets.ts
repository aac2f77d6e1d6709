import assert from 'node:assert/strict';
import { commands, Uri, window, workspace, type CodeLens, type TextEditor } from 'vscode';
import { eventually } from '../harness/waiting';

export function inWorkspace(name: string): Uri {
  const folder = workspace.workspaceFolders?.[0] ?? assert.fail('No folder is open.');
  return Uri.joinPath(folder.uri, name);
}

export async function openFile(name: string, text: string): Promise<TextEditor> {
  await workspace.fs.writeFile(inWorkspace(name), Buffer.from(text));
  return window.showTextDocument(inWorkspace(name));
}

/** Waits until a lens of the editor's worksheet matches, and gives it. */
export function lensMatching({ document }: TextEditor, pattern: RegExp): Promise<CodeLens> {
  return eventually(async () => {
    const lenses = await commands.executeCommand<CodeLens[]>(
      'vscode.executeCodeLensProvider',
      document.uri,
      100,
    );
    const titles = lenses.map(({ command }) => command?.title ?? '');
    const found = lenses[titles.findIndex((title) => pattern.test(title))];
    return found ?? assert.fail(`No lens matches ${pattern}: ${JSON.stringify(titles)}`);
  });
}

export async function withSetting(name: string, value: unknown, test: () => Promise<unknown>): Promise<void> {
  const settings = workspace.getConfiguration('probWorksheet');
  await settings.update(name, value, true);
  try {
    await test();
  } finally {
    await settings.update(name, undefined, true);
  }
}
