import {
  BarController,
  BarElement,
  Chart,
  Interaction,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartOptions,
  type InteractionModeFunction,
  type Plugin,
} from 'chart.js';
import { isBars, placeOf } from '../../../server/src/drawing/axes/bars';
import type { Canvas } from '../../../server/src/drawing/canvas';
import type { Markup } from '../../../server/src/drawing/markup';
import { drawSeriesLegend } from '../../../server/src/drawing/xy/layout';
import type { ResultDetail, XYChart } from '../../../server/src/protocol';
import { element, fromMarkup, Section } from '../dom';
import { type ChartStyle, FONT_SIZE, type Showing } from '../theme';
import { describe, toTooltip } from './captions';
import { toDatasets, type ChartPoints, type Dataset } from './datasets';
import { type PanelDrawing, svgOf } from './drawing';
import { BoundHandles } from './handles';
import { drawFills, drawMarkers } from './overlays';
import { paintSvg, pixelRatio } from './picture';
import { valuesAtPointer } from './pointing';
import { type Spans, spansOf, toScales } from './scales';

declare module 'chart.js' {
  interface InteractionModeMap {
    valuesAtPointer: InteractionModeFunction;
  }
}

// Only what is registered is bundled.
Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
Chart.register(LinearScale, LogarithmicScale, Tooltip);
Interaction.modes.valuesAtPointer = valuesAtPointer;

/** A chart with axes. One chart.js instance is updated in place, so that an edit does not blank the canvas. */
export class XYDrawing implements PanelDrawing<XYChart> {
  private readonly canvas = Object.assign(element('canvas'), { role: 'img' });
  private readonly handles = new BoundHandles();
  private readonly legend = new Section(element('div', 'legend'), (svg: Markup) => [fromMarkup(svg, 'svg')]);
  private readonly frame = element('div', 'frame', this.canvas, this.handles.root);
  readonly root = element('div', 'drawing xy', this.legend.root, this.frame);
  private instance?: Chart<'bar' | 'line', ChartPoints>;
  private shown?: { chart: XYChart; style: ChartStyle; spans: Spans; legend: Markup };

  draw(chart: XYChart, page: Canvas, { style, isPreview }: Showing): void {
    const { shapes, height } = drawSeriesLegend(chart, page);
    const legend = svgOf(shapes, page, { height });
    const spans = spansOf(chart, style.logScale, isPreview ? this.shown?.spans : undefined);
    this.shown = { chart, style, spans, legend };
    this.legend.show(legend);
    this.legend.root.ariaHidden = 'true';
    this.canvas.ariaLabel = describe(chart);
    Chart.defaults.font.family = style.theme.font;
    const datasets = toDatasets(chart, style);
    const options = toOptions(chart, datasets, spans, style);

    if (this.instance) {
      // The points under the pointer may not exist in the new data.
      this.instance.setActiveElements([]);
      this.instance.tooltip?.setActiveElements([], { x: 0, y: 0 });
      this.instance.data.datasets = datasets;
      this.instance.options = options;
      this.instance.update();
    } else {
      this.instance = new Chart(this.canvas, {
        type: 'line',
        data: { datasets },
        options,
        plugins: [this.overlay()],
      });
    }
  }

  follow(chart: XYChart, result: ResultDetail): void {
    this.handles.show(chart, result);
  }

  async paint(context: CanvasRenderingContext2D): Promise<void> {
    const { instance } = this;
    if (!this.shown || !instance) return;
    const { theme } = this.shown.style;
    if (this.frame.offsetTop > 0) await paintSvg(context, this.shown.legend, theme);
    context.translate(0, this.frame.offsetTop);
    redrawAt(instance, pixelRatio());
    context.drawImage(this.canvas, 0, 0, this.canvas.clientWidth, this.canvas.clientHeight);
    redrawAt(instance, window.devicePixelRatio);
    Object.assign(context, {
      font: `${FONT_SIZE}px ${theme.font}`,
      textAlign: 'center',
      textBaseline: 'bottom',
    });
    for (const { x, top, height, text } of this.handles.marks()) {
      context.fillRect(x - 0.5, top, 1, height);
      context.fillText(text, x, top - 2);
    }
  }

  dispose(): void {
    this.handles.dispose();
    this.instance?.destroy();
  }

  private overlay(): Plugin {
    return {
      id: 'overlay',
      afterLayout: ({ scales, chartArea }) => this.handles.place(scales.x, chartArea),
      afterDatasetUpdate: (instance, { index }) => {
        if (this.shown) placeBars(instance, index, this.shown.chart);
      },
      beforeDatasetsDraw: (instance) => {
        if (this.shown) drawFills(instance, this.shown.chart, this.shown.style.theme);
      },
      afterDatasetsDraw: (instance) => {
        if (this.shown) drawMarkers(instance, this.shown.chart, this.shown.style.theme);
      },
    };
  }
}

function redrawAt(instance: Chart<'bar' | 'line', ChartPoints>, devicePixelRatio: number): void {
  instance.options.devicePixelRatio = devicePixelRatio;
  instance.resize();
}

function placeBars(instance: Chart, datasetIndex: number, chart: XYChart): void {
  const { series } = instance.data.datasets[datasetIndex] as Dataset;
  if (!isBars(series)) return;
  const scale = instance.scales.x;
  const { offset, width } = placeOf(series, chart.series, scale.width / (scale.max - scale.min));
  instance.getDatasetMeta(datasetIndex).data.forEach((bar, index) => {
    Object.assign(bar, { x: scale.getPixelForValue(series.x[index]) + offset, width });
  });
}

function toOptions(
  chart: XYChart,
  datasets: Dataset[],
  spans: Spans,
  style: ChartStyle,
): ChartOptions<'bar' | 'line'> {
  return {
    animation: false,
    maintainAspectRatio: false,
    // The grip of a bound stands above the plot, and a dot on the plot's edge reaches over it.
    layout: { padding: { top: chart.bounds?.length ? 22 : 10, right: 8 } },
    clip: 4,
    interaction: { mode: 'valuesAtPointer', intersect: false },
    scales: toScales(chart, spans, style),
    plugins: { tooltip: toTooltip(chart, datasets, style) },
  };
}
