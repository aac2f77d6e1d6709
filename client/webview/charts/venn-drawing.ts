import type { Point, VennChart } from '../../../server/src/protocol';
import { faded, paletteColour, type ChartStyle, type Theme } from '../theme';
import { contextOf, pixelRatio } from './picture';

const SHADE_OPACITY = { question: 0.5, condition: 0.15, none: 0 };
const SHADE_WORDS = { question: ', in the question', condition: ', in the condition', none: '' };
const MARGIN = 4;

/** A Venn diagram, scaled to fit from the server's layout. */
export class VennDrawing {
  readonly canvas = document.createElement('canvas');
  private shown?: { chart: VennChart; theme: Theme };
  private readonly watcher = new ResizeObserver(() => this.paint());

  constructor() {
    this.canvas.className = 'venn';
    this.watcher.observe(this.canvas);
  }

  draw(chart: VennChart, { theme }: ChartStyle): void {
    this.shown = { chart, theme };
    const regions = chart.regions.map(({ name, label, shade }) => `${name}: ${label}${SHADE_WORDS[shade]}`);
    this.canvas.ariaLabel = `${chart.title}. Venn diagram. ${regions.join('. ')}.`;
    this.paint();
  }

  dispose(): void {
    this.watcher.disconnect();
  }

  private paint(): void {
    if (!this.shown) return;
    const { chart, theme } = this.shown;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    this.canvas.width = width * pixelRatio();
    this.canvas.height = height * pixelRatio();
    const scale = Math.min((width - 2 * MARGIN) / chart.width, (height - 2 * MARGIN) / chart.height);
    if (scale <= 0) return;

    const context = contextOf(this.canvas);
    context.scale(pixelRatio(), pixelRatio());
    context.translate((width - scale * chart.width) / 2, (height - scale * chart.height) / 2);
    context.scale(scale, scale);
    chart.regions.forEach(({ shade }, region) => {
      fillRegion(context, chart, region, faded(paletteColour(theme, 0), SHADE_OPACITY[shade]));
    });
    drawOutlines(context, chart, theme, 1 / scale);
    drawLabels(context, chart, theme, Math.min(1, 1.25 * scale) / scale);
  }
}

/** A region is what is left after clipping to the inside or the outside of each circle in turn. */
function fillRegion(
  context: CanvasRenderingContext2D,
  chart: VennChart,
  region: number,
  colour: string,
): void {
  context.save();
  chart.sets.forEach((set, index) => {
    const side = circle(set);
    if ((region & (1 << index)) === 0) side.rect(0, 0, chart.width, chart.height);
    context.clip(side, 'evenodd');
  });
  context.fillStyle = colour;
  context.fillRect(0, 0, chart.width, chart.height);
  context.restore();
}

function drawOutlines(
  context: CanvasRenderingContext2D,
  chart: VennChart,
  theme: Theme,
  pixel: number,
): void {
  context.lineWidth = pixel;
  context.strokeStyle = faded(theme.foreground, theme.highContrast ? 1 : 0.3);
  context.strokeRect(0, 0, chart.width, chart.height);
  context.lineWidth = 1.5 * pixel;
  context.strokeStyle = theme.muted;
  for (const set of chart.sets) context.stroke(circle(set));
}

function drawLabels(context: CanvasRenderingContext2D, chart: VennChart, theme: Theme, pixel: number): void {
  const write = ({ label, labelAt: { x, y } }: { label: string; labelAt: Point }) =>
    context.fillText(label, x, y, 2 * Math.min(x, chart.width - x));
  context.fillStyle = theme.foreground;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.font = `600 ${14 * pixel}px ${theme.font}`;
  chart.sets.forEach(write);
  context.font = `${12 * pixel}px ${theme.font}`;
  chart.regions.forEach(write);
}

function circle({ centre, radius }: VennChart['sets'][number]): Path2D {
  const path = new Path2D();
  path.arc(centre.x, centre.y, radius, 0, 2 * Math.PI);
  path.closePath();
  return path;
}
