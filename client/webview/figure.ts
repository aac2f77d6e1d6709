import type { Chart, ResultDetail } from '../../server/src/protocol';
import { chartTable } from './charts/chart-table';
import { BoundHandles } from './charts/handles';
import { toPngBase64 } from './charts/picture';
import { VennDrawing } from './charts/venn-drawing';
import { XYDrawing } from './charts/xy-drawing';
import { button, element, Section, setPressed } from './dom';
import { askRows, send } from './host';
import { renderBlock, type TableBlock } from './report';
import type { ChartStyle } from './theme';

/** One chart, with its title, its data as a table, and the ways to save it. */
export class Figure {
  private shown?: { chart: Chart; result: ResultDetail; style: ChartStyle };
  private drawing?: XYDrawing | VennDrawing;
  private drawn?: string;
  private tabulated?: string;
  private isInView = false;
  private readonly title = element('span', 'title');
  private readonly plot = element('div', 'plot');
  private readonly handles = new BoundHandles();
  private readonly table = new Section(element('div', 'data'), (table: TableBlock) => [renderBlock(table)]);
  private readonly tableToggle = button('Table', "Show the chart's data", () => this.toggleTable());
  private readonly tools = element(
    'span',
    'actions',
    this.tableToggle,
    button('PNG', 'Save the chart as a picture', () => this.savePng()),
    button('CSV', "Save the chart's data", () => this.saveCsv()),
  );
  readonly root = element(
    'figure',
    '',
    element('figcaption', '', this.title, this.tools),
    this.plot,
    this.table.root,
  );

  // A worksheet may have hundreds of charts, so each is drawn only as it scrolls near.
  private readonly watcher = new IntersectionObserver(
    (entries) => {
      this.isInView = entries[entries.length - 1].isIntersecting;
      this.draw();
    },
    { root: document, rootMargin: '400px' },
  );

  constructor() {
    this.table.root.hidden = true;
    setPressed(this.tableToggle, false);
    this.watcher.observe(this.root);
  }

  show(chart: Chart, result: ResultDetail, style: ChartStyle): void {
    this.shown = { chart, result, style };
    this.title.textContent = chart.title;
    this.draw();
  }

  dispose(): void {
    this.watcher.disconnect();
    this.drawing?.dispose();
  }

  private draw(): void {
    if (!this.shown || !this.isInView) return;
    const { chart, result, style } = this.shown;
    const key = JSON.stringify([chart, style]);
    if (key !== this.drawn) this.paint(chart, style);
    this.drawn = key;
    this.handles.show(chart, result);
    if (!this.table.root.hidden) void this.tabulate(chart, style.significantFigures, key);
  }

  private async tabulate(chart: Chart, significantFigures: number, key: string): Promise<void> {
    if (key === this.tabulated) return;
    this.tabulated = key;
    const rows = await askRows(chart);
    if (key === this.tabulated) this.table.show(chartTable(rows, significantFigures));
  }

  private paint(chart: Chart, style: ChartStyle): void {
    const drawing = this.drawing;
    if (chart.kind === 'xy') {
      const xy = drawing instanceof XYDrawing ? drawing : this.use(new XYDrawing(this.handles));
      xy.draw(chart, style);
    } else if (chart.kind === 'venn') {
      const venn = drawing instanceof VennDrawing ? drawing : this.use(new VennDrawing());
      venn.draw(chart, style);
    }
  }

  private use<Drawing extends XYDrawing | VennDrawing>(drawing: Drawing): Drawing {
    this.drawing?.dispose();
    this.drawing = drawing;
    drawing.canvas.role = 'img';
    this.plot.replaceChildren(drawing.canvas, this.handles.root);
    return drawing;
  }

  private toggleTable(): void {
    const isShown = Boolean(this.table.root.hidden);
    this.table.root.hidden = !isShown;
    setPressed(this.tableToggle, isShown);
    this.draw();
  }

  private savePng(): void {
    if (!this.shown || !this.drawing) return;
    const { chart, result, style } = this.shown;
    send({
      kind: 'savePng',
      uri: result.uri,
      base64: toPngBase64(this.drawing.canvas, chart.title, style.theme),
    });
  }

  private saveCsv(): void {
    if (this.shown) send({ kind: 'saveCsv', uri: this.shown.result.uri, chart: this.shown.chart });
  }
}
