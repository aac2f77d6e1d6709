// The range and the ticks of an axis.
import { roundStep } from '../../math/round-step';
import type { Axis } from '../../protocol';

export interface Extent {
  min: number;
  max: number;
}

export interface Tick {
  value: number;
  text: string;
}

/** Names are most often months, and these steps bring the same ones round each year. */
const CALENDAR_STEPS = [1, 2, 3, 4, 6];

/** What holds the values, with a share of it as a margin away from 0, unless the axis has its own ends. */
export function extentOf(axis: Axis, values: readonly number[], margin: number): Extent {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), finite.at(0) ?? 0);
  const most = finite.reduce((a, b) => Math.max(a, b), finite.at(0) ?? 1);
  const space = margin * most - margin * least;
  const min = axis.min ?? (least === 0 ? 0 : Math.max(least - space, -Number.MAX_VALUE));
  const max = axis.max ?? (most === 0 ? 0 : Math.min(most + space, Number.MAX_VALUE));
  if (max > min) return { min, max };
  const spread = Math.abs(min) / 10 || 1;
  return { min: min === 0 ? 0 : min - spread, max: min + spread };
}

/** From 0 at the least to 1 at the most. The halves keep a range near the largest double from overflowing. */
export function shareOf({ min, max }: Extent, value: number): number {
  return (value / 2 - min / 2) / (max / 2 - min / 2 || Number.MIN_VALUE);
}

/** At multiples of 1, 2 or 5 times a power of ten, and no more than about `most` of them. */
export function ticksOf(axis: Axis, extent: Extent, most: number): Tick[] {
  const { min, max } = extent;
  const rough = Math.max(max / most - min / most, axis.integer || axis.labels ? 1 : 1e-307);
  const step = axis.labels
    ? (CALENDAR_STEPS.find((months) => months >= rough) ?? 12 * Math.ceil(rough / 12))
    : roundStep(0.999 * rough);
  const origin = originOf(axis, extent);
  const first = Math.ceil((min - origin) / step - 1e-9);
  const count = Math.min(Math.floor((max - origin) / step + 1e-9) - first + 1, most + 2);
  const distances = new Set(
    Array.from({ length: count }, (_, index) => Number(((first + index) * step).toPrecision(15))),
  );
  const size = Math.max(Math.abs(min - origin), Math.abs(max - origin));
  return [...distances].flatMap((distance) => {
    const sign = origin !== 0 && distance >= 0 ? '+' : '';
    const text = axis.labels ? axis.labels[distance] : sign + writeTick(distance, size);
    return text === undefined ? [] : [{ value: origin + distance, text }];
  });
}

export function titleOf(axis: Axis, extent: Extent): string {
  const origin = originOf(axis, extent);
  return origin === 0 ? axis.label : `${axis.label} (from ${writeTick(origin, Math.abs(origin))})`.trim();
}

/** Where ticks would share their first seven digits, they count from a round number nearby. Otherwise 0. */
function originOf(axis: Axis, { min, max }: Extent): number {
  if (axis.labels || !(max - min < 1e-7 * Math.abs(min))) return 0;
  const unit = 10 ** Math.ceil(Math.log10(2 * (max - min)));
  return Number((Math.round(min / unit) * unit).toPrecision(15));
}

/** The size of the whole axis chooses the notation, so that its ticks agree. */
function writeTick(value: number, size: number): string {
  const isPlain = value === 0 || (size >= 1e-4 && size < 1e7);
  return (isPlain ? String(value) : value.toExponential().replace('e+', 'e')).replace(/^-/, '−');
}
