import {
  BarController,
  BarElement,
  Chart,
  Filler,
  Interaction,
  Legend,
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
import type { XYChart } from '../../../server/src/protocol';
import type { ChartStyle } from '../theme';
import { isBars, placeOf } from './bars';
import { describe, toLegend, toTooltip } from './captions';
import { toDatasets, type ChartPoints, type Dataset } from './datasets';
import type { BoundHandles } from './handles';
import { drawMarkers } from './markers';
import { pixelRatio } from './picture';
import { valuesAtPointer } from './pointing';
import { toScales } from './scales';

declare module 'chart.js' {
  interface InteractionModeMap {
    valuesAtPointer: InteractionModeFunction;
  }
}

// Only what is registered is bundled.
Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
Chart.register(LinearScale, LogarithmicScale, Filler, Legend, Tooltip);
Interaction.modes.valuesAtPointer = valuesAtPointer;

/** A chart with axes. One chart.js instance is updated in place, so that an edit does not blank the canvas. */
export class XYDrawing {
  readonly canvas = document.createElement('canvas');
  private instance?: Chart<'bar' | 'line', ChartPoints>;
  private shown?: { chart: XYChart; style: ChartStyle };

  constructor(private readonly handles: BoundHandles) {}

  draw(chart: XYChart, style: ChartStyle): void {
    this.shown = { chart, style };
    this.canvas.ariaLabel = describe(chart);
    Chart.defaults.font.family = style.theme.font;
    const datasets = toDatasets(chart, style);
    const options = toOptions(chart, datasets, style);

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

  dispose(): void {
    this.instance?.destroy();
  }

  private overlay(): Plugin {
    return {
      id: 'overlay',
      afterLayout: ({ scales, chartArea }) => this.handles.place(scales.x, chartArea),
      afterDatasetUpdate: (instance, { index }) => {
        if (this.shown) placeBars(instance, index, this.shown.chart);
      },
      afterDatasetsDraw: (instance) => {
        if (this.shown) drawMarkers(instance, this.shown.chart, this.shown.style.theme);
      },
    };
  }
}

function placeBars(instance: Chart, datasetIndex: number, chart: XYChart): void {
  const { series } = instance.data.datasets[datasetIndex] as Dataset;
  if (!series || !isBars(series)) return;
  const scale = instance.scales.x;
  const { offset, width } = placeOf(series, chart.series, scale.width / (scale.max - scale.min));
  instance.getDatasetMeta(datasetIndex).data.forEach((bar, index) => {
    Object.assign(bar, { x: scale.getPixelForValue(series.x[index]) + offset, width });
  });
}

function toOptions(chart: XYChart, datasets: Dataset[], style: ChartStyle): ChartOptions<'bar' | 'line'> {
  return {
    animation: false,
    maintainAspectRatio: false,
    devicePixelRatio: pixelRatio(),
    // The grip of a bound stands above the plot, and a dot on the plot's edge reaches over it.
    layout: { padding: { top: chart.bounds?.length ? 22 : 10, right: 8 } },
    clip: 4,
    interaction: { mode: 'valuesAtPointer', intersect: false },
    scales: toScales(chart, style),
    plugins: { legend: toLegend(datasets, style.theme), tooltip: toTooltip(chart, datasets, style) },
  };
}
