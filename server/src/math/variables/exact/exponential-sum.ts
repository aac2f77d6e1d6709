import type { Distribution } from '../../distributions/distribution';
import { geometric } from '../../distributions/geometric';
import { poisson } from '../../distributions/poisson';
import { sum } from '../../summation';
import { average } from '../numeric/average';
import { completeLaw } from '../numeric/complete-law';
import { convolve } from './convolution';

/** Stages times the ratio of the longest mean to the shortest, which the table of ticks grows with. */
const MOST_STAGES_BY_RATIO = 2000;

/**
 * The sum of exponential stages with these means. The textbook's partial fractions cancel where two means are close.
 * Instead, each stage lasts a geometric number of ticks of one fast Poisson clock (Jensen, 1953), and the sum is
 * past x if the clock has ticked fewer times by then than the stages need. All terms are positive.
 */
export function exponentialSum(means: readonly number[]): Distribution | undefined {
  const tick = Math.min(...means);
  if ((means.length * Math.max(...means)) / tick > MOST_STAGES_BY_RATIO) return undefined;
  const slower = means.filter((mean) => mean > tick);
  const needed = convolve(slower.map((mean) => ({ law: geometric(tick / mean), coefficient: 1, count: 1 })));
  if (!needed) return undefined;
  const single = means.length - slower.length;
  const mostTicks = 2 * (needed.isf(1e-300) + single) + 2000;
  const overTicks = (x: number, chance: (ticks: number) => number) => {
    if (x <= 0 || x / tick > mostTicks) return chance(x <= 0 ? -single : Infinity);
    return average(poisson(x / tick), { at: (k) => ({ value: chance(k - single), error: 0 }), bounded: true })
      .value;
  };
  const variance = sum(means.map((mean) => mean * mean));
  return completeLaw({
    title: 'Sum of exponentials',
    discrete: false,
    support: { min: 0, max: Infinity },
    density: (x) => overTicks(x, (k) => needed.density(k + 1)) / tick,
    cdf: (x) =>
      Math.min(
        1,
        overTicks(x, (k) => needed.cdf(k)),
      ),
    sf: (x) =>
      Math.min(
        1,
        overTicks(x, (k) => needed.sf(k)),
      ),
    typical: () => ({ guess: sum(means), step: Math.sqrt(variance) }),
    mean: () => sum(means),
    variance: () => variance,
    draw: (random) => means.reduce((total, mean) => total - mean * Math.log(random.uniform()), 0),
  });
}
