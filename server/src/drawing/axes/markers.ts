// Where a chart's reference lines run, and where their labels hide least.
import type { Point, XYChart } from '../../protocol';
import { type Box, boxesOverlap, boxHolds, type Canvas, textWidth } from '../canvas';
import { isBars } from './bars';
import type { PlotFrame } from './frame';

type Marker = NonNullable<XYChart['markers']>[number];
type Projection = Omit<PlotFrame, 'axes'>;

export interface PlacedMarker {
  from: Point;
  to: Point;
  label?: { text: string; box: Box };
}

export const MARKER_DASHES = [4, 4];
const LINE_HEIGHT = 16;
const PADDING = 4;
const MOST_ROWS = 8;

/** A scatter of this many points leaves no room beside a line that runs through it. */
const CROWD = 12;

export function placeMarkers(
  chart: XYChart,
  frame: Projection,
  font: Pick<Canvas, 'fontSize'>,
): PlacedMarker[] {
  const { left, top, width, height } = frame.area;
  const inLegend = legendMarker(chart);
  const taken: Box[] = [];
  let ink: Point[] | undefined;
  return (chart.markers ?? []).flatMap((marker): PlacedMarker[] => {
    const { axis, value, label: text } = marker;
    const at = frame[axis](value);
    const [start, length] = axis === 'x' ? [left, width] : [top, height];
    if (!(at >= start - 0.5 && at <= start + length + 0.5)) return [];
    const line =
      axis === 'x'
        ? { from: { x: at, y: top }, to: { x: at, y: top + height } }
        : { from: { x: left, y: at }, to: { x: left + width, y: at } };
    if (text === '' || marker === inLegend) return [line];

    const data = (ink ??= inkOf(chart, frame));
    const cost = (box: Box) =>
      taken.some((other) => boxesOverlap(box, other))
        ? Infinity
        : data.filter((point) => boxHolds(box, point)).length;
    const places = placesBeside(
      axis,
      at,
      Math.min(width / 2, textWidth(font, text)) + 2 * PADDING,
      frame.area,
    );
    const costs = places.map(cost);
    const box = places.at(costs.indexOf(Math.min(...costs)));
    if (box) taken.push(box);
    return [{ ...line, label: box && { text, box } }];
  });
}

/** The one level line through a scatter, as in a chart of residuals, is named in the legend. */
export function legendMarker({ markers = [], series }: XYChart): Marker | undefined {
  const isCrowded = series.some(({ style, x }) => style === 'points' && x.length >= CROWD);
  return isCrowded && markers.length === 1 && markers[0].axis === 'y' && markers[0].label
    ? markers[0]
    : undefined;
}

/** The places along both sides of a line that lie inside the area, the best first. */
function placesBeside(axis: 'x' | 'y', at: number, width: number, area: Box): Box[] {
  const [right, bottom] = [area.left + area.width, area.top + area.height];
  const rows = Array.from({ length: MOST_ROWS }, (_, row) => area.top + row * LINE_HEIGHT);
  const [lefts, tops] =
    axis === 'x'
      ? [[at + 1, at - 1 - width], rows]
      : [
          [area.left + 1, right - 1 - width, area.left + (area.width - width) / 2],
          [at - 1 - LINE_HEIGHT, at + 1],
        ];
  return tops
    .flatMap((top) => lefts.map((left) => ({ left, top, width, height: LINE_HEIGHT })))
    .filter(
      ({ left, top }) =>
        left >= area.left && left + width <= right && top >= area.top && top + LINE_HEIGHT <= bottom,
    );
}

/** Points that stand for what the series have drawn: their own, and some along each line and bar. */
function inkOf({ series }: XYChart, frame: Projection): Point[] {
  return series.flatMap((one) =>
    one.x.flatMap((x, index) => {
      const [y, before] = [one.y[index], one.y[index - 1]];
      if (y === null) return [];
      const point = { x: frame.x(x), y: frame.y(y) };
      if (isBars(one)) return pointsBetween({ x: point.x, y: frame.y(0) }, point);
      if (one.style === 'points' || typeof before !== 'number') return [point];
      return pointsBetween({ x: frame.x(one.x[index - 1]), y: frame.y(before) }, point);
    }),
  );
}

function pointsBetween(from: Point, to: Point): Point[] {
  const length = Math.min(40, Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 10) || 1);
  return Array.from({ length }, (_, index) => ({
    x: to.x + ((from.x - to.x) * index) / length,
    y: to.y + ((from.y - to.y) * index) / length,
  }));
}
