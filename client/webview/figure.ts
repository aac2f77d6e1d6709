import { naturalHeight } from '../../server/src/drawing/charts';
import type { Chart, ResultDetail } from '../../server/src/protocol';
import { DiagramDrawing } from './charts/diagram-drawing';
import type { PanelDrawing } from './charts/drawing';
import { PanelMap } from './charts/map-drawing';
import { toPngBase64 } from './charts/picture';
import { XYDrawing } from './charts/xy-drawing';
import { button, element, setPressed } from './dom';
import { send } from './host';
import { TableView } from './table-view';
import { canvasFor, type Showing } from './theme';

/** One chart, with its title, its data as a table, and the ways to save it. */
export class Figure {
  private shown?: { chart: Chart; result: ResultDetail; showing: Showing };
  private drawing?: { kind: Chart['kind']; of: PanelDrawing };
  private drawn?: string;
  private isInView = false;
  /** Kept, since asking for it would lay out the page in mid-frame. */
  private room = { width: 0, height: 0 };
  private readonly title = element('span', 'title');
  private readonly plot = element('div', 'plot');
  private readonly table = new TableView();
  private readonly tableToggle = button('Table', "Show the chart's data", () => this.toggleTable());
  private readonly tools = element(
    'span',
    'actions',
    this.tableToggle,
    button('PNG', 'Save the chart as a picture', () => void this.savePng()),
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
  private readonly nearness = new IntersectionObserver(
    (entries) => {
      this.isInView = entries[entries.length - 1].isIntersecting;
      this.draw();
    },
    { root: document, rootMargin: '400px' },
  );
  private readonly size = new ResizeObserver(([{ contentRect }]) => {
    this.room = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
    requestAnimationFrame(() => this.draw());
  });

  /** `index` is the chart's place among those of its result. */
  constructor(private readonly index: number) {
    this.table.root.hidden = true;
    setPressed(this.tableToggle, false);
    this.nearness.observe(this.root);
    this.size.observe(this.plot);
  }

  show(chart: Chart, result: ResultDetail, showing: Showing): void {
    this.shown = { chart, result, showing };
    this.title.textContent = chart.title;
    this.draw();
    if (!showing.isPreview) this.tabulate();
  }

  dispose(): void {
    this.nearness.disconnect();
    this.size.disconnect();
    this.drawing?.of.dispose?.();
    this.shown = undefined;
  }

  private draw(): void {
    if (!this.shown || !this.isInView || this.room.width === 0) return;
    const { chart, result, showing } = this.shown;
    const height = naturalHeight(chart, this.room.width);
    this.plot.style.height = height === undefined ? '' : `${height}px`;
    const room = { width: this.room.width, height: height ?? this.room.height };
    const drawing = this.drawingFor(chart);
    const key = JSON.stringify([chart, showing, room]);
    if (key !== this.drawn)
      drawing.draw(chart, canvasFor(showing.style.theme, room.width, room.height), showing);
    this.drawn = key;
    drawing.follow?.(chart, result);
  }

  private drawingFor({ kind }: Chart): PanelDrawing {
    if (this.drawing?.kind === kind) return this.drawing.of;
    this.drawing?.of.dispose?.();
    const drawing = kind === 'xy' ? new XYDrawing() : kind === 'map' ? new PanelMap() : new DiagramDrawing();
    this.plot.replaceChildren(drawing.root);
    this.drawing = { kind, of: drawing };
    return drawing;
  }

  private tabulate(): void {
    if (!this.shown || this.table.root.hidden) return;
    const { result, showing } = this.shown;
    const { uri, range } = result;
    this.table.show({ uri, line: range.start.line, source: 'chart', index: this.index, view: showing.view });
  }

  private toggleTable(): void {
    const isShown = Boolean(this.table.root.hidden);
    this.table.root.hidden = !isShown;
    setPressed(this.tableToggle, isShown);
    this.tabulate();
  }

  private async savePng(): Promise<void> {
    if (!this.shown || !this.drawing) return;
    const { chart, result, showing } = this.shown;
    const base64 = await toPngBase64(this.drawing.of, chart.title, showing.style.theme);
    send({ kind: 'savePng', uri: result.uri, base64 });
  }

  private saveCsv(): void {
    if (!this.shown) return;
    const { result, showing } = this.shown;
    const target = { uri: result.uri, line: result.range.start.line };
    send({ kind: 'saveCsv', target, index: this.index, view: showing.view });
  }
}
