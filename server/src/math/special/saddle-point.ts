// Poisson and binomial terms for real counts, in the saddle-point form of Loader (2000), "Fast and accurate
// computation of binomial probabilities". The textbook exp(k ln m − m − ln k!) subtracts numbers of size
// k ln k; this form has only the small deviance in its exponent.
import { factorialScale } from './gamma';

/** Past this deviance a term underflows, whatever its factor. */
export const VANISHING_DEVIANCE = 2000;

/** A count, or a gamma shape, beside the value expected of it. */
export interface PoissonPoint {
  count: number;
  expected: number;
  /** count − expected, which the caller works out without cancellation. */
  excess: number;
}

/** Two counts, or beta shapes, with their shares x and y = 1 − x. */
export interface BinomialPoint {
  a: number;
  b: number;
  x: number;
  y: number;
  /** a − (a + b)x, which the caller works out without cancellation. */
  excess: number;
}

/** count·ln(count/expected) − excess, which is never negative. */
export function deviance(count: number, expected: number, excess: number): number {
  if (count === 0 || expected === Infinity) return expected;
  const v = excess / 2 / (count / 2 + expected / 2) || 0;
  if (Math.abs(v) > 0.6) {
    const ratio = count / expected;
    const isInRange = ratio > 0 && ratio < Infinity;
    return count * (isInRange ? Math.log(ratio) : Math.log(count) - Math.log(expected)) - excess;
  }
  // The logarithm is 2 atanh v, whose first term cancels against the excess.
  let series = 0;
  for (let odd = 3, power = v * v; power > 1e-17 * Math.abs(v); odd += 2, power *= v * v)
    series += power / odd;
  return v * (excess + 2 * series * count);
}

export function binomialDeviance({ a, b, x, y, excess }: BinomialPoint): number {
  return deviance(a, (a + b) * x, excess) + deviance(b, (a + b) * y, -excess);
}

/** expected^count e^(−expected)/count!, times factor/divisor. */
export function poissonTerm({ count, expected, excess }: PoissonPoint, factor = 1, divisor = 1): number {
  return timesExp(factor / factorialScale(count), -deviance(count, expected, excess), divisor);
}

/** x^a y^b (a + b)!/(a! b!), times factor/divisor. */
export function binomialTerm(point: BinomialPoint, factor = 1, divisor = 1): number {
  return timesExp(factor * binomialScale(point.a, point.b), -binomialDeviance(point), divisor);
}

/** The binomial term at its peak, where the deviance is 0. */
export function binomialScale(a: number, b: number): number {
  return factorialScale(a + b) / factorialScale(a) / factorialScale(b);
}

/** factor · e^exponent/divisor, also where the power alone would underflow, or the quotient overflow. */
export function timesExp(factor: number, exponent: number, divisor = 1): number {
  if (exponent > -400) return (factor * Math.exp(exponent)) / divisor;
  const root = Math.exp(exponent / 2);
  return root === 0 ? 0 : factor * (root / divisor) * root;
}
