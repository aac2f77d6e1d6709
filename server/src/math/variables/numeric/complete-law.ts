import type { Distribution } from '../../distributions/distribution';
import { checkChance } from '../../distributions/parameters';
import { differenceOfTails } from '../../distributions/stretch';
import { leavesAtMost, reaches } from '../../distributions/ties';
import { MathError } from '../../errors';
import { integrate } from '../../quadrature';
import { findCrossing, firstWhole } from '../../roots';
import { average } from './average';
import { simplestNear } from '../../rounding';

export type PartialLaw = Pick<
  Distribution,
  'title' | 'discrete' | 'support' | 'density' | 'cdf' | 'sf' | 'draw'
> &
  Partial<Distribution> & {
    /** A typical value and a typical distance from it, where searches for quantiles start. */
    typical?(): { guess: number; step: number };
    /** A continuous law's `support` only bounds its values, and its true ends have to be searched for. */
    hasLooseSupport?: boolean;
  };

/** The family of every law that has no constructor in a worksheet. */
export const DERIVED = 'derived';

/** Fills in by search, summation and quadrature whatever a law has no formula for. */
export function completeLaw(partial: PartialLaw): Distribution {
  const meanOf = (f: (x: number) => number) =>
    average(law, { at: (x) => ({ value: f(x), error: 0 }), bounded: false }).value;
  const law: Distribution = {
    family: DERIVED,
    parameters: {},
    between: (low, high) => between(partial, low, high),
    quantile: (p) => invert(partial, p, 'lower'),
    isf: (p) => invert(partial, p, 'upper'),
    mean() {
      // A law that lies far from 0 for its width is averaged about its own middle, or its last digits are noise.
      const { guess, step } = partial.typical?.() ?? { guess: 0, step: 1 };
      const centre = Math.abs(guess) > 100 * step ? guess : 0;
      return centre + meanOf((x) => x - centre);
    },
    variance() {
      const mean = law.mean();
      return Number.isFinite(mean) ? meanOf((x) => (x - mean) ** 2) : Infinity;
    },
    moment: (order) => meanOf((x) => x ** order),
    entropy: () =>
      law.method === 'numeric' && !law.discrete
        ? entropyOfBulk(law)
        : meanOf((x) => -Math.log2(law.density(x) || 1)) + 0,
    mgf: (t) => meanOf((x) => Math.exp(t * x)),
    ...partial,
  };
  return law;
}

/** Where each density is an integral, the tails past 1e-11 are not worth their cost. */
function entropyOfBulk(law: Distribution): number {
  const points = [1e-11, 1e-6, 1e-3, 0.1].flatMap((tail) => [law.quantile(tail), law.isf(tail)]);
  const information = (x: number) => {
    const density = law.density(x);
    return density > 0 && density < Infinity ? -density * Math.log2(density) : 0;
  };
  const breakpoints = [...points, law.quantile(0.5)];
  return integrate(information, points[0], points[1], { breakpoints, relativeTolerance: 1e-8 }).value;
}

function between(law: PartialLaw, low: number, high: number): number {
  if (!(low < high)) return 0;
  const [from, to] = [low, high].map((x) => ({ lower: law.cdf(x), upper: law.sf(x) }));
  const difference = differenceOfTails(from, to);
  if (difference !== undefined) return difference;
  if (!law.discrete) return integrate(law.density, low, high, { breakpoints: law.breakpoints }).value;
  if (high - low > 10_000) return Math.min(to.lower, from.upper) - Math.min(from.lower, to.upper);
  let total = 0;
  for (let x = Math.floor(low) + 1; x <= high; x++) total += law.density(x);
  return total;
}

/** The least x that leaves p in the given tail. The search follows whichever tail is the smaller. */
function invert(law: PartialLaw, p: number, tail: 'lower' | 'upper'): number {
  checkChance('p', p);
  const { min, max } = law.support;
  const [lower, upper] = tail === 'lower' ? [p, 1 - p] : [1 - p, p];
  const { guess, step } = law.typical?.() ?? { guess: 0, step: 1 };
  if ((lower === 0 || upper === 0) && (law.discrete || !law.hasLooseSupport)) return lower === 0 ? min : max;
  if (law.discrete) {
    const passes = (k: number) =>
      lower <= upper ? reaches(law.cdf(k), lower) : leavesAtMost(law.sf(k), upper);
    return firstWhole(passes, Math.max(min, -Number.MAX_SAFE_INTEGER), max, guess);
  }
  // It is never 0, so that on a level stretch the search goes on to the left end.
  const miss = (x: number) => {
    if (lower === 0 || upper === 0) return (lower === 0 ? law.cdf(x) > 0 : law.sf(x) === 0) ? 1 : -1;
    const gap = lower <= upper ? Math.log(law.cdf(x) / lower) : -Math.log(law.sf(x) / upper);
    if (Number.isNaN(gap))
      throw new MathError('not-converged', 'The search for this quantile did not settle.');
    return Math.abs(gap) < 1e-15 ? 1e-15 : gap;
  };
  const x = findCrossing(miss, { min, max, guess, step });
  if (Math.abs(x) > 1e299) return x * Infinity;
  return Math.abs(x) < 1e-299 ? 0 : simplestNear(x, 16 * Number.EPSILON * Math.abs(x));
}
