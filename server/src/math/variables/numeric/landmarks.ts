// Where a law's probability lies, so that searches and quadrature look in the right places.
import type { Distribution } from '../../distributions/distribution';

export interface Landmarks {
  median: number;
  /** A typical distance from the median. */
  spread: number;
  /** Quantiles from one far tail to the other, ascending and finite. */
  readonly points: readonly number[];
}

/** Probability beyond this is left out of sums and integrals. */
export const FARTHEST_TAIL = 1e-300;
/** A tail below this share of a sum cannot change it. */
export const NEGLIGIBLE_TAIL = 1e-17;

const TAILS = [0.1, 1e-3, 1e-7, 1e-15, 1e-40, 1e-110, FARTHEST_TAIL];
const known = new WeakMap<Distribution, Landmarks>();

export function landmarksOf(exact: Distribution): Landmarks {
  let landmarks = known.get(exact);
  if (landmarks) return landmarks;
  const law = exact.sketch?.() ?? exact;
  const median = law.quantile(0.5);
  const sides = [median - law.quantile(TAILS[0]), law.isf(TAILS[0]) - median].filter(
    (side) => side > 0 && side < Infinity,
  );
  let points: readonly number[] | undefined;
  landmarks = {
    median,
    spread: sides.length > 0 ? Math.min(...sides) : Math.abs(median) || 1,
    // The far tails of a derived law take long to find, and few callers need them.
    get points() {
      points ??= ascending(
        [median, ...TAILS.flatMap((tail) => [law.quantile(tail), law.isf(tail)])].map((x) =>
          Math.max(-1e300, Math.min(1e300, x)),
        ),
      );
      return points;
    },
  };
  known.set(exact, landmarks);
  return landmarks;
}

/** How many outcomes of a discrete law a sum has to visit. */
export function outcomeCount(law: Distribution): number {
  const { min, max } = law.support;
  return (
    law.outcomes?.length ??
    (max - min < 64 ? max - min : law.isf(NEGLIGIBLE_TAIL) - law.quantile(NEGLIGIBLE_TAIL)) + 1
  );
}

/** Sorted, without repeats and without what is not finite. */
export function ascending(points: readonly number[]): number[] {
  if (points.length > 16) {
    const sorted = Array.from(Float64Array.from(points).sort());
    return sorted.filter((point, index) => Number.isFinite(point) && point !== sorted[index - 1]);
  }
  // Quadrature sorts a handful of points at every step, which insertion does many times faster.
  const sorted: number[] = [];
  for (const point of points) {
    if (!Number.isFinite(point) || sorted.includes(point)) continue;
    let place = sorted.length;
    for (; place > 0 && sorted[place - 1] > point; place--) sorted[place] = sorted[place - 1];
    sorted[place] = point;
  }
  return sorted;
}

/** A point strictly between two others, as near to the bulk of the law as is safe, since far ones overflow. */
export function pointBetween(law: Distribution, low: number, high: number): number {
  const { median, spread } = landmarksOf(law);
  const startsLow = median - low < high - median;
  if (!startsLow && high === Infinity) return median;
  const from = startsLow ? low : high;
  const step = Math.min(high / 2 - low / 2, Math.max(spread, Math.abs(from - median), Math.abs(from) * 1e-9));
  return startsLow ? low + step : high - step;
}
