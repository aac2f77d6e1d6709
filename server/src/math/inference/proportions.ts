// Tests and intervals for proportions and for a count of events.
import { beta } from '../distributions/beta';
import type { Distribution } from '../distributions/distribution';
import { gamma } from '../distributions/gamma';
import { firstWhole } from '../roots';
import { type Bounds, criticalZ, proportionError, wilsonInterval } from '../statistics/inference';
import { EQUALLY_LIKELY, onSide, type Sided, tailOf } from './sides';

export interface Proportion {
  successes: number;
  trials: number;
}

export function successShare({ successes, trials }: Proportion): number {
  return successes / trials;
}

export function scoreInterval(sample: Proportion, alpha: number, sided: Sided): Bounds {
  return onSide(wilsonInterval(successShare(sample), sample.trials, 2 * tailOf(alpha, sided)), sided, [0, 1]);
}

/** The textbook's p̂ ± z·se, cut at 0 and 1. */
export function waldInterval(sample: Proportion, alpha: number): Bounds {
  const share = successShare(sample);
  const margin = criticalZ(alpha) * proportionError(share, sample.trials);
  return [Math.max(0, share - margin), Math.min(1, share + margin)];
}

/** Clopper and Pearson (1934). */
export function exactInterval({ successes, trials }: Proportion, alpha: number, sided: Sided): Bounds {
  const [tail, failures] = [tailOf(alpha, sided), trials - successes];
  const low = successes === 0 ? 0 : beta(successes, failures + 1).quantile(tail);
  const high = failures === 0 ? 1 : beta(successes + 1, failures).isf(tail);
  return onSide([low, high], sided, [0, 1]);
}

/** Garwood's (1936) exact interval for the mean of a Poisson count. */
export function countInterval(count: number, alpha: number): Bounds {
  return [count === 0 ? 0 : gamma(count, 1).quantile(alpha / 2), gamma(count + 1, 1).isf(alpha / 2)];
}

/** Newcombe's (1998) method 10 for the first share less the second, which joins their two Wilson intervals. */
export function differenceInterval(
  first: Proportion,
  second: Proportion,
  alpha: number,
  sided: Sided,
): Bounds {
  const [a, b] = [first, second].map((sample) => {
    const [low, high] = scoreInterval(sample, 2 * tailOf(alpha, sided), 'two');
    return { below: successShare(sample) - low, above: high - successShare(sample) };
  });
  const difference = successShare(first) - successShare(second);
  const ends: Bounds = [difference - Math.hypot(a.below, b.above), difference + Math.hypot(a.above, b.below)];
  return onSide(ends, sided, [-1, 1]);
}

export function cohensH(first: number, second: number): number {
  return 2 * (Math.asin(Math.sqrt(first)) - Math.asin(Math.sqrt(second)));
}

/**
 * The outcomes that are no likelier than the one seen, under a law on whole numbers that rises to `mode` and then
 * falls: those up to `lower`, and those from `upper` on. Their chance is the two-sided p-value of an exact test.
 */
export function unlikelyTails(law: Distribution, seen: number, mode: number) {
  const most = law.density(seen) * EQUALLY_LIKELY;
  const { min, max } = law.support;
  const lower = firstWhole((k) => law.density(k) > most, min, mode + 1) - 1;
  const upper = firstWhole((k) => law.density(k) <= most, mode, max + 1);
  return { lower, upper, chance: lower >= upper ? 1 : Math.min(1, law.cdf(lower) + law.sf(upper - 1)) };
}
