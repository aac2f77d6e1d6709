// The Markdown of a hover. VS Code shows about twelve lines of it at once, so it is kept tight.
import { blocksToMarkdown, escapeMarkdown, fenced } from '../export/markdown';
import { chartToSvg, svgDataUri } from '../export/svg';
import { type Block, type Chart, LANGUAGE_ID } from '../protocol';
import { methodWorthSaying } from '../worksheet/display';
import type { ShownPart } from './parts';

const MOST_ROWS = 12;
const LONGEST_SOURCE = 300;
const LONGEST_VALUE = 5000;
/** VS Code cuts a hover's text off at 100,000 characters. */
const LONGEST_PICTURE = 60_000;

export function resultMarkdown(
  source: string,
  part: ShownPart | { text: string },
  report: Block[] = [],
  chart?: Chart,
): string {
  const method = 'value' in part ? methodWorthSaying(part) : undefined;
  const headline = `**${escapeMarkdown(shortened(part.text, LONGEST_VALUE))}**${method ? ` &nbsp; _${method}_` : ''}`;
  // A working starts with the question, and a picture needs the room.
  const needsSource = !chart && report.at(0)?.kind !== 'working';
  return paragraphs([
    needsSource ? sourceMarkdown(source) : undefined,
    headline,
    chart && pictureMarkdown(chart),
    chart ? compactMarkdown(report) : reportMarkdown(report, MOST_ROWS),
  ]);
}

export function sourceMarkdown(source: string): string {
  return fenced(shortened(source, LONGEST_SOURCE), LANGUAGE_ID);
}

export function reportMarkdown(report: readonly Block[], mostRows: number): string {
  return paragraphs(
    report.map((block) => {
      const markdown = blocksToMarkdown([block], { mostRows });
      // A hover's table has no padding, so its columns would run together. The second row is the rule.
      const padded = (row: string, index: number) => (index === 1 ? row : row.replaceAll(' | ', ' | &emsp;'));
      return block.kind === 'table' ? markdown.split('\n').map(padded).join('\n') : markdown;
    }),
  );
}

/** Facts run on in one paragraph. */
function compactMarkdown(report: readonly Block[]): string {
  return paragraphs(
    report.map((block) => {
      const markdown = reportMarkdown([block], MOST_ROWS);
      return block.kind === 'facts' ? markdown.replaceAll('  \n', ' · ') : markdown;
    }),
  );
}

function pictureMarkdown(chart: Chart): string | undefined {
  const address = svgDataUri(chartToSvg(chart, { thumbnail: true }));
  return address.length < LONGEST_PICTURE ? `![${escapeMarkdown(chart.title)}](${address})` : undefined;
}

function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}… (${text.length} characters)` : text;
}

function paragraphs(parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
