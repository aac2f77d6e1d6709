// Prints evaluated worksheets in the format that was asked for.
import { parse } from 'node:path';
import { toDelimited } from '../export/delimited';
import { documentToHtml } from '../export/html';
import { documentToMarkdown } from '../export/markdown';
import { toCell } from '../library/display/plain-data';
import { resultsAsJson } from '../worksheet/json';
import { documentOf } from '../worksheet/presentation';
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
  const render = format === 'html' ? documentToHtml : documentToMarkdown;
  for (const document of documents)
    folder?.write(`${document.title}.${format === 'html' ? 'html' : 'md'}`, render(document));
  print(render(joined));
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
