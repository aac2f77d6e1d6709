import type { Random } from '../random';
import { minusProduct, sumError } from '../special/double-double';
import { digamma } from '../special/gamma';
import { incompleteBeta } from '../special/incomplete-beta';
import { countOver, logBinomialTerm } from '../special/log-terms';
import { binomialTerm } from '../special/saddle-point';
import { counting } from './counting';
import type { Distribution, Family } from './distribution';
import { COUNT, HALF_LINE, memberOf, parameterList, POSITIVE, POSITIVE_CHANCE } from './family';
import { pointMass } from './finite';
import { check, checkChance, checkCountable, checkShape, checkWhole } from './parameters';
import { sampleGamma, samplePoisson } from './quick-samplers';

const SUCCESS_COUNT = { ...COUNT, min: 1, expected: 'a whole number of 1 or more' };

export const NEGATIVE_BINOMIAL: Family = {
  name: 'NegBin',
  title: 'Negative binomial',
  discrete: true,
  parameters: parameterList({ r: SUCCESS_COUNT, p: POSITIVE_CHANCE }),
  support: { min: { parameter: 0 }, max: Infinity },
  create: (values) => negativeBinomial(values[0], values[1]),
  logDensity(k, values) {
    const r = values[0];
    const p = values[1];
    return Number.isInteger(k) && k >= r ? logBinomialTerm(r, k - r, p) + Math.log(r / k) : -Infinity;
  },
  gradient(k, values, slopes) {
    const r = values[0];
    const p = values[1];
    slopes[0] = 0;
    slopes[1] = 0;
    slopes[2] = r / p - countOver(k - r, 1 - p);
  },
  sample: (values, random) => values[0] + sampleFailures(values[0], values[1], random),
};

/** The number of trials up to and including the r-th success. */
export function negativeBinomial(r: number, p: number): Distribution {
  checkWhole('r', r, 1);
  checkCountable('r', r);
  checkSuccessChance(p);
  const identity = memberOf(NEGATIVE_BINOMIAL, r, p);
  if (p === 1) return pointMass(identity, r);
  const q = 1 - p;
  return counting({
    ...identity,
    support: { min: r, max: Infinity },
    mass: (k) => binomialTerm({ a: r, b: k - r, x: p, y: q, excess: minusProduct(r, k, p) }, r / k),
    // P(X ≤ k) is I_p(r, k − r + 1).
    tails: (k) => incompleteBeta({ a: r, b: k - r + 1, x: p, y: q, excess: minusProduct(r, k, p) - p }),
    ...waitingMoments(r, p),
  });
}

export const NEGATIVE_BINOMIAL_FAILURES: Family = {
  name: 'NegBinFailures',
  title: 'Negative binomial (failures)',
  discrete: true,
  parameters: parameterList({ r: POSITIVE, p: POSITIVE_CHANCE }),
  support: HALF_LINE,
  create: (values) => negativeBinomialFailures(values[0], values[1]),
  logDensity(k, values) {
    const r = values[0];
    const p = values[1];
    return Number.isInteger(k) && k >= 0 ? logBinomialTerm(r, k, p) + Math.log(r / (r + k)) : -Infinity;
  },
  gradient(k, values, slopes) {
    const r = values[0];
    const p = values[1];
    slopes[0] = 0;
    slopes[1] = digamma(r + k) - digamma(r) + Math.log(p);
    slopes[2] = r / p - countOver(k, 1 - p);
  },
  sample: (values, random) => sampleFailures(values[0], values[1], random),
};

/** The number of failures before the r-th success, as R counts. Here r need not be whole. */
export function negativeBinomialFailures(r: number, p: number): Distribution {
  checkShape('r', r);
  checkCountable('r', r);
  checkSuccessChance(p);
  const identity = memberOf(NEGATIVE_BINOMIAL_FAILURES, r, p);
  if (p === 1) return pointMass(identity, 0);
  const q = 1 - p;
  const wait = waitingMoments(r, p);
  const excess = (k: number) => minusProduct(r, r + k, p) - sumError(r, k) * p;
  return counting({
    ...identity,
    support: HALF_LINE,
    mass: (k) => binomialTerm({ a: r, b: k, x: p, y: q, excess: excess(k) }, r / (r + k)),
    tails: (k) => incompleteBeta({ a: r, b: k + 1, x: p, y: q, excess: excess(k) - p }),
    ...wait,
    shift: 0,
    mean: () => (r * q) / p,
    mgf: (t) => Math.exp(-r * Math.log1p((-q * Math.expm1(t)) / p)),
    // Below r = 1 the mass is not log-concave, which the usual sampler needs.
    draw: (random) => sampleFailures(r, p, random),
  });
}

/** A Poisson count whose rate has a gamma law. */
export function sampleFailures(r: number, p: number, random: Random): number {
  return samplePoisson((sampleGamma(r, random) * (1 - p)) / p, random);
}

export function checkSuccessChance(p: number): void {
  checkChance('p', p);
  check(p > 0, 'p', p, 'above 0 for a success ever to come');
  checkShape('p', p);
}

/** The moments of the wait for r successes. */
export function waitingMoments(r: number, p: number) {
  const q = 1 - p;
  /** 1 − (e^(−t) − q)/p, where the mgf is (p/(e^(−t) − q))^r. */
  const shortfall = (t: number) => -Math.expm1(-t) / p;
  return {
    mean: () => r / p,
    variance: () => (r * q) / p / p,
    shift: r,
    factorialRatio: (j: number) => ((r + j) * q) / p,
    mgfDiverges: (t: number) => t >= -Math.log1p(-p),
    mgf: (t: number) =>
      q < 0.5 && t > 0.5 ? (p / (Math.exp(-t) - q)) ** r : Math.exp(-r * Math.log1p(-shortfall(t))),
  };
}
