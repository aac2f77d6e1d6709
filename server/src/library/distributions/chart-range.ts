import type { Distribution } from '../../math/distributions/distribution';
import { MathError } from '../../math/errors';

export interface ChartRange {
  min: number;
  max: number;
}

/** The chance that may lie beyond each end of a chart, unless the tail is long. */
const HIDDEN_TAIL = 1e-4;

/** A long tail is cut this many times the width of the central 80% beyond it. */
const LONGEST_TAIL = 1.25;

/** A discrete law with no more outcomes than this is shown whole. */
const FEW_OUTCOMES = 30;

/** It is not shown whole if it spans more than this many gaps between outcomes, as a lottery does: its bars would merge. */
const MOST_GAPS = 300;

/** How many times wider a chart may grow to reach the bound of an event. */
const MOST_WIDENING = 4;

/** Where the law's shape is seen best. It costs four quantiles. */
export function naturalRange(distribution: Distribution): ChartRange {
  const { support, discrete, outcomes } = distribution;
  if (support.min === Infinity || support.max === -Infinity)
    throw new MathError('limit', 'All the values of this variable are infinite, or past 1.8e308.');
  const span = support.max - support.min;
  const isFew = discrete && (outcomes?.length ?? span + 1) <= FEW_OUTCOMES;
  if (isFew && (!outcomes || span <= MOST_GAPS * leastGap(outcomes))) return support;

  const [low, high] = [distribution.quantile(0.1), distribution.isf(0.1)].map(drawable);
  const reach =
    Math.max(LONGEST_TAIL * (high - low), discrete ? 10 * (outcomes ? leastGap(outcomes) : 1) : 0) ||
    Infinity;
  const min = drawable(Math.max(distribution.quantile(HIDDEN_TAIL), low - reach));
  const max = drawable(Math.min(distribution.isf(HIDDEN_TAIL), high + reach));
  // An end of the support that is close by makes a better edge than a point just short of it.
  const near = (max - min) / 4;
  return {
    min: min - support.min <= near ? support.min : min,
    max: support.max - max <= near ? support.max : max,
  };
}

/** Takes in each bound that does not squash the rest, with some room beyond it to see the shading. */
export function widenedRange(
  natural: ChartRange,
  bounds: readonly number[],
  distribution: Distribution,
): ChartRange {
  const { support, discrete } = distribution;
  const width = Math.max(natural.max - natural.min, discrete && !distribution.outcomes ? 5 : 0);
  const reach = (MOST_WIDENING - 1) * width;
  let { min, max } = natural;
  for (const bound of bounds.filter((x) => x >= natural.min - reach && x <= natural.max + reach)) {
    min = Math.min(min, bound, Math.max(support.min, bound - width / 10));
    max = Math.max(max, bound, Math.min(support.max, bound + width / 10));
  }
  return { min, max };
}

/** With a margin at both ends, and never so narrow that points across it would coincide. */
export function padded({ min, max }: ChartRange, margin: number): ChartRange {
  const least = max - min > 1e-12 * Math.abs(max) ? 0 : 1e-12 * Math.abs(max) || 1;
  const room = Math.max(margin, least);
  return { min: Math.max(min - room, -Number.MAX_VALUE), max: Math.min(max + room, Number.MAX_VALUE) };
}

export function within({ min, max }: ChartRange, x: number): boolean {
  return x >= min && x <= max;
}

/** The centres of `count` equal cells. */
export function spreadOver({ min, max }: ChartRange, count: number): number[] {
  return Array.from({ length: count }, (_, index) => min + (max - min) * ((index + 0.5) / count));
}

/** Ascending, and each only once. */
export function ordered(points: Iterable<number>): number[] {
  return [...new Set(points)].sort((a, b) => a - b);
}

export function leastGap(outcomes: ArrayLike<number>): number {
  let gap = Infinity;
  for (let index = 1; index < outcomes.length; index++)
    gap = Math.min(gap, outcomes[index] - outcomes[index - 1]);
  return gap;
}

function drawable(x: number): number {
  return Math.min(1e300, Math.max(-1e300, x));
}
