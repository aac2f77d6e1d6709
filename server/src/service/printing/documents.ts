// Reports, and the files that results can be saved as.
import { chartRows, chartsInFull } from '../../export/chart-data';
import { toCsvFile } from '../../export/delimited';
import { documentToHtml } from '../../export/html';
import { documentToMarkdown } from '../../export/markdown';
import { chartToSvg } from '../../export/svg';
import { isKind, operand } from '../../library/core/values';
import { tablesOf, toRows } from '../../library/display/plain-data';
import { viewOf } from '../../library/display/views';
import type { Chart } from '../../protocol';
import { echoes } from '../../worksheet/display';
import { chartsOf, documentOf } from '../../worksheet/presentation';
import type { Evaluated } from './evaluated';

type Titled = Evaluated & { title: string };

export interface Folder {
  /** Gives the name that the file got. */
  write(name: string, content: string): string;
  /** Tells why a chart is left out. */
  remark(message: string): void;
}

/** One report on all the worksheets, with its charts within it. */
export function report(worksheets: Titled[], format: 'html' | 'markdown', rows?: number): string {
  const documents = worksheets.map(({ title, text, lines }) => documentOf(title, text, lines));
  const joined = {
    title: documents.map(({ title }) => title).join(', '),
    parts: documents.flatMap(({ parts }) => parts),
  };
  return format === 'html' ? documentToHtml(joined, rows) : documentToMarkdown(joined, undefined, rows);
}

export function writeReport(
  { title, text, lines }: Titled,
  format: 'html' | 'markdown',
  folder: Folder,
  rows?: number,
): void {
  const document = documentOf(title, text, lines);
  // Many viewers of Markdown drop embedded pictures, so in a folder they are files.
  const figure = (chart: Chart, index: number) =>
    folder.write(`${title}-figure-${index + 1}.svg`, chartToSvg(chart));
  if (format === 'html') folder.write(`${title}.html`, documentToHtml(document, rows));
  else folder.write(`${title}.md`, documentToMarkdown(document, figure, rows));
}

/** Each result's tables, charts and formulas, named after the worksheet and the statement's name, or else its line. */
export function writeResults({ title, lines }: Titled, folder: Folder): void {
  for (const { statement, entry, figures } of lines) {
    const { tree } = statement;
    if (entry.outcome.status !== 'done' || echoes(tree)) continue;
    const { value } = entry.outcome;
    const stem = `${title}-${'name' in tree ? tree.name.text : `line-${statement.line + 1}`}`;

    for (const [name, table] of tablesOf(value))
      if (!table.source) folder.write(`${stem}-${name}.csv`, toCsvFile(toRows(table)));
    const inner = operand(value);
    if (isKind(inner, 'list') && !inner.origin) folder.write(`${stem}-values.csv`, toCsvFile(toRows(inner)));

    const charts = chartsOf(value, figures, undefined, folder.remark);
    const inFull = charts.length > 0 ? chartsInFull(value, figures) : [];
    charts.forEach((chart, index) => {
      const name = `${stem}-chart${index > 0 ? `-${index + 1}` : ''}`;
      folder.write(`${name}.svg`, chartToSvg(chart));
      folder.write(`${name}.csv`, toCsvFile(chartRows(inFull[index] ?? chart)));
    });
    for (const attachment of viewOf(value).attachments ?? [])
      folder.write(attachment.name, attachment.content());
  }
}
