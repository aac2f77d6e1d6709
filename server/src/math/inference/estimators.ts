// The families that can be fitted to data: what values each allows, and its estimate in closed form or a start.
import { BETA } from '../distributions/beta';
import { BERNOULLI } from '../distributions/binomial';
import { CAUCHY } from '../distributions/cauchy';
import { CHI_SQUARED } from '../distributions/chi-squared';
import type { Family } from '../distributions/distribution';
import { EXPONENTIAL } from '../distributions/exponential';
import { GAMMA } from '../distributions/gamma';
import { GEOMETRIC } from '../distributions/geometric';
import { GUMBEL } from '../distributions/gumbel';
import { LAPLACE } from '../distributions/laplace';
import { LOG_NORMAL } from '../distributions/log-normal';
import { LOGISTIC } from '../distributions/logistic';
import { NEGATIVE_BINOMIAL_FAILURES } from '../distributions/negative-binomial';
import { NORMAL } from '../distributions/normal';
import { PARETO } from '../distributions/pareto';
import { POISSON } from '../distributions/poisson';
import { UNIFORM } from '../distributions/uniform';
import { WEIBULL } from '../distributions/weibull';
import { MathError } from '../errors';
import { findCrossing } from '../roots';
import { digammaGap } from '../special/gamma';
import { extent, mean, quantileOfSorted, sorted, standardDeviation } from '../statistics/descriptive';

export interface Estimator {
  family: Family;
  allows(value: number): boolean;
  /** Ends the sentence "It takes only…". */
  allowed: string;
  /** The parameters for data without censoring. */
  estimate(values: Float64Array): number[];
  /** Whether those are the maximum of the likelihood, and not only a start for the search. */
  isMaximum: boolean;
  /** For a likelihood with a corner at its peak, where curvature says nothing. Such a family takes no censoring. */
  errors?(parameters: number[], count: number): number[];
}

const ANY = { allows: () => true, allowed: 'finite numbers' };
const POSITIVE = { allows: (x: number) => x > 0, allowed: 'positive numbers' };
const COUNTS = {
  allows: (x: number) => x >= 0 && Number.isInteger(x),
  allowed: 'whole numbers of 0 or more',
};

