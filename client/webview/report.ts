// Draws the blocks of a result's report.
import type { Block } from '../../server/src/protocol';
import { element } from './dom';
import { paletteCss } from './theme';

export type TableBlock = Extract<Block, { kind: 'table' }>;

/** A column is set flush right if each of its cells is a number or stands for a missing one. */
const NUMBER_CELL = /^(≈ ?)?[-−+]?(\d[\d.,e+\- /]*%?|∞|inf|NA|—)?$/;

export function renderBlock(block: Block): HTMLElement {
  switch (block.kind) {
    case 'heading':
      return element('h2', '', block.text);
    case 'text':
      return element('p', '', block.text);
    case 'working':
      return element('pre', 'working', block.lines.join('\n'));
    case 'facts':
      return element(
        'dl',
        'facts',
        ...block.rows.flatMap(([label, value]) => [element('dt', '', label), element('dd', '', value)]),
      );
    case 'table':
      return renderTable(block);
    case 'bar':
      return renderBar(block.parts);
  }
}

function renderTable({ columns, rows, rowCount }: TableBlock): HTMLElement {
  const classes = columns.map((_, index) =>
    rows.every((row) => NUMBER_CELL.test(row[index])) ? 'number' : '',
  );
  const renderRow = (tag: 'th' | 'td', cells: string[]) =>
    element('tr', '', ...cells.map((cell, index) => element(tag, classes[index], cell)));
  const head = element('thead', '', renderRow('th', columns));
  const body = element('tbody', '', ...rows.map((row) => renderRow('td', row)));

  const scroller = element('div', 'scroller', element('table', '', head, body));
  scroller.tabIndex = 0;
  scroller.role = 'region';
  scroller.ariaLabel = `Table of ${columns.join(', ')}`;
  if (rows.length === rowCount) return scroller;
  const count = `The first ${rows.length.toLocaleString('en')} of ${rowCount.toLocaleString('en')} rows.`;
  return element('div', '', scroller, element('p', 'aside', count));
}

function renderBar(parts: { label: string; share: number }[]): HTMLElement {
  const bar = element('div', 'stack');
  const key = element('ul', 'key');
  parts.forEach(({ label, share }, index) => {
    const [segment, swatch] = [element('span'), element('span', 'swatch')];
    segment.style.background = swatch.style.background = paletteCss(index);
    segment.style.width = `${100 * share}%`;
    segment.title = label;
    bar.append(segment);
    key.append(element('li', '', swatch, label));
  });
  bar.ariaHidden = 'true';
  return element('div', '', bar, key);
}
