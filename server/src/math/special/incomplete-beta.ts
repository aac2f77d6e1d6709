import { continuedFraction } from './continued-fraction';
import { logFactorial, logGammaRatio } from './gamma';
import {
  binomialDeviance,
  type BinomialPoint,
  binomialScale,
  timesExp,
  VANISHING_DEVIANCE,
} from './saddle-point';
import { fromLogUpper, fromLower, NONE_BELOW, swapped, type Tails } from './tails';
import { expandedTails, suitsExpansion } from './uniform-expansion';

/**
 * The regularised incomplete beta function I_x(a, b) and its complement, for a, b > 0. After DiDonato and
 * Morris (1992), "Significant digit computation of the incomplete beta function ratios". No region takes
 * over 200 terms.
 */
export function incompleteBeta(point: BinomialPoint): Tails {
  const { a, b, x, y, excess } = point;
  // The series and the fraction converge quickly for x ≤ (a + 1)/(a + b + 2).
  if (excess >= (a - b) / (a + b + 2)) return tailsFromBelow(point);
  return swapped(tailsFromBelow({ a: b, b: a, x: y, y: x, excess: -excess }));
}

function tailsFromBelow(point: BinomialPoint): Tails {
  const { a, b, x, excess } = point;
  if (x === 0) return NONE_BELOW;
  if (a < 1) return smallShapeTails(point);
  const deviance = binomialDeviance(point);
  if (deviance > VANISHING_DEVIANCE) return NONE_BELOW;
  const spread = a * (b / (a + b));
  const scale = binomialScale(a, b);
  if (!suitsExpansion(Math.min(a, b), deviance)) {
    return fromLower(timesExp((scale * spread) / fraction(point), -deviance));
  }
  return expandedTails({
    deviance,
    isBelow: excess > 0,
    skew: (b - a) / (a + b) / Math.sqrt(spread),
    bend: 1 / (a + b),
    height: scale * Math.sqrt(2 * Math.PI * spread),
  });
}

/** The power series, kept as a logarithm: for a tiny a the function is close to 1 even where x is small. */
function smallShapeTails({ a, b, x }: BinomialPoint): Tails {
  let series = 0;
  for (let n = 1, term = (1 - b) * x; Math.abs(term) > 1e-18; n++, term *= ((n - b) * x) / n) {
    series += term / (a + n);
  }
  return swapped(fromLogUpper(logLeadingTerm(a, b, x) + Math.log1p(a * series)));
}

/** The last shapes that `logLeadingTerm` saw, with its part that is the same at all the points of a list. */
let latest = { a: NaN, b: NaN, logFactor: NaN };

/** ln(x^a·Γ(a + b)/(Γ(b)·a!)). The ratio of gammas grows as b^a, so that power goes with x, which then cancels it. */
function logLeadingTerm(a: number, b: number, x: number): number {
  const size = Math.max(1, b);
  if (a !== latest.a || b !== latest.b)
    latest = { a, b, logFactor: logGammaRatio(b, a, 1 / size) - logFactorial(a) };
  return latest.logFactor + a * Math.log(size * x);
}

/** Written in the excess. The textbook fraction has 1 − (a + b)x/(a + 1) in it, which cancels for large a. */
function fraction({ a, b, x, y, excess }: BinomialPoint): number {
  const shared = (n: number) => (n * (b - n) * x) / (a + 2 * n - 1);
  return continuedFraction(
    (a / (a + 1)) * (excess + 1),
    (n) => shared(n) * ((a + n - 1) / (a + 2 * n - 1)) * (a + b + n - 1) * x,
    (n) => n + shared(n) + ((a + n) / (a + 2 * n + 1)) * (excess + 1 + n * (1 + y)),
  );
}
