// Draws the blocks of a result's report.
import { seriesColour } from '../../server/src/drawing/palette';
import { toLatex } from '../../server/src/drawing/working/latex';
import { typeset } from '../../server/src/drawing/working/mathml';
import type { Block, ResultDetail, TableBlock } from '../../server/src/protocol';
import { button, element, fromMarkup, resizeList, Section } from './dom';
import { send } from './host';
import { TableView } from './table-view';
import type { Showing, Theme } from './theme';

type PlainBlock = Exclude<Block, TableBlock>;

export class Report {
  readonly root = element('div', 'report');
  private readonly places: BlockPlace[] = [];

  show(blocks: Block[], { uri, range }: ResultDetail, { style, isPreview }: Showing): void {
    resizeList(this.places, blocks.length, this.root, () => new BlockPlace());
    blocks.forEach((block, index) => {
      const place = this.places[index];
      if (block.kind !== 'table') return place.show(block, style.theme);
      place
        .table()
        .show(isPreview ? undefined : { uri, line: range.start.line, source: 'report', index }, block);
    });
  }
}

/** Holds one block. A table stays the same one while its line is edited, and so keeps its order and its page. */
class BlockPlace {
  readonly root = element('div');
  private readonly plain = new Section(element('div'), ([block, theme]: [PlainBlock, Theme]) => [
    renderBlock(block, theme),
  ]);
  private tableView?: TableView;

  show(block: PlainBlock, theme: Theme): void {
    this.plain.show([block, theme]);
    this.hold(this.plain.root);
  }

  table(): TableView {
    this.tableView ??= new TableView();
    this.hold(this.tableView.root);
    return this.tableView;
  }

  private hold(content: HTMLElement): void {
    if (content.parentNode !== this.root) this.root.replaceChildren(content);
  }
}

function renderBlock(block: PlainBlock, theme: Theme): HTMLElement {
  switch (block.kind) {
    case 'heading':
      return element('h2', '', block.text);
    case 'text':
      return element('p', '', block.text);
    case 'working':
      return renderWorking(block.lines);
    case 'facts':
      return element(
        'dl',
        'facts',
        ...block.rows.flatMap(([label, value]) => [element('dt', '', label), element('dd', '', value)]),
      );
    case 'bar':
      return renderBar(block.parts, theme);
  }
}

function renderWorking(text: string[]): HTMLElement {
  const lines = typeset(text)?.map(({ content, continues }) =>
    typeof content === 'string'
      ? element('pre', '', content || ' ')
      : element(
          'div',
          continues ? 'formula continued' : 'formula',
          ...content.map((piece) => fromMarkup(piece, 'math')),
        ),
  );
  if (!lines) return element('pre', 'working', text.join('\n'));
  const copy = button('Copy as LaTeX', 'Copy this working for a document', () =>
    send({ kind: 'copyLatex', text: toLatex(text) }),
  );
  return element('div', 'working typeset', ...lines, element('div', 'actions', copy));
}

function renderBar(parts: { label: string; share: number }[], theme: Theme): HTMLElement {
  const bar = element('div', 'stack');
  const key = element('ul', 'key');
  parts.forEach(({ label, share }, index) => {
    const [segment, swatch] = [element('span'), element('span', 'swatch')];
    segment.style.background = swatch.style.background = seriesColour(index, theme);
    segment.style.width = `${100 * share}%`;
    segment.title = label;
    bar.append(segment);
    key.append(element('li', '', swatch, label));
  });
  bar.ariaHidden = 'true';
  return element('div', '', bar, key);
}
