// Sample sizes and power by the normal approximation, as in Fleiss, Statistical Methods for Rates and Proportions.
import { normal } from '../distributions/normal';
import { MathError } from '../errors';
import type { Chance } from './chance';
import { criticalZ, proportionError, type Sides } from './inference';

/** A z test, by the difference to detect and the standard deviations of its estimate from a sample of one. */
export interface ZTest {
  difference: number;
  nullSd: number;
  alternativeSd: number;
  critical: number;
}

/** One sample, or paired differences, with a known standard deviation. */
export function meanTest(delta: number, sd: number, alpha: number, sides: Sides): ZTest {
  return { difference: Math.abs(delta), nullSd: sd, alternativeSd: sd, critical: criticalZ(alpha, sides) };
}

/** Two groups of one size, pooled under the null hypothesis, with no continuity correction. */
export function comparisonTest(first: number, second: number, alpha: number, sides: Sides): ZTest {
  if (first === second) {
    const message = 'The two proportions are the same, and no sample can detect a difference of 0.';
    throw new MathError('invalid-argument', message, 'p2');
  }
  return {
    difference: Math.abs(first - second),
    nullSd: Math.sqrt(((first + second) * (1 - first + (1 - second))) / 2),
    alternativeSd: Math.sqrt(first * (1 - first) + second * (1 - second)),
    critical: criticalZ(alpha, sides),
  };
}

/** The chance of rejecting on the side of the true difference. A rejection on the wrong side detects nothing. */
export function powerAt(size: number, test: ZTest): Chance {
  const excess = test.difference * Math.sqrt(size) - test.critical * test.nullSd;
  const z = excess === 0 ? 0 : excess / test.alternativeSd;
  const standard = normal(0, 1);
  return { value: standard.cdf(z), complement: standard.sf(z), uncertain: Number.isFinite(z) };
}

export function sizeForPower(power: number, test: ZTest): number {
  const reach = test.critical * test.nullSd + normal(0, 1).quantile(power) * test.alternativeSd;
  return wholeSize((Math.max(0, reach) / test.difference) ** 2);
}

export function marginAt(size: number, share: number, critical: number): number {
  return critical * proportionError(share, size);
}

export function sizeForMargin(margin: number, share: number, critical: number): number {
  return wholeSize((marginAt(1, share, critical) / margin) ** 2);
}

function wholeSize(size: number): number {
  if (size <= Number.MAX_SAFE_INTEGER) return Math.max(1, Math.ceil(size));
  throw new MathError('limit', 'The sample would be larger than the limit of 9e15. Ask for less precision.');
}
