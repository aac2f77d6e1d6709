// Everything that writes a result to a file. The user always chooses where.
import { homedir } from 'node:os';
import { posix } from 'node:path';
import { commands, env, Uri, window, workspace } from 'vscode';
import type { Chart, LineParams } from '../../../server/src/protocol';
import { activeWorksheet } from '../editors';
import { inform, plain } from '../notices';
import type { Server } from '../server';

const EXPORT_EXTENSIONS = { markdown: '.md', html: '.html' };

export async function exportWorksheet(server: Server, format: 'markdown' | 'html'): Promise<void> {
  const uri = activeWorksheet().document.uri.toString();
  await save(uri, namedAfter(uri, EXPORT_EXTENSIONS[format]), () =>
    server.request('prob/export', { uri, format }),
  );
}

/** Without a `name`, asks which of the result's files is meant. */
export async function saveAttachment(server: Server, target: LineParams, name?: string): Promise<void> {
  const chosen = name ?? (await chooseAttachment(server, target));
  if (chosen === undefined) return;
  const content = await server.request('prob/attachment', { ...target, name: chosen });
  if (content === null) throw new Error(`Line ${target.line + 1} no longer gives ${chosen}.`);
  await save(target.uri, posix.basename(chosen), () => content);
}

export function saveChartCsv(server: Server, uri: string, chart: Chart): Promise<void> {
  return save(uri, namedAfter(uri, '-chart.csv'), () => server.request('prob/chartCsv', { chart }));
}

export function saveChartPng(uri: string, base64: string): Promise<void> {
  return save(uri, namedAfter(uri, '-chart.png'), () => Buffer.from(base64, 'base64'));
}

async function chooseAttachment(server: Server, target: LineParams): Promise<string | undefined> {
  const names = (await server.request('prob/detail', target))?.attachments ?? [];
  if (names.length === 0) {
    throw new Error(`Line ${target.line + 1} gives no file to save. A line with --formula does.`);
  }
  if (names.length === 1) return names[0];
  const items = names.map((name) => ({ label: plain(name), name }));
  return (await window.showQuickPick(items, { title: 'Save the result as' }))?.name;
}

async function save(
  worksheet: string,
  fileName: string,
  produce: () => Promise<string> | string | Uint8Array,
): Promise<void> {
  const file = await window.showSaveDialog({ defaultUri: Uri.joinPath(folderOf(worksheet), fileName) });
  if (!file) return;
  const content = await produce();
  await workspace.fs.writeFile(file, typeof content === 'string' ? Buffer.from(content) : content);
  void offerToOpen(file);
}

async function offerToOpen(file: Uri): Promise<void> {
  if (!(await inform(`Saved ${posix.basename(file.path)}.`, 'Open'))) return;
  // A browser can show the page only if the file is on the user's own machine.
  if (file.path.endsWith('.html') && env.remoteName === undefined) await env.openExternal(file);
  else await commands.executeCommand('vscode.open', file);
}

function namedAfter(worksheet: string, ending: string): string {
  return posix.parse(Uri.parse(worksheet).path).name + ending;
}

function folderOf(worksheet: string): Uri {
  const uri = Uri.parse(worksheet);
  if (uri.scheme !== 'untitled') return Uri.joinPath(uri, '..');
  return workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir());
}
