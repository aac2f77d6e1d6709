// What the axes of a chart cover.
import type { Axis, XYChart } from '../../protocol';
import { powerOfTen } from '../numbers';
import { isBars, slotOf } from './bars';

export interface AxisSpan {
  min: number;
  max: number;
}

/** Shares of the span that are left free beyond the data. */
const POINT_MARGIN = 0.04;
export const HEIGHT_MARGIN = 0.05;

/** The chart's own range, or else the data's, widened so that no bar or point is cut in half. */
export function horizontalSpan(chart: XYChart): AxisSpan {
  const { x: axis, series } = chart;
  const margin = series.some(({ style }) => style === 'points') ? POINT_MARGIN : 0;
  const span = spanAround([...series.flatMap(({ x }) => x), ...marked(chart, 'x')], margin, axis);
  const edges = series.filter(isBars).flatMap((bars) => {
    const [inView, half] = [bars.x.filter((x) => spanHolds(span, x)), slotOf(bars, series) / 2];
    return inView.length > 0 ? [inView[0] - half, inView[inView.length - 1] + half] : [];
  });
  return spanAround([span.min, span.max, ...edges]);
}

/** Only the points in view count. Bars and areas stand on 0. */
export function verticalSpan(chart: XYChart): AxisSpan {
  const floor = chart.series.some((series) => isBars(series) || series.style === 'area') ? [0] : [];
  return spanAround([...floor, ...heightsInView(chart), ...marked(chart, 'y')], HEIGHT_MARGIN, chart.y);
}

/** Whole decades around the positive values, with the least of them clear of the floor. */
export function logarithmicSpan(chart: XYChart): AxisSpan {
  const positive = [...heightsInView(chart), ...marked(chart, 'y')].filter((y) => y > 0);
  const { min, max } = extremesOf(positive) ?? { min: 1, max: 1 };
  const lowest = Math.max(Math.ceil(Math.log10(min)) - 1, -307);
  const highest = Math.min(Math.max(Math.ceil(Math.log10(max)), lowest + 1), 308);
  return { min: powerOfTen(lowest), max: powerOfTen(highest) };
}

/** What holds the values, with a share of it as a margin at each end that is not 0 and not given. */
export function spanAround(
  values: readonly number[],
  margin = 0,
  given: Pick<Axis, 'min' | 'max'> = {},
): AxisSpan {
  const { min: least, max: most } = extremesOf(values) ?? { min: 0, max: 1 };
  const space = margin * most - margin * least;
  const min = given.min ?? (least === 0 ? 0 : Math.max(least - space, -Number.MAX_VALUE));
  const max = given.max ?? (most === 0 ? 0 : Math.min(most + space, Number.MAX_VALUE));
  if (max > min) return { min, max };
  const spread = Math.abs(min) / 10 || 1;
  return {
    min: min === 0 ? 0 : Math.max(min - spread, -Number.MAX_VALUE),
    max: Math.min(min + spread, Number.MAX_VALUE),
  };
}

/** The least and the greatest of the finite values. */
export function extremesOf(values: Iterable<number | null>): AxisSpan | undefined {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === null || !Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? { min, max } : undefined;
}

/** From 0 at the least to 1 at the most. The halves keep a span near the largest double from overflowing. */
export function shareOf({ min, max }: AxisSpan, value: number): number {
  return (value / 2 - min / 2) / (max / 2 - min / 2 || Number.MIN_VALUE);
}

export function spanHolds({ min, max }: AxisSpan, value: number): boolean {
  return value >= min && value <= max;
}

function heightsInView(chart: XYChart): number[] {
  const span = horizontalSpan(chart);
  return chart.series.flatMap(({ x, y, upper }) =>
    x.flatMap((at, index) => (spanHolds(span, at) ? [y[index] ?? NaN, upper?.[index] ?? NaN] : [])),
  );
}

function marked({ markers = [] }: XYChart, axis: 'x' | 'y'): number[] {
  return markers.filter((marker) => marker.axis === axis).map(({ value }) => value);
}
