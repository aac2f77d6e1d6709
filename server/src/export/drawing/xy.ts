// Lays out a chart with axes: the legend on top, then the plot area with its ticks and labels around it.
import type { Series, XYChart } from '../../protocol';
import { seriesColour } from '../palette';
import { type Canvas, element, GREY, label, textWidth } from './elements';
import { type Extent, extentOf, shareOf, type Tick, ticksOf, titleOf } from './scale';
import { drawKey, drawSeries, isBars, type Plot, slotOf } from './series';

const MOST_LEGEND_ROWS = 3;
const LEGEND_ROW = 18;
const LONGEST_TICK = 110;
const LONGEST_KEY = 280;
/** Renderers lose precision on coordinates far outside the picture. */
const FARTHEST = 1e5;

/** Filled series go behind lines, and lines behind points. */
const DEPTH: Record<Series['style'], number> = {
  band: 0,
  area: 1,
  histogram: 2,
  bars: 2,
  steps: 3,
  line: 3,
  points: 4,
};

/** The plot area. Its `x` and `y` count from its own top left corner. */
interface Frame extends Plot {
  left: number;
  top: number;
  width: number;
  height: number;
  xTicks: Tick[];
  yTicks: Tick[];
  xTitle: string;
  yTitle: string;
}

export function drawXY(chart: XYChart, canvas: Canvas): string[] {
  const legend = drawLegend(chart, canvas);
  const frame = frameOf(chart, canvas, canvas.top + legend.height + (canvas.thumbnail ? 6 : 8));
  const { left, top, width, height } = frame;
  const data = chart.series
    .map((series, index) => ({ series, colour: seriesColour(series.colour ?? index) }))
    .sort((a, b) => DEPTH[a.series.style] - DEPTH[b.series.style])
    .map(({ series, colour }) => {
      return drawSeries(series, colour, frame, slotOf(series, chart.series));
    });
  // An inner picture clips the data without the ids that would clash among the charts of a page.
  const clip = {
    x: -3,
    y: -3,
    width: width + 6,
    height: height + 6,
    viewBox: `-3 -3 ${width + 6} ${height + 6}`,
  };
  const plot = [
    ...drawAxes(canvas, frame),
    element('svg', clip, data.join('')),
    ...drawMarkers(chart, canvas, frame),
  ];
  return [...legend.parts, element('g', { transform: `translate(${left} ${top})` }, plot.join(''))];
}

function frameOf(chart: XYChart, canvas: Canvas, top: number): Frame {
  const { thumbnail } = canvas;
  const { x: xExtent, y: yExtent } = extentsOf(chart);
  const widest = (ticks: Tick[]) =>
    Math.min(LONGEST_TICK, Math.max(0, ...ticks.map(({ text }) => textWidth(canvas, text))));
  const height = Math.max(10, canvas.height - top - (thumbnail ? 18 : 48));
  const yTicks = ticksOf(chart.y, yExtent, Math.max(3, Math.floor(height / 38)));
  const left = Math.round(widest(yTicks) + (thumbnail ? 8 : 38));
  const width = Math.max(10, canvas.width - left - (thumbnail ? 12 : 24));
  let most = Math.max(2, Math.floor(width / 44));
  while (most > 2 && most * (widest(ticksOf(chart.x, xExtent, most)) + 14) > width) most--;
  const position = (share: number) => Math.max(-FARTHEST, Math.min(FARTHEST, share));
  return {
    left,
    top,
    width,
    height,
    thumbnail,
    yTicks,
    xTitle: titleOf(chart.x, xExtent),
    yTitle: titleOf(chart.y, yExtent),
    xTicks: ticksOf(chart.x, xExtent, most),
    x: (value) => position(width * shareOf(xExtent, value)),
    y: (value) => position(height * (1 - shareOf(yExtent, value))),
  };
}

function extentsOf({ x, y, series, markers = [] }: XYChart): { x: Extent; y: Extent } {
  const marked = (axis: 'x' | 'y') =>
    markers.filter((marker) => marker.axis === axis).map(({ value }) => value);
  const hasPoints = series.some(({ style }) => style === 'points');
  const xExtent = extentOf(x, [...series.flatMap((one) => one.x), ...marked('x')], hasPoints ? 0.03 : 0);
  const isInView = (value: number) => value >= xExtent.min && value <= xExtent.max;
  const heights = series.flatMap((one) => {
    const own = one.x.flatMap((at, index) =>
      isInView(at) ? [one.y[index] ?? NaN, one.upper?.[index] ?? NaN] : [],
    );
    return isBars(one) || one.style === 'area' ? [0, ...own] : own;
  });
  // The outermost bars need room for their width.
  const edges = series.filter(isBars).flatMap((one) => {
    const [inView, half] = [one.x.filter(isInView), slotOf(one, series).spacing / 2];
    return inView.length > 0 ? [inView[0] - half, inView[inView.length - 1] + half] : [];
  });
  return {
    x: { min: Math.min(xExtent.min, ...edges), max: Math.max(xExtent.max, ...edges) },
    y: extentOf(y, [...heights, ...marked('y')], 0.05),
  };
}