export const ESTIMATORS: readonly Estimator[] = [
  { family: NORMAL, ...ANY, isMaximum: true, estimate: moments },
  { family: LOG_NORMAL, ...POSITIVE, isMaximum: true, estimate: (xs) => moments(xs.map(Math.log)) },
  { family: GAMMA, ...POSITIVE, isMaximum: true, estimate: gammaEstimate },
  { family: WEIBULL, ...POSITIVE, isMaximum: true, estimate: weibullEstimate },
  {
    family: EXPONENTIAL,
    allows: (x) => x >= 0,
    allowed: 'numbers of 0 or more',
    isMaximum: true,
    estimate: (xs) => [1 / mean(xs)],
  },
  { family: CHI_SQUARED, ...POSITIVE, isMaximum: false, estimate: (xs) => [mean(xs)] },
  {
    family: BETA,
    allows: (x) => x > 0 && x < 1,
    allowed: 'numbers between 0 and 1, and neither of them',
    isMaximum: false,
    estimate(xs) {
      const [centre, sd] = moments(xs);
      const weight = Math.max(0.01, (centre * (1 - centre)) / sd ** 2 - 1);
      return [centre * weight, (1 - centre) * weight];
    },
  },
  {
    family: LOGISTIC,
    ...ANY,
    isMaximum: false,
    estimate: (xs) => [mean(xs), (moments(xs)[1] * Math.sqrt(3)) / Math.PI],
  },
  {
    family: GUMBEL,
    ...ANY,
    isMaximum: true,
    estimate(xs) {
      const [location, scale] = smallestExtreme(xs.map((x) => -x));
      return [-location, scale];
    },
  },
  {
    family: CAUCHY,
    ...ANY,
    isMaximum: false,
    estimate(xs) {
      const ascending = sorted(xs);
      const [low, middle, high] = [0.25, 0.5, 0.75].map((p) => quantileOfSorted(ascending, p));
      return [middle, (high - low) / 2 || moments(xs)[1]];
    },
  },
  {
    family: LAPLACE,
    ...ANY,
    isMaximum: true,
    estimate(xs) {
      const middle = quantileOfSorted(sorted(xs), 0.5);
      return [middle, mean(xs.map((x) => Math.abs(x - middle)))];
    },
    errors: ([, scale], count) => [scale / Math.sqrt(count), scale / Math.sqrt(count)],
  },
  {
    family: PARETO,
    ...POSITIVE,
    isMaximum: true,
    estimate(xs) {
      const [least] = extent(xs);
      return [1 / mean(xs.map((x) => Math.log(x / least))), least];
    },
    errors: ([shape], count) => [shape / Math.sqrt(count), NaN],
  },
  { family: UNIFORM, ...ANY, isMaximum: true, estimate: extent, errors: () => [NaN, NaN] },
  { family: POISSON, ...COUNTS, isMaximum: true, estimate: (xs) => [mean(xs)] },
  {
    family: NEGATIVE_BINOMIAL_FAILURES,
    ...COUNTS,
    isMaximum: false,
    estimate(xs) {
      const [centre, sd] = moments(xs);
      if (sd ** 2 > centre) return [centre ** 2 / (sd ** 2 - centre), centre / sd ** 2];
      throw new MathError(
        'invalid-data',
        'These counts vary no more than Poisson counts do, so no negative binomial fits best. Fit "Po".',
      );
    },
  },
  {
    family: GEOMETRIC,
    allows: (x) => x >= 1 && Number.isInteger(x),
    allowed: 'whole numbers of 1 or more',
    isMaximum: true,
    estimate: (xs) => [1 / mean(xs)],
  },
  {
    family: BERNOULLI,
    allows: (x) => x === 0 || x === 1,
    allowed: '0 and 1',
    isMaximum: true,
    estimate: (xs) => [mean(xs)],
  },
];

/** The mean, and the standard deviation that divides by n. */
function moments(values: Float64Array): number[] {
  return [mean(values), standardDeviation(values) * Math.sqrt(1 - 1 / values.length)];
}

/** The shape solves ln k − ψ(k) = ln(mean) − mean(ln x). */
function gammaEstimate(values: Float64Array): number[] {
  const centre = mean(values);
  const gap = mean(values.map((x) => x / centre - 1 - Math.log(x / centre)));
  const search = { min: -50, max: 100, guess: -Math.log(2 * gap), step: 0.5 };
  const shape = Math.exp(findCrossing((log) => gap - digammaGap(Math.exp(log)), search));
  return [shape, centre / shape];
}

function weibullEstimate(values: Float64Array): number[] {
  const [location, scale] = smallestExtreme(values.map(Math.log));
  return [1 / scale, Math.exp(location)];
}

/** The law of the logarithm of a Weibull variable, and of minus a Gumbel one. Its scale solves one equation. */
function smallestExtreme(values: Float64Array): [location: number, scale: number] {
  const [[centre, sd], [, most]] = [moments(values), extent(values)];
  let total = 0;
  const excess = (logScale: number) => {
    const scale = sd * Math.exp(logScale);
    let weighted = (total = 0);
    for (const value of values) {
      const weight = Math.exp((value - most) / scale);
      total += weight;
      weighted += weight * (value - centre);
    }
    return scale - weighted / total;
  };
  const logScale = findCrossing(excess, {
    min: -30,
    max: 30,
    guess: Math.log(Math.sqrt(6) / Math.PI),
    step: 0.1,
  });
  excess(logScale);
  const scale = sd * Math.exp(logScale);
  return [most + scale * Math.log(total / values.length), scale];
}
