// The range and the ticks of an axis.
import type { Axis } from '../../protocol';

export interface Extent {
  min: number;
  max: number;
}

export interface Tick {
  value: number;
  text: string;
}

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
export function ticksOf(axis: Axis, { min, max }: Extent, most: number): Tick[] {
  const rough = Math.max(max / most - min / most, axis.integer || axis.labels ? 1 : 1e-307);
  const power = 10 ** Math.floor(Math.log10(rough));
  // Names need no round positions.
  const step = axis.labels
    ? Math.ceil(rough)
    : power * ([1, 2, 5].find((m) => m * power >= rough * 0.999) ?? 10);
  const first = Math.ceil(min / step - 1e-9);
  const count = Math.min(Math.floor(max / step + 1e-9) - first + 1, most + 2);
  const values = new Set(
    Array.from({ length: count }, (_, index) => Number(((first + index) * step).toPrecision(15))),
  );
  const size = Math.max(Math.abs(min), Math.abs(max));
  return [...values].flatMap((value) => {
    const text = axis.labels ? axis.labels[value] : writeTick(value, size);
    return text === undefined ? [] : [{ value, text }];
  });
}

/** The size of the whole axis chooses the notation, so that its ticks agree. */
function writeTick(value: number, size: number): string {
  const isPlain = value === 0 || (size >= 1e-4 && size < 1e7);
  return (isPlain ? String(value) : value.toExponential().replace('e+', 'e')).replace(/^-/, '−');
}
