import { numericColumns } from '../../server/src/drawing/text';
import { PAGE_ROWS, type RowOrder, type TableBlock, type TableParams } from '../../server/src/protocol';
import { button, element, Section } from './dom';
import { askRows } from './host';

/** A table of any length. The server sorts it, and sends one page at a time. */
export class TableView {
  private params?: TableParams;
  private shown?: TableBlock;
  private start = 0;
  private order?: RowOrder;
  private lastAsked = 0;
  private readonly head = new Section(element('tr'), (columns: Heading[]) =>
    columns.map((heading, column) => this.renderHeading(heading, column)),
  );
  private readonly body = new Section(element('tbody'), renderRows);
  private readonly scroller = element(
    'div',
    'scroller',
    element('table', '', element('thead', '', this.head.root), this.body.root),
  );
  private readonly count = Object.assign(element('span', 'aside'), { role: 'status' });
  private readonly turners = [
    this.turner('«', 'First page', -Infinity),
    this.turner('‹', 'Previous page', -1),
    this.turner('›', 'Next page', 1),
    this.turner('»', 'Last page', Infinity),
  ];
  private readonly pager = element('div', 'pager', ...this.turners, this.count);
  readonly root = element('div', 'table', this.scroller, this.pager);

  constructor() {
    Object.assign(this.scroller, { tabIndex: 0, role: 'region' });
    this.pager.hidden = true;
  }

  /** A report brings the `firstPage` of its table. Without `params`, that is all there is to be had. */
  show(params: TableParams | undefined, firstPage?: TableBlock): void {
    this.params = params;
    const isOtherTable = firstPage && String(firstPage.columns) !== String(this.shown?.columns);
    if (isOtherTable || !params) [this.start, this.order] = [0, undefined];
    if (!firstPage || this.start > 0 || this.order) return void this.fetch();
    this.lastAsked++;
    this.render(firstPage);
  }

  private async fetch(): Promise<void> {
    if (!this.params) return;
    const ticket = ++this.lastAsked;
    this.root.ariaBusy = 'true';
    const page = await askRows({ ...this.params, start: this.start, order: this.order });
    if (ticket !== this.lastAsked) return;
    this.root.ariaBusy = null;
    if (page && this.start > 0 && page.rows.length === 0) return this.turnTo(0);
    if (page) this.render(page);
  }

  private render(page: TableBlock): void {
    const { columns, types, rows, rowCount } = (this.shown = page);
    const isNumeric = numericColumns(page);
    this.root.ariaBusy = null;
    this.scroller.ariaLabel = `Table of ${columns.join(', ')}`;
    this.head.show(
      columns.map((name, column) => ({ name, type: types?.[column], isNumeric: isNumeric[column] })),
    );
    this.body.show({ rows, isNumeric });
    [...this.head.root.children].forEach((cell, column) => {
      cell.ariaSort =
        this.order?.column !== column ? null : this.order.descending ? 'descending' : 'ascending';
    });
    const [first, last, all] = [this.start + 1, this.start + rows.length, rowCount].map((n) =>
      n.toLocaleString('en'),
    );
    this.count.textContent = `Rows ${first} to ${last} of ${all}`;
    this.pager.hidden = rows.length === rowCount;
    this.turners.forEach((turner, index) => {
      turner.ariaDisabled = String(index < 2 ? this.start === 0 : this.start + PAGE_ROWS >= rowCount);
    });
  }

  private renderHeading({ name, type, isNumeric }: Heading, column: number): HTMLElement {
    const sorter = button(name, 'Sort by this column', () => this.sortBy(column));
    return element('th', isNumeric ? 'number' : '', sorter, ...(type ? [element('small', '', type)] : []));
  }

  /** Ascending, descending, and back to the table's own order. */
  private sortBy(column: number): void {
    if (this.order?.column !== column) this.order = { column, descending: false };
    else this.order = this.order.descending ? undefined : { column, descending: true };
    this.turnTo(0);
  }

  private turner(sign: string, name: string, pages: number): HTMLButtonElement {
    return Object.assign(
      button(sign, name, () => this.turnTo(this.start / PAGE_ROWS + pages)),
      { ariaLabel: name },
    );
  }

  private turnTo(page: number): void {
    const last = Math.ceil((this.shown?.rowCount ?? 0) / PAGE_ROWS) - 1;
    this.start = PAGE_ROWS * Math.max(0, Math.min(page, last));
    this.scroller.scrollTop = 0;
    void this.fetch();
  }
}

interface Heading {
  name: string;
  type?: string;
  isNumeric: boolean;
}

function renderRows({ rows, isNumeric }: { rows: string[][]; isNumeric: boolean[] }): HTMLElement[] {
  return rows.map((row) =>
    element('tr', '', ...row.map((cell, column) => element('td', isNumeric[column] ? 'number' : '', cell))),
  );
}
