// Where a law's probability lies, so that searches and quadrature look in the right places.
import type { Distribution } from '../distributions/distribution';

export interface Landmarks {
  median: number;
  /** A typical distance from the median. */
  spread: number;
  /** Quantiles from one far tail to the other, ascending and finite. */
  points: readonly number[];
}

/** Probability beyond this is left out of sums and integrals. */
export const FARTHEST_TAIL = 1e-300;
/** A tail below this share of a sum cannot change it. */
export const NEGLIGIBLE = 1e-17;

const TAILS = [0.1, 1e-3, 1e-7, 1e-15, 1e-40, 1e-110, FARTHEST_TAIL];
const known = new WeakMap<Distribution, Landmarks>();

export function landmarksOf(law: Distribution): Landmarks {
  let landmarks = known.get(law);
  if (landmarks) return landmarks;
  const median = law.quantile(0.5);
  const [lower, upper] = [TAILS.map((tail) => law.quantile(tail)), TAILS.map((tail) => law.isf(tail))];
  const sides = [median - lower[0], upper[0] - median].filter((side) => side > 0 && side < Infinity);
  const points = ascending([...lower, median, ...upper].map((x) => Math.max(-1e300, Math.min(1e300, x))));
  landmarks = { median, spread: sides.length > 0 ? Math.min(...sides) : Math.abs(median) || 1, points };
  known.set(law, landmarks);
  return landmarks;
}

/** How many outcomes of a discrete law a sum has to visit. */
export function outcomeCount(law: Distribution): number {
  const { min, max } = law.support;
  return (
    law.outcomes?.length ?? (max - min < 64 ? max - min : law.isf(NEGLIGIBLE) - law.quantile(NEGLIGIBLE)) + 1
  );
}

/** Sorted, without repeats and without what is not finite. */
export function ascending(points: readonly number[]): number[] {
  const sorted = points.filter(Number.isFinite).sort((a, b) => a - b);
  return sorted.filter((point, index) => index === 0 || point !== sorted[index - 1]);
}

/** A point strictly between two others, as near to the bulk of the law as is safe, since far ones overflow. */
export function pointBetween(law: Distribution, low: number, high: number): number {
  const { median, spread } = landmarksOf(law);
  const step = (from: number) =>
    Math.min(high / 2 - low / 2, Math.max(spread, Math.abs(from - median), Math.abs(from) * 1e-9));
  if (median - low < high - median) return low + step(low);
  return high === Infinity ? median : high - step(high);
}
