// Chooses what the axes span and where their ticks fall, where chart.js would choose badly.
import type { XYChart } from '../../../server/src/protocol';
import { isBars, slotOf } from './bars';

export interface Span {
  min: number;
  max: number;
}

const POINT_MARGIN = 0.04;
const MOST_DECADE_TICKS = 8;

/** The server's range, or else the data's, widened so that no bar or point is cut in half. */
export function horizontalSpan({ x: axis, series, markers = [] }: XYChart): Span {
  const positions = [
    ...series.flatMap(({ x }) => x),
    ...markers.filter((marker) => marker.axis === 'x').map(({ value }) => value),
  ];
  const data = spanOf(positions) ?? { min: 0, max: 1 };
  const margin = series.some(({ style }) => style === 'points') ? POINT_MARGIN * (data.max - data.min) : 0;
  let [min, max] = [axis.min ?? data.min - margin, axis.max ?? data.max + margin];

  for (const bars of series.filter(isBars)) {
    const inside = spanOf(bars.x.filter((value) => value >= min && value <= max));
    const halfBar = slotOf(bars, series) / 2;
    if (inside) [min, max] = [Math.min(min, inside.min - halfBar), Math.max(max, inside.max + halfBar)];
  }
  return min < max ? { min, max } : { min: min - 1, max: max + 1 };
}

/** Whole decades around the positive values, with the least of them clear of the floor. */
export function logarithmicSpan({ series }: XYChart): Span {
  const values = series.flatMap(({ y, upper = [] }) => [...y, ...upper]);
  const { min, max } = spanOf(values.filter((y): y is number => y !== null && y > 0)) ?? { min: 1, max: 1 };
  const lowest = Math.max(Math.ceil(Math.log10(min)) - 1, -307);
  return { min: powerOfTen(lowest), max: powerOfTen(Math.min(Math.ceil(Math.log10(max)), 308)) };
}

/** Powers of ten at an even stride, down from the top. */
export function decadeTicks({ min, max }: Span): number[] {
  const [low, high] = [Math.round(Math.log10(min)), Math.round(Math.log10(max))];
  const stride = Math.max(1, Math.ceil((high - low) / MOST_DECADE_TICKS));
  const count = Math.floor((high - low) / stride) + 1;
  return Array.from({ length: count }, (_, index) => powerOfTen(high - stride * index)).reverse();
}

/** The least stride from `rough` up that brings months or quarters back to the same place in each year. */
export function calendarStride(rough: number): number {
  return [1, 2, 3, 6, 12, 24].find((stride) => stride >= rough) ?? 12 * roundStep(rough / 12);
}

/** The least of 1, 2 or 5 times a power of ten from `rough` up. */
export function roundStep(rough: number): number {
  const unit = powerOfTen(Math.floor(Math.log10(rough)));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= rough) ?? 10);
}

export function multiplesWithin({ min, max }: Span, step: number): number[] {
  const first = Math.ceil(min / step - 1e-9);
  const length = Math.floor(max / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step);
}

/** Parsed, because `10 ** -5` is not the double nearest to 1e-5. */
export function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}

function spanOf(values: number[]): Span | undefined {
  if (values.length === 0) return undefined;
  return { min: values.reduce((a, b) => Math.min(a, b)), max: values.reduce((a, b) => Math.max(a, b)) };
}
