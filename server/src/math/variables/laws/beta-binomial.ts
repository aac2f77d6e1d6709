// Counts of trials whose chance of success has a beta law.
import { BETA } from '../../distributions/beta';
import { BINOMIAL } from '../../distributions/binomial';
import type { Distribution } from '../../distributions/distribution';
import { sampleFailures } from '../../distributions/negative-binomial';
import { sampleBeta } from '../../distributions/quick-samplers';
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { sum } from '../../summation';
import { tableLaw, withoutZeros } from '../exact/table';
import { completeLaw } from '../numeric/complete-law';

/** The law is held as a table of this many outcomes at most. */
export const MOST_BETA_TRIALS = 200_000;
/** Each tail is a sum with a term for each success. */
export const MOST_BETA_SUCCESSES = 200;

/** The successes in n trials. */
export function betaBinomial(n: number, a: number, b: number): Distribution {
  const outcomes = Float64Array.from({ length: n + 1 }, (_, k) => k);
  const masses = outcomes.map((k) => (k % 2048 === 2047 && checkpoint(), mass(k, n, a, b)));
  const [p, q] = [a / (a + b), b / (a + b)];
  return {
    ...tableLaw(withoutZeros({ outcomes, masses }), { min: 0, max: n }),
    family: 'BetaBinomial',
    title: 'Beta–binomial',
    parameters: { n, a, b },
    mean: () => n * p,
    variance: () => (n * p * q * (a + b + n)) / (a + b + 1),
  };
}

/** The trials up to and including the r-th success. Its tail is a power, k^−a. */
export function betaNegativeBinomial(r: number, a: number, b: number): Distribution {
  const over = (length: number, term: (index: number) => number) =>
    sum(Array.from({ length }, (_, index) => term(index)));
  const density = (k: number) => (Number.isInteger(k) && k >= r ? (r / k) * mass(r, k, a, b) : 0);
  const sf = (x: number) =>
    x < r
      ? 1
      : x > 1e100
        ? 0
        : Math.min(
            1,
            over(r, (j) => mass(j, Math.floor(x), a, b)),
          );
  const cdf = (x: number) =>
    x < r ? 0 : sf(x) > 0.99 && x - r < 1e4 ? over(Math.floor(x) - r + 1, (j) => density(r + j)) : 1 - sf(x);
  const mean = a > 1 ? (r * (a + b - 1)) / (a - 1) : Infinity;
  const variance = a > 2 ? (r * b * (r + a - 1) * (a + b - 1)) / ((a - 2) * (a - 1) ** 2) : Infinity;
  const unsummable = (): never => {
    throw new MathError(
      'limit',
      'This wait has too long a tail to sum over. Ask for its mean, variance or quantiles.',
    );
  };
  return completeLaw({
    family: 'BetaNegBin',
    title: 'Beta–negative binomial',
    parameters: { r, a, b },
    discrete: true,
    support: { min: r, max: Infinity },
    ...{ density, cdf, sf },
    typical: () => ({ guess: (r * (a + b)) / a, step: r }),
    mean: () => mean,
    variance: () => variance,
    moment: (order) =>
      order >= a ? Infinity : order === 1 ? mean : order === 2 ? variance + mean * mean : unsummable(),
    mgf: (t) => (t > 0 ? Infinity : t === 0 ? 1 : unsummable()),
    entropy: unsummable,
    draw: (random) => r + sampleFailures(r, sampleBeta(a, b, random), random),
  });
}

/**
 * Bayes' rule turned round: likelihood × prior / posterior is the same at every chance (Chib, 1995). At the
 * posterior's mean all three are moderate, where the textbook's beta functions would cancel.
 */
function mass(k: number, n: number, a: number, b: number): number {
  if (a + k > b + n - k) return mass(n - k, n, b, a);
  const p = (a + k) / (a + b + n);
  return Math.exp(
    BINOMIAL.logDensity(k, [n, p]) + BETA.logDensity(p, [a, b]) - BETA.logDensity(p, [a + k, b + n - k]),
  );
}