function drawAxes(canvas: Canvas, frame: Frame): string[] {
  const { left, width, height, xTicks, yTicks } = frame;
  const rule = (x1: number, y1: number, x2: number, y2: number, opacity: number) =>
    element('line', { x1, y1, x2, y2, stroke: GREY, 'stroke-opacity': opacity });
  const xLabel = ({ value, text }: Tick) => {
    const room = Math.min(LONGEST_TICK, width / Math.max(1, xTicks.length - 1));
    const half = Math.min(room, textWidth(canvas, text)) / 2;
    const x = Math.max(half - left, Math.min(frame.x(value), canvas.width - left - half));
    return label(canvas, text, { x, y: height + canvas.fontSize + 1, room });
  };
  const titles = [
    label(canvas, frame.xTitle, { x: width / 2, y: height + 34, room: width }),
    label(canvas, frame.yTitle, { x: 16 - left, y: height / 2, room: height, upright: true }),
  ];
  return [
    ...yTicks.map(({ value }) => rule(0, frame.y(value), width, frame.y(value), 0.22)),
    ...yTicks.map(({ value, text }) =>
      label(canvas, text, { x: -6, y: frame.y(value), anchor: 'end', room: LONGEST_TICK }),
    ),
    rule(0, height, width, height, 0.9),
    ...xTicks.map(({ value }) => rule(frame.x(value), height, frame.x(value), height + 4, 0.9)),
    ...xTicks.map(xLabel),
    ...(canvas.thumbnail ? [] : titles),
  ];
}

function drawMarkers({ markers = [] }: XYChart, canvas: Canvas, frame: Frame): string[] {
  const { width, height } = frame;
  let uprights = 0;
  return markers.flatMap(({ axis, value, label: text }) => {
    const at = frame[axis](value);
    if (!(at >= -0.5 && at <= (axis === 'x' ? width : height) + 0.5)) return [];
    const ends = axis === 'x' ? { x1: at, y1: 0, x2: at, y2: height } : { x1: 0, y1: at, x2: width, y2: at };
    const line = element('line', { ...ends, stroke: GREY, 'stroke-width': 1.25, 'stroke-dasharray': '4 3' });
    if (canvas.thumbnail) return [line];
    const style = { room: width / 2, halo: true };
    if (axis === 'y')
      return [
        line,
        label(canvas, text, { x: width - 4, y: at + (at < 18 ? 10 : -10), anchor: 'end', ...style }),
      ];
    // Each on its own line, since markers often stand close together.
    const fitsRight = at + 5 + Math.min(width / 2, textWidth(canvas, text)) <= width;
    const place = { x: at + (fitsRight ? 5 : -5), y: 8 + 15 * (uprights++ % 6) };
    return [line, label(canvas, text, { ...place, anchor: fitsRight ? 'start' : 'end', ...style })];
  });
}

function drawLegend(chart: XYChart, canvas: Canvas): { parts: string[]; height: number } {
  const entries = chart.series
    .map((series, index) => ({ series, colour: seriesColour(series.colour ?? index) }))
    .filter(
      ({ series }, index) =>
        series.label !== '' && chart.series.findIndex(({ label }) => label === series.label) === index,
    )
    .map((entry) => ({ ...entry, width: 36 + Math.min(LONGEST_KEY, textWidth(canvas, entry.series.label)) }));
  if (canvas.thumbnail || entries.length < 2) return { parts: [], height: 0 };

  const widthOf = (row: typeof entries) => row.reduce((sum, { width }) => sum + width, 0);
  const rows: (typeof entries)[] = [[]];
  for (const entry of entries) {
    if (widthOf([...rows[rows.length - 1], entry]) > canvas.width - 16) rows.push([]);
    rows[rows.length - 1].push(entry);
  }
  const middleOf = (row: number) => canvas.top + (row + 0.4) * LEGEND_ROW;
  const parts = rows.slice(0, MOST_LEGEND_ROWS).flatMap((row, index) =>
    row.flatMap(({ series, colour }, place) => {
      const at = {
        x: (canvas.width - widthOf(row)) / 2 + 7 + widthOf(row.slice(0, place)),
        y: middleOf(index),
      };
      return [
        drawKey(series, colour, at),
        label(canvas, series.label, { ...at, x: at.x + 21, anchor: 'start', room: LONGEST_KEY }),
      ];
    }),
  );
  const rest = rows.slice(MOST_LEGEND_ROWS).flat().length;
  if (rest > 0)
    parts.push(
      label(canvas, `and ${rest} more series`, { x: canvas.width / 2, y: middleOf(MOST_LEGEND_ROWS) }),
    );
  return { parts, height: Math.min(rows.length, MOST_LEGEND_ROWS + 1) * LEGEND_ROW };
}
