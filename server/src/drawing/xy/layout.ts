// An x–y chart as SVG, for exports and hovers. The panel draws it with Chart.js, from the same axes.
import type { Point, Series, XYChart } from '../../protocol';
import { isBars } from '../axes/bars';
import { plotFrame, type PlotFrame } from '../axes/frame';
import { legendMarker, MARKER_DASHES, placeMarkers } from '../axes/markers';
import { horizontalSpan, verticalSpan } from '../axes/spans';
import { boxPath, type Canvas, clipped, type Drawing, drawText, pathThrough } from '../canvas';
import { drawLegend, type Legend, type LegendEntry, SAMPLE_WIDTH } from '../legend';
import { markup, type Markup } from '../markup';
import { looksOf, type SeriesLook, washOf } from '../palette';
import { drawLine, drawPoints, drawSeries } from './series';

/** Filled series go behind lines, and lines behind points. */
export const SERIES_DEPTH: Record<Series['style'], number> = {
  band: 0,
  area: 1,
  histogram: 2,
  bars: 3,
  steps: 4,
  line: 4,
  points: 5,
};

/** A dot on the edge of the plot reaches this far over it. */
const OVERHANG = 3;

export function drawXY(chart: XYChart, canvas: Canvas): Drawing {
  const looks = looksOf(chart, canvas.palette);
  const legend = drawSeriesLegend(chart, canvas);
  const across = { axis: chart.x, span: horizontalSpan(chart) };
  const up = { axis: chart.y, span: verticalSpan(chart) };
  const frame = plotFrame(canvas, across, up, { grid: 'y', above: legend.height });
  const { left, top, width, height } = frame.area;
  const pixelsPerUnit = Math.min(width / (across.span.max - across.span.min), Number.MAX_VALUE);
  const data = chart.series
    .map((series, index) => ({ series, look: looks[index] }))
    .sort((a, b) => SERIES_DEPTH[a.series.style] - SERIES_DEPTH[b.series.style])
    .flatMap(({ series, look }) =>
      drawSeries(series, look, { canvas, frame, all: chart.series, pixelsPerUnit }),
    );
  const clip = {
    left: left - OVERHANG,
    top: top - OVERHANG,
    width: width + 2 * OVERHANG,
    height: height + 2 * OVERHANG,
  };
  return {
    shapes: [...legend.shapes, ...frame.axes, clipped(clip, data), ...drawMarkers(chart, canvas, frame)],
  };
}

function drawMarkers(chart: XYChart, canvas: Canvas, frame: PlotFrame): Markup[] {
  return placeMarkers(chart, frame, canvas).flatMap(({ from, to, label }) => {
    const line = drawMarkerLine(canvas, [from, to]);
    if (!label || canvas.thumbnail) return [line];
    const { left, top, width, height } = label.box;
    return [
      line,
      drawText(canvas, label.text, { x: left + width / 2, y: top + height / 2, room: width, halo: true }),
    ];
  });
}

function drawMarkerLine({ palette }: Canvas, ends: Point[]): Markup {
  return drawLine(pathThrough(ends), { colour: palette.rule, dashes: MARKER_DASHES }, 1.25);
}

export function drawSeriesLegend(chart: XYChart, canvas: Canvas): Legend {
  const looks = looksOf(chart, canvas.palette);
  const entries = chart.series.flatMap((series, index): LegendEntry[] => {
    const { label } = series;
    if (label === '' || series.x.length === 0) return [];
    if (chart.series.findIndex((other) => other.label === label) < index) return [];
    return [{ label, sample: (start) => drawSample(series, looks[index], start, canvas) }];
  });
  const marker = legendMarker(chart);
  if (marker)
    entries.push({ label: marker.label, sample: (start) => [drawMarkerLine(canvas, sampleEnds(start))] });
  return drawLegend(canvas, entries);
}

function drawSample(series: Series, look: SeriesLook, { x, y }: Point, { palette }: Canvas): Markup[] {
  if (series.style === 'points') return drawPoints([{ x: x + SAMPLE_WIDTH - 6, y }], look, 7);
  if (series.style === 'line' || series.style === 'steps')
    return [drawLine(pathThrough(sampleEnds({ x, y })), look, 2)];
  const d = boxPath({ left: x + SAMPLE_WIDTH - 12, top: y - 5, width: 12, height: 10 });
  return [
    markup('path', {
      d,
      fill: look.colour,
      stroke: look.colour,
      'fill-opacity': isBars(series) ? 0.9 : washOf(series, palette),
    }),
  ];
}

function sampleEnds({ x, y }: Point): Point[] {
  return [x, x + SAMPLE_WIDTH].map((end) => ({ x: end, y }));
}
