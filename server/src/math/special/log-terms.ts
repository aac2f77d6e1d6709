// The logarithms of Poisson and binomial terms, of which most log-densities are made. Small counts use the
// textbook formula, which is the quicker. Its terms are of size n ln n, so large counts use the saddle-point form.
import { minusProduct, sumError } from './double-double';
import { factorialScale, logGamma } from './gamma';
import { binomialScale, deviance } from './saddle-point';

/** Up to here the textbook formula is good to about 1e-13. */
const MOST_TEXTBOOK_COUNT = 200;

/** count · ln x, which is 0 for a count of 0 even where x is 0. */
export function timesLog(count: number, x: number): number {
  return count === 0 ? 0 : count * Math.log(x);
}

/** count/x, which is 0 for a count of 0 even where x is 0. It is the derivative of `timesLog`. */
export function countOver(count: number, x: number): number {
  return count === 0 ? 0 : count / x;
}

/** ln(expected^count e^(−expected)/count!), for any real count of 0 or more. */
export function logPoissonTerm(count: number, expected: number): number {
  if (count <= MOST_TEXTBOOK_COUNT) return timesLog(count, expected) - expected - logGamma(count + 1);
  return -deviance(count, expected, count - expected) - Math.log(factorialScale(count));
}

/** ln(x^a (1 − x)^b (a + b)!/(a! b!)), for any real counts of 0 or more. */
export function logBinomialTerm(a: number, b: number, x: number): number {
  if (b === 0) return timesLog(a, x);
  if (a === 0) return b * Math.log1p(-x);
  const total = a + b;
  if (total <= MOST_TEXTBOOK_COUNT) {
    const logWays = logGamma(total + 1) - logGamma(a + 1) - logGamma(b + 1);
    return logWays + a * Math.log(x) + b * Math.log1p(-x);
  }
  const excess = minusProduct(a, total, x) - sumError(a, b) * x;
  const distance = deviance(a, total * x, excess) + deviance(b, total * (1 - x), -excess);
  return Math.log(binomialScale(a, b)) - distance;
}
