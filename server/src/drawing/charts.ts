// The way in: draws a chart of any kind, and says how tall it would like to be.
import type { Chart } from '../protocol';
import type { Canvas, Drawing } from './canvas';
import { drawBoxPlot } from './diagrams/box-plot';
import { drawHeatMap } from './diagrams/heat-map';
import { drawStates, isRowOfStates } from './diagrams/states';
import { drawTornado } from './diagrams/tornado';
import { drawVenn } from './diagrams/venn';
import { MapDrawing } from './map/map';
import { mapExtent } from './map/viewport';
import { drawXY } from './xy/layout';

const TALLEST_TORNADO = 720;
const TALLEST_MAP = 560;

export function drawChart(chart: Chart, canvas: Canvas): Drawing {
  switch (chart.kind) {
    case 'xy':
      return drawXY(chart, canvas);
    case 'venn':
      return drawVenn(chart, canvas);
    case 'heatmap':
      return drawHeatMap(chart, canvas);
    case 'box':
      return drawBoxPlot(chart, canvas);
    case 'tornado':
      return drawTornado(chart, canvas);
    case 'states':
      return drawStates(chart, canvas);
    case 'map':
      return new MapDrawing(chart, canvas).whole();
  }
}

/** In pixels, without the title. Nothing for a chart that suits any height. */
export function naturalHeight(chart: Chart, width: number): number | undefined {
  switch (chart.kind) {
    case 'venn':
      return Math.round(chart.height * Math.min(1.2, width / chart.width)) + 16;
    case 'tornado':
      return Math.min(TALLEST_TORNADO, 64 + 30 * chart.bars.length);
    case 'states':
      return isRowOfStates(chart, width) ? 220 : Math.max(320, Math.min(460, width));
    case 'map': {
      const extent = mapExtent(chart);
      const ground = width * Math.min(1, extent.height / extent.width || 0);
      return Math.round(Math.max(280, Math.min(TALLEST_MAP, ground + 70)));
    }
    default:
      return undefined;
  }
}
