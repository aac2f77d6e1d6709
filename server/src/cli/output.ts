// Prints evaluated worksheets in the format that was asked for.
import { parse } from 'node:path';
import { asCsv, asJson, documents, type Evaluated, hasFailed } from '../service/printing';
import type { ShellOptions } from './options';
import { OutFolder } from './out-folder';
import { print } from './terminal';

/** Gives the exit status. */
export function emit(
  worksheets: Evaluated[],
  { format, out, rows }: ShellOptions,
  printText: () => void,
): number {
  const titled = worksheets.map((worksheet) => ({ ...worksheet, title: parse(worksheet.path).name }));
  const folder = out === undefined ? undefined : new OutFolder(out);
  if (folder) for (const worksheet of titled) documents().writeResults(worksheet, folder);

  if (format === 'text') printText();
  else if (format === 'json') print(JSON.stringify(asJson(worksheets)));
  else if (format === 'csv') print(asCsv(worksheets));
  else {
    if (folder) for (const worksheet of titled) documents().writeReport(worksheet, format, folder, rows);
    print(documents().report(titled, format, rows));
  }
  return Number(worksheets.some(hasFailed));
}
