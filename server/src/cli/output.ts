// Prints evaluated worksheets in the format that was asked for.
import { parse } from 'node:path';
import { toDelimited } from '../export/delimited';
import { documentToHtml } from '../export/html';
import { documentToMarkdown } from '../export/markdown';
import { chartToSvg } from '../export/svg';
import { toCell } from '../library/display/plain-data';
import type { Chart } from '../protocol';
import { resultsAsJson } from '../worksheet/json';
import { documentOf, type WorksheetDocument } from '../worksheet/presentation';
import { ResultWriter } from '../worksheet/results';
import type { Line } from '../worksheet/worksheet';
import type { Options } from './options';
import { OutFolder } from './out-folder';
import { print } from './terminal';

export interface Evaluated {
  path: string;
  text: string;
  lines: Line[];
}

export function statusOf(worksheets: Evaluated[]): number {
  return Number(worksheets.some(({ lines }) => lines.some(({ entry }) => entry.outcome.status !== 'done')));
}

export function emit(worksheets: Evaluated[], { format, out }: Options, printText: () => void): void {
  const folder = out === undefined ? undefined : new OutFolder(out);
  for (const { path, lines } of worksheets) folder?.writeResults(parse(path).name, lines);

  if (format === 'text') return printText();
  if (format === 'json') return void print(asJson(worksheets));
  if (format === 'csv') return void print(asCsv(worksheets));

  const documents = worksheets.map(({ path, text, lines }) => documentOf(parse(path).name, text, lines));
  const joined = {
    title: documents.map(({ title }) => title).join(', '),
    parts: documents.flatMap(({ parts }) => parts),
  };
  if (folder) for (const document of documents) writeDocument(document, format, folder);
  print(format === 'html' ? documentToHtml(joined) : documentToMarkdown(joined));
}

function writeDocument(document: WorksheetDocument, format: 'html' | 'markdown', folder: OutFolder): void {
  const { title } = document;
  // Many viewers of Markdown drop embedded pictures, so in a folder they are files.
  const figure = (chart: Chart, index: number) =>
    folder.write(`${title}-figure-${index + 1}.svg`, chartToSvg(chart));
  if (format === 'html') folder.write(`${title}.html`, documentToHtml(document));
  else folder.write(`${title}.md`, documentToMarkdown(document, figure));
}

/** With several worksheets, each result also names its file. */
function asJson(worksheets: Evaluated[]): string {
  const each = worksheets.map(({ lines }) => resultsAsJson(lines));
  if (each.length === 1) return JSON.stringify(each[0]);
  const results = each.flatMap(({ results }, index) =>
    results.map((result) => ({ file: worksheets[index].path, ...result })),
  );
  return JSON.stringify({ ...each[0], results });
}

function asCsv(worksheets: Evaluated[]): string {
  const rows = worksheets.flatMap(({ path, lines }) => {
    const writer = new ResultWriter(lines);
    return lines.map((line) => {
      const { source, text, method, diagnostics } = writer.resultOf(line);
      const { outcome } = line.entry;
      const notes = diagnostics.map(({ severity, message }) => `${severity}: ${message}`).join(' ');
      const shown = outcome.status === 'done' ? [text, toCell(outcome.value)] : [null, null];
      return [path, line.statement.line + 1, source, ...shown, method ?? null, notes];
    });
  });
  return toDelimited([['file', 'line', 'source', 'text', 'value', 'method', 'diagnostics'], ...rows], ',');
}
