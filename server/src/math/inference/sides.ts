// One-sided and two-sided p-values and intervals.
import type { Distribution } from '../distributions/distribution';
import type { Bounds } from '../statistics/inference';

/** Where the alternative hypothesis lies. */
export type Sided = 'two' | 'less' | 'greater';

/** The share of `alpha` that lies beyond one end of an interval. */
export function tailOf(alpha: number, sided: Sided): number {
  return sided === 'two' ? alpha / 2 : alpha;
}

/** The tail from the statistic on, or twice the smaller tail. A discrete law must take whole numbers. */
export function tailChance(law: Distribution, statistic: number, sided: Sided): number {
  const [lower, upper] = [law.cdf(statistic), law.sf(law.discrete ? statistic - 1 : statistic)];
  if (sided === 'two') return Math.min(1, 2 * Math.min(lower, upper));
  return sided === 'less' ? lower : upper;
}

/** A one-sided interval keeps one end, and runs on to the end of what is `possible`. */
export function onSide([low, high]: Bounds, sided: Sided, possible: Bounds = [-Infinity, Infinity]): Bounds {
  return [sided === 'less' ? possible[0] : low, sided === 'greater' ? possible[1] : high];
}

export function around(centre: number, margin: number): Bounds {
  return [centre - margin, centre + margin];
}

/** Two outcomes whose chances differ by less than this share are equally likely, as in R. */
export const EQUALLY_LIKELY = 1 + 1e-7;
