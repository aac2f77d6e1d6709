import type { Canvas, Drawing } from '../../../server/src/drawing/canvas';
import { drawChart } from '../../../server/src/drawing/charts';
import type { Markup } from '../../../server/src/drawing/markup';
import type { DiagramChart } from '../../../server/src/protocol';
import { element, fromMarkup } from '../dom';
import type { Showing, Theme } from '../theme';
import { type PanelDrawing, svgOf } from './drawing';
import { paintSvg } from './picture';
import { PointerTip } from './pointer-tip';

/** A diagram that stands still, drawn by the routine that also draws it for the exports. */
export class DiagramDrawing implements PanelDrawing<DiagramChart> {
  private shown?: { drawing: Drawing; svg: Markup; theme: Theme };
  private readonly picture = Object.assign(element('div', 'picture'), { role: 'img' });
  readonly root = element('div', 'drawing', this.picture);
  private readonly tip = new PointerTip(this.root, (point) => this.shown?.drawing.partAt?.(point));

  constructor() {
    this.root.append(this.tip.root);
  }

  draw(chart: DiagramChart, canvas: Canvas, { style: { theme } }: Showing): void {
    const drawing = drawChart(chart, canvas);
    this.shown = { drawing, svg: svgOf(drawing.shapes, canvas), theme };
    this.picture.replaceChildren(fromMarkup(this.shown.svg, 'svg'));
    this.picture.ariaLabel = `${chart.title}. ${regionsOf(chart)}The Table button gives the values.`;
    this.tip.hide();
  }

  async paint(context: CanvasRenderingContext2D): Promise<void> {
    if (this.shown) await paintSvg(context, this.shown.svg, this.shown.theme);
  }
}

/** The table of a Venn diagram does not say what is shaded. */
function regionsOf(chart: DiagramChart): string {
  if (chart.kind !== 'venn') return '';
  const shaded = chart.regions.filter(({ shade }) => shade === 'question').map(({ name }) => name);
  return `Venn diagram. Shaded: ${shaded.join('; ') || 'nothing'}. `;
}
