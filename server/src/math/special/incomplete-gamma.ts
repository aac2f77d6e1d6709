import { continuedFraction } from './continued-fraction';
import { factorialScale, logFactorial } from './gamma';
import { deviance, type PoissonPoint, poissonTerm, VANISHING_DEVIANCE } from './saddle-point';
import { ALL_BELOW, fromLogUpper, fromLower, fromUpper, NONE_BELOW, swapped, type Tails } from './tails';
import { expandedTails, suitsExpansion } from './uniform-expansion';

/**
 * The regularised incomplete gamma functions P(a, x) and Q(a, x), with a > 0 as the point's count and x ≥ 0
 * as its expected value. The regions follow DiDonato and Morris (1986); none takes over 200 terms.
 */
export function incompleteGamma(point: PoissonPoint): Tails {
  const { count: a, expected: x, excess } = point;
  if (x === 0) return NONE_BELOW;
  if (a < 1 && x < 1.5) return smallShapeTails(a, x);
  const distance = deviance(a, x, excess);
  if (distance > VANISHING_DEVIANCE) return excess > 0 ? NONE_BELOW : ALL_BELOW;
  if (suitsExpansion(a, distance)) {
    const height = Math.sqrt(2 * Math.PI * a) / factorialScale(a);
    return expandedTails({ deviance: distance, isBelow: excess > 0, skew: a ** -0.5, bend: 0, height });
  }
  return excess > 0
    ? fromLower(poissonTerm(point, a / lowerFraction(point)))
    : fromUpper(poissonTerm(point, a / upperFraction(point)));
}

/** The power series, kept as a logarithm: for a tiny shape P is close to 1 even where x is small. */
function smallShapeTails(a: number, x: number): Tails {
  let series = 0;
  for (let n = 1, term = -x; Math.abs(term) > 1e-18; n++, term *= -x / n) series += term / (a + n);
  return swapped(fromLogUpper(a * Math.log(x) - logFactorial(a) + Math.log1p(a * series)));
}

/** The limit of the incomplete beta function's fraction as b grows. All its terms are positive. */
function lowerFraction({ count: a, expected: x, excess }: PoissonPoint): number {
  return continuedFraction(
    (a / (a + 1)) * (excess + 1),
    (n) => n * (a + n - 1) * (x / (a + 2 * n - 1)) ** 2,
    (n) => n + (n * x) / (a + 2 * n - 1) + ((a + n) / (a + 2 * n + 1)) * (excess + 1 + 2 * n),
  );
}

/** Legendre's fraction. */
function upperFraction({ count: a, excess }: PoissonPoint): number {
  return continuedFraction(
    1 - excess,
    (n) => n * (a - n),
    (n) => 2 * n + 1 - excess,
  );
}
