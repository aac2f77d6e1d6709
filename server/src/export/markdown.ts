import { type Block, type Chart, LANGUAGE_ID } from '../protocol';
import type { Presentation, WorksheetDocument } from '../worksheet/presentation';
import { commentsToMarkdown } from './comments/to-markdown';
import { escapeMarkdown, fenced } from './markdown-text';
import { headlineOf, sectionedReport, type Section, SEVERITY_NAMES } from './outline';
import { barSegments } from './stacked-bar';
import { chartToSvg, svgDataUri } from './svg';
import { numericColumns, printable, printableLines, rowsLeftOut } from './text';

export { escapeMarkdown, fenced };

const BAR_WIDTH = 40;

export function blocksToMarkdown(blocks: readonly Block[], { mostRows }: { mostRows: number }): string {
  return blocks
    .map((block) => blockToMarkdown(block, mostRows))
    .filter((text) => text !== '')
    .join('\n\n');
}

/** `imageFor` gives the address of each chart's picture, with the charts counted from 0. */
export function documentToMarkdown(
  document: WorksheetDocument,
  imageFor: (chart: Chart, index: number) => string = (chart) => svgDataUri(chartToSvg(chart)),
  rows?: number,
): string {
  let count = 0;
  const image = (chart: Chart) => {
    const address = imageFor(chart, count++).replace(/[\s()<>\\]/g, percentEncode);
    return `![${escapeMarkdown(chart.title)}](${address})`;
  };
  const parts = sectionedReport(document, rows).sections.flatMap((section) =>
    sectionToMarkdown(section, image),
  );
  return `${parts.filter((part) => part !== '').join('\n\n')}\n`;
}

/** Many viewers of Markdown show no embedded pictures, so each chart is a file, to be saved beside the text. */
export function documentWithFigures(document: WorksheetDocument, stem: string, rows?: number) {
  const figures: { name: string; content: string }[] = [];
  const imageFor = (chart: Chart, index: number) => {
    const name = `${stem}-figure-${index + 1}.svg`;
    figures.push({ name, content: chartToSvg(chart) });
    return name.replace(/[%#?:]/g, encodeURIComponent);
  };
  return { text: documentToMarkdown(document, imageFor, rows), figures };
}

function sectionToMarkdown(section: Section, image: (chart: Chart) => string): string[] {
  switch (section.kind) {
    case 'title':
      return [`# ${escapeMarkdown(section.text)}`];
    case 'comments':
      return [commentsToMarkdown(section.markdown)];
    case 'statements': {
      const { lines, result } = section;
      return [fenced(lines.join('\n'), LANGUAGE_ID), ...(result ? resultToMarkdown(result, image) : [])];
    }
  }
}

function resultToMarkdown(result: Presentation, image: (chart: Chart) => string): string[] {
  return [
    bold(headlineOf(result) ?? ''),
    ...result.notes.map(
      ({ severity, message }) => `> **${SEVERITY_NAMES[severity]}:** ${escapeMarkdown(message)}`,
    ),
    blocksToMarkdown(result.report, { mostRows: Infinity }),
    ...result.charts.map(image),
  ];
}

function blockToMarkdown(block: Block, mostRows: number): string {
  switch (block.kind) {
    case 'heading':
      return bold(block.text);
    case 'text':
      return printableLines(block.text).map(escapeMarkdown).join('  \n');
    case 'working':
      return fenced(block.lines.join('\n'));
    case 'facts':
      return block.rows.map(([label, value]) => `${escapeMarkdown(label)}: ${bold(value)}`).join('  \n');
    case 'table': {
      const rows = block.rows.slice(0, mostRows);
      const line = (cells: readonly string[]) => `| ${cells.join(' | ')} |`;
      const rule = line(numericColumns(block).map((isNumeric) => (isNumeric ? '--:' : ':--')));
      const [header, ...body] = [block.columns, ...rows].map((row) => line(row.map(escapeMarkdown)));
      const note = rowsLeftOut(block, rows.length);
      return [header, rule, ...body, ...(note ? ['', `_${note}_`] : [])].join('\n');
    }
    case 'bar': {
      const segments = barSegments(block.parts, BAR_WIDTH);
      const keys = segments.map(({ fill, label }) => `${fill} ${printable(label)}`);
      return fenced([segments.map(({ fill, length }) => fill.repeat(length)).join(''), ...keys].join('\n'));
    }
  }
}

function bold(text: string): string {
  const escaped = escapeMarkdown(text);
  return escaped && `**${escaped}**`;
}

function percentEncode(character: string): string {
  return character === '(' ? '%28' : character === ')' ? '%29' : encodeURIComponent(character);
}
