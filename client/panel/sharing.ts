// Copies and saves results, for the panel's buttons and the editor's commands alike.
import type { ChartView, CopyForm, LineParams } from '../../server/src/protocol';
import type { LanguageServer, Outlets } from './host';

type Sharer = LanguageServer & Outlets;

const LONGEST_QUOTE = 60;

export async function copyLineResult(sharer: Sharer, target: LineParams, form: CopyForm): Promise<void> {
  const text = await sharer.request('prob/copy', { uri: target.uri, line: target.line, form });
  if (text === null) {
    throw new Error(`Line ${target.line + 1} has no ${form === 'table' ? 'table' : 'result'} to copy.`);
  }
  await sharer.copy(text, form === 'table' ? 'Copied the table' : `Copied ${quoted(text)}`);
}

export async function saveResultFile(sharer: Sharer, target: LineParams, name: string): Promise<void> {
  const content = await sharer.request('prob/attachment', { ...target, name });
  if (content === null) throw new Error(`Line ${target.line + 1} no longer gives ${name}.`);
  await sharer.save(target.uri, name.replace(/^.*[\\/]/, ''), content);
}

export async function saveChartCsv(
  sharer: Sharer,
  target: LineParams,
  index: number,
  view?: ChartView,
): Promise<void> {
  const content = await sharer.request('prob/csv', { ...target, index, view });
  if (content === null) throw new Error(`Line ${target.line + 1} no longer has this chart.`);
  await sharer.save(target.uri, `${stemOf(target.uri)}-chart.csv`, content);
}

export function saveChartPng(outlets: Outlets, uri: string, base64: string): Promise<void> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return outlets.save(uri, `${stemOf(uri)}-chart.png`, bytes);
}

export function fileNameOf(uri: string): string {
  return decodeURIComponent(uri.replace(/[?#].*/, '').replace(/^.*[/:]/, ''));
}

/** The file's name without its extension. */
export function stemOf(uri: string): string {
  return fileNameOf(uri).replace(/(?<=.)\.[^.]*$/, '');
}

/** On one line, and short enough for a notice. */
export function quoted(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}
