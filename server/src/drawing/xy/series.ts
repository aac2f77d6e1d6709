// Each style of series as SVG.
import type { Point, Series } from '../../protocol';
import { coversOthers, isBars, placeOf } from '../axes/bars';
import type { PlotFrame } from '../axes/frame';
import { fillEdges, runsOf } from '../axes/outlines';
import { type Canvas, drawDots, drawStroke, pathThrough } from '../canvas';
import { markup, type Markup, tenths } from '../markup';
import { type SeriesLook, washOf } from '../palette';

/** What the series of one chart share. */
export interface SeriesSetting {
  canvas: Canvas;
  frame: PlotFrame;
  all: Series[];
  pixelsPerUnit: number;
}

export function drawSeries(series: Series, look: SeriesLook, setting: SeriesSetting): Markup[] {
  const { canvas, frame } = setting;
  if (isBars(series)) return drawBars(series, look.colour, setting);
  if (series.style === 'area' || series.style === 'band') return drawFill(series, look.colour, setting);

  const runs = runsOf(series).map((run) =>
    run.map((index) => ({ x: frame.x(series.x[index]), y: frame.y(series.y[index] ?? 0) })),
  );
  // A value with no neighbour has no line to be seen by.
  const dots = runs.filter((run) => series.style === 'points' || run.length === 1).flat();
  const dotSize = (dots.length > 300 ? 3 : 6) * (canvas.thumbnail ? 0.7 : 1);
  if (series.style === 'points') return drawPoints(dots, look, dotSize);
  const d = runs.map((run) => pathThrough(series.style === 'steps' ? stepsOf(run) : run)).join('');
  return [drawLine(d, look, canvas.thumbnail ? 1.5 : 2), ...drawDots(dots, look.colour, dotSize)];
}

export function drawLine(d: string, { colour, dashes }: Omit<SeriesLook, 'pattern'>, width: number): Markup {
  return drawStroke(d, colour, {
    'stroke-width': width,
    'stroke-linejoin': 'round',
    'stroke-dasharray': dashes.join(' ') || undefined,
  });
}

/** The corners of a square, a triangle and a diamond. Pattern 0 is a dot. */
const POINT_SHAPES = [
  [],
  [-0.8, -0.8, 0.8, -0.8, 0.8, 0.8, -0.8, 0.8],
  [0, -1.2, 1.1, 0.8, -1.1, 0.8],
  [0, -1.2, 1.2, 0, 0, 1.2, -1.2, 0],
];

export function drawPoints(points: Point[], { colour, pattern }: SeriesLook, size: number): Markup[] {
  const corners = POINT_SHAPES[pattern % POINT_SHAPES.length];
  if (corners.length === 0) return drawDots(points, colour, size);
  const shapeAt = ({ x, y }: Point) =>
    `M${corners.map((offset, index) => tenths((index % 2 === 0 ? x : y) + (offset * size) / 2)).join(' ')}Z`;
  return [markup('path', { d: points.map(shapeAt).join(''), fill: colour, 'fill-opacity': 0.85 })];
}

function stepsOf(run: readonly Point[]): Point[] {
  return run.flatMap((point, index) => (index > 0 ? [{ x: point.x, y: run[index - 1].y }, point] : [point]));
}

function drawFill(series: Series, colour: string, { canvas, frame }: SeriesSetting): Markup[] {
  const edges = fillEdges(series, frame);
  const d = edges.map(({ lower, upper }) => `${pathThrough([...upper, ...lower.toReversed()])}Z`).join('');
  const outline = series.style === 'band' && { stroke: colour, 'stroke-width': 0.75 };
  return [markup('path', { d, fill: colour, 'fill-opacity': washOf(series, canvas.palette), ...outline })];
}

function drawBars(series: Series, colour: string, { frame, all, pixelsPerUnit }: SeriesSetting): Markup[] {
  const { offset, width } = placeOf(series, all, pixelsPerUnit);
  const bars = (shaded: boolean) =>
    series.y.map((value, index) => {
      if (value === null || (series.shaded?.[index] ?? true) !== shaded) return '';
      const [left, top, base] = [frame.x(series.x[index]) + offset - width / 2, frame.y(value), frame.y(0)];
      if (Math.abs(top - base) < 0.05 || !Number.isFinite(left)) return '';
      return `M${tenths(left)} ${tenths(base)}V${tenths(top)}H${tenths(left + width)}V${tenths(base)}Z`;
    });
  const strong = coversOthers(series, all) ? 0.55 : 0.9;
  return [false, true]
    .map((shaded) => ({ d: bars(shaded).join(''), fill: colour, 'fill-opacity': shaded ? strong : 0.28 }))
    .filter(({ d }) => d !== '')
    .map((attributes) => markup('path', attributes));
}
