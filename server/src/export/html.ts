import { writeMarkup } from '../drawing/markup';
import { seriesColour } from '../drawing/palette';
import { toLatex } from '../drawing/working/latex';
import { typeset } from '../drawing/working/mathml';
import type { Block, Chart } from '../protocol';
import type { Presentation, WorksheetDocument } from '../worksheet/presentation';
import { commentParser } from './comments/parser';
import { headlineOf, sectionedReport, type Section, SEVERITY_NAMES } from './outline';
import { themeRules } from './theme';
import { chartToSvg } from './svg';
import { escapeXml, numericColumns, printableLines, rowsLeftOut } from './text';

/** Nothing runs and nothing is fetched, even if some text were to get past the escaping. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

const STYLE = `${themeRules(':root')}
:root { color-scheme: light dark }
body { margin: 0; background: var(--paper); color: var(--ink); font: 16px/1.55 system-ui, sans-serif }
main { max-width: 52rem; margin: 0 auto; padding: 2rem 1rem 4rem; overflow-wrap: anywhere }
h1, h2, h3 { line-height: 1.25 }
h2 { margin-top: 2.2rem; padding-bottom: 0.3rem; border-bottom: 1px solid var(--rule) }
pre, code { font-family: ui-monospace, Consolas, monospace; font-size: 0.875rem }
code { padding: 0.1em 0.3em; border-radius: 4px; background: var(--panel) }
pre { margin: 0; white-space: pre-wrap }
pre code { display: block; padding: 0.6rem 1rem }
blockquote { margin-inline: 0; padding-left: 1rem; border-left: 3px solid var(--rule); color: var(--soft) }
section { margin: 1rem 0; border: 1px solid var(--rule); border-radius: 8px; overflow: hidden }
.source { padding: 0.6rem 1rem; background: var(--panel) }
.result { padding: 0 1rem; font-size: 0.925rem }
.result > * { margin: 0.7rem 0 }
.headline { font-size: 1.1rem; font-weight: 600 }
.headline small { margin-left: 0.6em; font-weight: 400 }
.label { font-weight: 600 }
small, dt, .working { color: var(--soft) }
.working { overflow-x: auto; white-space: pre }
.typeset { overflow-x: auto }
.formula { padding: 2px 0 2px 1.5em; text-indent: -1.5em; font-size: 1rem }
.formula.continued { text-indent: 0 }
math { width: max-content; margin: 2px 0; font-family: 'Cambria Math', 'STIX Two Math', 'Latin Modern Math', 'Noto Sans Math', 'DejaVu Math TeX Gyre', math }
.latex summary { font-size: 0.75rem }
.latex pre { user-select: all }
.note { padding-left: 0.7rem; border-left: 3px solid #3b82d6 }
.note.warning { border-color: #c99a06 }
.note.error { border-color: #d65151 }
dl { display: grid; grid-template-columns: fit-content(50%) 1fr; gap: 0.1rem 1.2rem }
dd { margin: 0 }
.table { width: fit-content; max-width: 100%; max-height: 26rem; overflow: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: 0.2rem 0.7rem; border-bottom: 1px solid var(--rule); text-align: left }
th { position: sticky; top: 0; background: var(--paper) }
.number { text-align: right; white-space: nowrap }
.bar { display: flex; height: 1.1rem; border-radius: 4px; overflow: hidden }
.bar span { min-width: 1px }
.key { margin-right: 1.2rem; display: inline-block }
.key i { display: inline-block; width: 0.7em; height: 0.7em; margin-right: 0.4em; border-radius: 2px }
summary { color: var(--soft); cursor: pointer }
details figure { margin: 0.7rem 0 }
figure > svg { display: block; max-width: 100%; height: auto; margin: 0 auto }
@media print {
  * { print-color-adjust: exact }
  figure, .source { break-inside: avoid }
  details:not([open]) { display: none }
  .table { max-height: none }
  .working { white-space: pre-wrap }
}`;

/** One file that needs no other, and has no scripts. */
export function documentToHtml(document: WorksheetDocument, rows?: number): string {
  const { title, sections } = sectionedReport(document, rows);
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeXml(title)}</title>`,
    `<style>\n${STYLE}\n</style>`,
    '</head>',
    '<body>',
    '<main>',
    ...sections.map(sectionToHtml),
    '</main>',
    '</body>',
    '</html>',
    '',
  ].join('\n');
}

function sectionToHtml(section: Section): string {
  switch (section.kind) {
    case 'title':
      return `<h1>${escapeXml(section.text)}</h1>`;
    case 'comments':
      return commentParser().render(section.markdown).trimEnd();
    case 'statements': {
      const result = section.result ? `\n<div class="result">\n${resultToHtml(section.result)}\n</div>` : '';
      return `<section>\n${preformatted(section.lines, 'source')}${result}\n</section>`;
    }
  }
}

function resultToHtml(result: Presentation): string {
  const headline = headlineOf(result);
  const method = result.method && result.method !== 'exact' ? `<small>${result.method}</small>` : '';
  const notes = result.notes.map(
    ({ severity, message }) =>
      `<p class="note ${severity}"><b>${SEVERITY_NAMES[severity]}:</b> ${escapeXml(message)}</p>`,
  );
  return [
    ...(headline ? [`<p class="headline">${escapeXml(headline)}${method}</p>`] : []),
    ...notes,
    ...result.report.map(blockToHtml),
    ...result.charts.map(chartToHtml),
  ].join('\n');
}

/** A result's further charts are folded away, so that the page reads on. */
function chartToHtml(chart: Chart, index: number): string {
  const figure = `<figure>${chartToSvg(chart)}</figure>`;
  return index === 0 ? figure : `<details><summary>${escapeXml(chart.title)}</summary>${figure}</details>`;
}

function blockToHtml(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return `<p class="label">${escapeXml(block.text)}</p>`;
    case 'text':
      return `<p>${printableLines(block.text).map(escapeXml).join('<br>')}</p>`;
    case 'working':
      return workingToHtml(block.lines);
    case 'facts': {
      const rows = block.rows.map(
        ([label, value]) => `<dt>${escapeXml(label)}</dt><dd>${escapeXml(value)}</dd>`,
      );
      return `<dl>${rows.join('')}</dl>`;
    }
    case 'table':
      return tableToHtml(block);
    case 'bar':
      return barToHtml(block);
  }
}

/** A page without scripts has no button that copies, so one click selects all of the LaTeX. */
function workingToHtml(text: readonly string[]): string {
  const lines = typeset(text)?.map(({ content, continues }) =>
    typeof content === 'string'
      ? preformatted([content || ' '], 'working')
      : `<div class="formula${continues ? ' continued' : ''}">${content.map(writeMarkup).join('')}</div>`,
  );
  if (!lines) return preformatted(text, 'working');
  const latex = `<details class="latex"><summary>LaTeX</summary>${preformatted([toLatex(text)], 'source')}</details>`;
  return `<div class="typeset">${lines.join('\n')}\n${latex}</div>`;
}

function tableToHtml(table: Extract<Block, { kind: 'table' }>): string {
  const isNumeric = numericColumns(table);
  const line = (cells: readonly string[], tag: string) => {
    const cell = (text: string, column: number) =>
      `<${tag}${isNumeric[column] ? ' class="number"' : ''}>${escapeXml(text)}</${tag}>`;
    return `<tr>${cells.map(cell).join('')}</tr>`;
  };
  const body = table.rows.map((row) => line(row, 'td')).join('\n');
  const content = `<thead>${line(table.columns, 'th')}</thead>\n<tbody>${body}</tbody>`;
  const note = rowsLeftOut(table, table.rows.length);
  return `<div class="table"><table>${content}</table></div>${note ? `<p><small>${note}</small></p>` : ''}`;
}

function barToHtml({ parts }: Extract<Block, { kind: 'bar' }>): string {
  const segments = parts.map(({ share }, index) =>
    share > 0
      ? `<span style="width:${(100 * share).toFixed(2)}%;background:${seriesColour(index)}"></span>`
      : '',
  );
  const keys = parts.map(
    ({ label }, index) =>
      `<span class="key"><i style="background:${seriesColour(index)}"></i>${escapeXml(label)}</span>`,
  );
  return `<div class="bar">${segments.join('')}</div><p>${keys.join('')}</p>`;
}

function preformatted(lines: readonly string[], className: string): string {
  return `<pre class="${className}">${lines.flatMap(printableLines).map(escapeXml).join('\n')}</pre>`;
}
