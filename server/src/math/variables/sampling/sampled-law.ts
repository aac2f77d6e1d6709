import type { Distribution } from '../../distributions/distribution';
import { empirical } from '../../distributions/finite';
import type { Estimate } from '../../estimate';
import { nearestFinite } from '../../precision';
import { firstWhole } from '../../roots';
import { OrderStatistics } from './order-statistics';
import { sampleMean, sampleQuantile } from './sample-estimates';
import type { Trials } from './simulation';

/** A law, and its answers with their methods and errors. It must not outlive the question that it is made for. */
export interface AnsweringLaw {
  distribution: Distribution;
  /** The least x that leaves p in the tail. */
  quantile(p: number, tail: 'lower' | 'upper'): Estimate;
  density(x: number): Estimate;
}

/** The law of the sample's first column. */
export function lawOfSample(sample: Trials, isDiscrete: boolean): AnsweringLaw & { mean(): Estimate } {
  const ranked = new OrderStatistics(sample.columns[0]);
  const { length } = ranked;
  const effective = Math.min(length, sample.reused?.stored.size ?? Infinity);
  const density = (x: number): Estimate => {
    const ascending = ranked.ascending();
    const upTo = (end: number) =>
      firstWhole((index) => index === length || ascending[index] > end, 0, length, length / 2);
    // A window that narrows as n^(−1/4), faster than is best, so that its bias stays below its standard error.
    const reach = 0.75 * (ranked.quantile(0.75) - ranked.quantile(0.25) || 1) * effective ** -0.25;
    const [low, high] = [Math.max(ascending[0], x - reach), Math.min(ascending[length - 1], x + reach)];
    const share = low < high ? (upTo(high) - upTo(low)) / length : 0;
    const width = share > 0 ? high - low : 2 * reach;
    return {
      value: share / width,
      method: 'simulated',
      error: Math.sqrt(Math.max(1, share * effective)) / effective / width,
    };
  };
  const smooth = isDiscrete
    ? {}
    : { discrete: false, outcomes: undefined, density: (x: number) => density(x).value };
  let distribution: Distribution | undefined;
  return {
    // A quantile does not need the table of all the trials, which takes longer to make than they do.
    get distribution() {
      const table = () => empirical(ranked.ascending().map(nearestFinite));
      return (distribution ??= { ...table(), ...smooth, title: 'Simulated', method: 'simulated' });
    },
    quantile: (p, tail) => sampleQuantile(ranked, tail === 'lower' ? p : 1 - p, sample),
    mean: () => sampleMean(sample.columns[0], sample),
    density,
  };
}
