import { checkpoint } from '../../math/job';
import type { Series } from '../../protocol';
import { ordered, spreadOver, within } from './chart-range';
import type { ChartFrame, Plot } from './frame';

const CURVE_POINTS = 200;

/** Fewer points are drawn for a law whose every value costs an integral. */
const NUMERIC_CURVE_POINTS = 80;

/** Any more corners than this are too close together to be seen. */
const MOST_CORNERS = 60;

/** Where a curve climbs by more than this share of its height between two points, it gets another. */
const STEEP = 0.08;

/** The share of the range beside a pole that has no say in the chart's height. */
const POLE_MARGIN = 0.03;

type Curve = Map<number, number>;

/** The density, broken where it is infinite, over the area of the event. */
export function densityPlot(frame: ChartFrame): Plot {
  const { distribution, name, range, event } = frame;
  const grid = gridOf(frame);
  const density = (x: number) => distribution.density(x);
  const corners = cornersOf(frame);
  const curve = sample(density, [range.min, ...grid, ...frame.bounds, ...corners, range.max]);
  // With a point just to each side of a corner, a jump in the density is drawn as a vertical line.
  const nudge = (range.max - range.min) * 1e-9;
  const sides = corners.filter((x) => curve.get(x) !== Infinity).flatMap((x) => [x - nudge, x + nudge]);
  sample(
    density,
    sides.filter((x) => within(range, x)),
    curve,
  );
  refine(curve, density, peakOf(curve, grid));

  const x = ordered(curve.keys());
  const guides = x.flatMap((at, index) => (sides.includes(at) ? index : []));
  const series: Series[] = [{ ...toSeries(name, 'line', x, curve), measure: 'Density', guides }];
  if (event) series.push({ ...shadedArea(frame, event, x, curve), colour: 0 });
  // Next to a pole the values are finite, but would flatten all the rest.
  const poles = corners.filter((at) => curve.get(at) === Infinity);
  const isClear = (at: number) =>
    poles.every((pole) => Math.abs(at - pole) > POLE_MARGIN * (range.max - range.min));
  const peak = peakOf(curve, grid.filter(isClear));
  const towers = peak > 0 && peakOf(curve, x) > (poles.length > 0 ? 2 : 5) * peak;
  return { y: { label: 'Density', min: 0, ...(towers && { max: 2 * peak }) }, series };
}

function peakOf(curve: Curve, points: number[]): number {
  return Math.max(...points.map((x) => curve.get(x) ?? 0).filter(Number.isFinite), 0);
}

export function tailCurve(frame: ChartFrame, tail: (x: number) => number): Series {
  const { name, range, bounds } = frame;
  const curve = sample(tail, [range.min, ...gridOf(frame), ...bounds, ...cornersOf(frame), range.max]);
  refine(curve, tail, 1);
  return toSeries(name, 'line', ordered(curve.keys()), curve);
}

/** Even points across the range, and as many again across the law's own part where that is narrow. */
function gridOf({ distribution, range, natural }: ChartFrame): number[] {
  const count = (distribution.method ?? 'exact') === 'exact' ? CURVE_POINTS : NUMERIC_CURVE_POINTS;
  const isNarrow = natural.max - natural.min < (range.max - range.min) / 2;
  const own = isNarrow ? spreadOver(natural, count).filter((x) => within(range, x)) : [];
  return [...spreadOver(range, count), ...own];
}

function cornersOf({ distribution, range }: ChartFrame): number[] {
  const { support, breakpoints = [] } = distribution;
  const inner = Array.from(breakpoints).filter((x) => within(range, x));
  return [support.min, support.max]
    .filter((x) => within(range, x))
    .concat(inner.length <= MOST_CORNERS ? inner : []);
}

function sample(f: (x: number) => number, points: number[], curve: Curve = new Map()): Curve {
  for (const x of points) {
    checkpoint();
    if (!curve.has(x)) curve.set(x, f(x));
  }
  return curve;
}

function refine(curve: Curve, f: (x: number) => number, height: number): void {
  for (let round = 0; round < 4; round++) {
    const points = [...curve].sort(([a], [b]) => a - b);
    const leastWidth = (points[points.length - 1][0] - points[0][0]) * 1e-6;
    const middles = points.slice(1).flatMap(([x, y], index) => {
      const [lastX, lastY] = points[index];
      const climb = Math.abs(y - lastY);
      return climb > STEEP * height && climb < Infinity && x - lastX > leastWidth ? [lastX / 2 + x / 2] : [];
    });
    sample(f, middles.slice(0, 30), curve);
  }
}

/** One series for the whole event, with a break between its intervals. */
function shadedArea(
  { range }: ChartFrame,
  event: NonNullable<ChartFrame['event']>,
  points: number[],
  curve: Curve,
): Series {
  const stretches = event.intervals
    .filter(({ low, high }) => low < high && low < range.max && high > range.min)
    .map(({ low, high }) => points.filter((x) => x >= low && x <= high))
    .filter((stretch) => stretch.length > 0)
    .sort((a, b) => a[0] - b[0]);
  const area: Series = { label: event.label, style: 'area', x: [], y: [] };
  for (const stretch of stretches) {
    const last = area.x.at(-1);
    if (last !== undefined && last < stretch[0]) {
      area.x.push(last / 2 + stretch[0] / 2);
      area.y.push(null);
    }
    const { x, y } = toSeries(
      event.label,
      'area',
      stretch.filter((at) => at !== last),
      curve,
    );
    area.x.push(...x);
    area.y.push(...y);
  }
  return area;
}

function toSeries(label: string, style: Series['style'], x: number[], curve: Curve): Series {
  const y = x.map((at) => curve.get(at) ?? NaN).map((value) => (Number.isFinite(value) ? value : null));
  return { label, style, x, y };
}
