import { MathError } from '../errors';

/** Ten times what the incomplete gamma and beta functions need at their slowest. */
const MOST_TERMS = 2000;

/** Stands in for a denominator of 0. */
const TINY = 1e-150;

/** b₀ + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method as modified by Thompson and Barnett (1986). */
export function continuedFraction(first: number, a: (n: number) => number, b: (n: number) => number): number {
  let value = first || TINY;
  let above = value;
  let below = 0;
  for (let n = 1; n <= MOST_TERMS; n++) {
    const numerator = a(n);
    const denominator = b(n);
    above = denominator + numerator / above || TINY;
    below = 1 / (denominator + numerator * below || TINY);
    value *= above * below;
    if (Math.abs(above * below - 1) <= Number.EPSILON) return value;
  }
  throw new MathError(
    'not-converged',
    'This probability could not be computed: the parameters are too extreme.',
  );
}
