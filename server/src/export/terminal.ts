import type { Block } from '../protocol';
import { barSegments } from './stacked-bar';
import { numericColumns, printable, printableLines, rowsLeftOut, widthOf } from './text';

export interface TerminalOptions {
  colour: boolean;
  /** Prose wraps here, and so does a last column of words. Numbers and working are never cut. */
  width: number;
}

const WIDEST_BAR = 60;
/** With less room than this, wrapping a column reads worse than a long line. */
const NARROWEST_COLUMN = 24;
const [BOLD, FAINT] = [1, 2];
/** Blue, yellow, green, magenta, cyan and red. */
const BAR_COLOURS = [34, 33, 32, 35, 36, 31];

/** A report as lines of text, without a final line break. */
export function blocksToText(blocks: readonly Block[], options: TerminalOptions): string {
  return blocks
    .flatMap((block, index) => {
      const isAttached = index === 0 || blocks[index - 1].kind === 'heading';
      return [...(isAttached ? [] : ['']), ...linesOf(block, options)];
    })
    .join('\n');
}

function linesOf(block: Block, options: TerminalOptions): string[] {
  switch (block.kind) {
    case 'heading':
      return [styled(printable(block.text), BOLD, options)];
    case 'text':
      return printableLines(block.text).flatMap((line) => wrap(line.split(' '), options.width));
    case 'working':
      return block.lines.flatMap(printableLines);
    case 'facts':
      return align(block.rows, [false, false], options.width).flat();
    case 'table': {
      const [header, ...rows] = align([block.columns, ...block.rows], numericColumns(block), options.width);
      const body = rows.flat();
      const rule = '─'.repeat([...header, ...body].reduce((most, line) => Math.max(most, widthOf(line)), 0));
      const note = rowsLeftOut(block, rows.length);
      return [
        ...header.map((line) => styled(line, BOLD, options)),
        styled(rule, FAINT, options),
        ...body,
        ...(note ? [note] : []),
      ];
    }
    case 'bar':
      return barLines(block.parts, options);
  }
}

function barLines(parts: Extract<Block, { kind: 'bar' }>['parts'], options: TerminalOptions): string[] {
  const segments = barSegments(parts, Math.min(WIDEST_BAR, options.width));
  const paint = (index: number, length: number) => {
    const fill = options.colour ? '█' : segments[index].fill;
    return styled(fill.repeat(length), BAR_COLOURS[index % BAR_COLOURS.length], options);
  };
  const keys = segments.map(({ label }, index) => `${paint(index, 1)} ${printable(label)}`);
  const keysWidth = segments.reduce((sum, { label }) => sum + widthOf(label) + 5, -3);
  const bar = segments.map(({ length }, index) => paint(index, length)).join('');
  return [bar, ...(keysWidth <= options.width ? [keys.join('   ')] : keys)];
}

/** The lines of each row. */
function align(
  rows: readonly (readonly string[])[],
  flushRight: readonly boolean[],
  width: number,
): string[][] {
  const cells = rows.map((row) => flushRight.map((_, column) => printable(row[column] ?? '')));
  const widths = flushRight.map((_, column) =>
    cells.reduce((most, row) => Math.max(most, widthOf(row[column])), 0),
  );
  const pad = (cell: string, column: number) => {
    const space = ' '.repeat(widths[column] - widthOf(cell));
    return flushRight[column] ? space + cell : cell + space;
  };
  const last = widths.length - 1;
  const indent = widths.slice(0, last).reduce((sum, own) => sum + own + 2, 0);
  const wraps = last >= 0 && !flushRight[last] && width - indent >= NARROWEST_COLUMN;
  return cells.map((row) => {
    const [first, ...more] = wraps ? wrap(row[last].split(' '), width - indent) : row.slice(last);
    const line = row.map((cell, column) => pad(column === last ? first : cell, column)).join('  ');
    return [line.trimEnd(), ...more.map((rest) => ' '.repeat(indent) + rest)];
  });
}

function wrap(words: readonly string[], width: number): string[] {
  const lines = words.slice(0, 1);
  for (const word of words.slice(1)) {
    const longer = `${lines[lines.length - 1]} ${word}`;
    if (widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function styled(text: string, code: number, { colour }: TerminalOptions): string {
  return colour && text !== '' ? `\x1b[${code}m${text}\x1b[0m` : text;
}
