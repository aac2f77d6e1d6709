import type { WorksheetResults } from '../../api-types';
import { toDelimited } from '../../export/delimited';
import { completeTexts } from '../../export/full-texts';
import { toCell } from '../../library/display/plain-data';
import type { Host } from '../../worksheet/host';
import { resultsAsJson } from '../../worksheet/json';
import { ResultWriter } from '../../worksheet/results';
import { evaluateOnce, type Line } from '../../worksheet/worksheet';

export interface Evaluated {
  path: string;
  text: string;
  lines: Line[];
}

export function evaluated(path: string, text: string, host: Host): Evaluated {
  const lines = evaluateOnce(text, host);
  completeTexts(lines);
  return { path, text, lines };
}

export function hasFailed({ lines }: Evaluated): boolean {
  return lines.some(({ entry }) => entry.outcome.status !== 'done');
}

/** With several worksheets, each result also names its file. */
export function asJson(worksheets: Evaluated[]): WorksheetResults {
  const each = worksheets.map(({ lines }) => resultsAsJson(lines));
  if (each.length === 1) return each[0];
  const results = each.flatMap(({ results }, index) =>
    results.map((result) => ({ file: worksheets[index].path, ...result })),
  );
  return { ...each[0], results };
}

export function asCsv(worksheets: Evaluated[]): string {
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
