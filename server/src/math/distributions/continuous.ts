// Completes a continuous family from its density and tails.
import { integrate } from '../quadrature';
import { findCrossing } from '../roots';
import { ALL_BELOW, NONE_BELOW, type Tails } from '../special/tails';
import type { Distribution } from './distribution';
import type { Identity } from './family';
import { guardedMoments, type MomentFormulas } from './moments';
import { checkChance } from './parameters';
import { differenceOfTails, integrateNarrow } from './stretch';

export interface ContinuousLaw
  extends MomentFormulas, Identity, Pick<Distribution, 'draw' | 'batch' | 'breakpoints'> {
  /**
   * The density times `unit`, a product that can be in range where the density itself underflows. Asked only
   * at finite points of the support, and at its ends only with a unit of 1.
   */
  density(x: number, unit: number): number;
  /** Asked only strictly inside the support. */
  tails(x: number): Tails;
  /** The point with these tails, neither of them 0. The smaller of the two is exact. */
  invert(target: Tails): number;
}

export function continuous(law: ContinuousLaw): Distribution {
  const { descriptor, family, title, parameters, support, draw, batch, breakpoints } = law;
  const { min, max } = support;
  const density = (x: number, unit: number) =>
    x >= min && x <= max && Number.isFinite(x) ? law.density(x, unit) : 0;
  const tails = (x: number) => (x <= min ? NONE_BELOW : x >= max ? ALL_BELOW : law.tails(x));
  const invert = (p: number, target: Tails) => {
    checkChance('p', p);
    return target.lower === 0 ? min : target.upper === 0 ? max : law.invert(target) + 0;
  };
  return {
    descriptor,
    batch,
    breakpoints,
    family,
    title,
    parameters,
    discrete: false,
    support,
    density: (x) => density(x, 1),
    cdf: (x) => tails(x).lower,
    sf: (x) => tails(x).upper,
    between(low, high) {
      if (!(low < high)) return 0;
      return differenceOfTails(tails(low), tails(high)) ?? integrateNarrow(density, low, high, support);
    },
    quantile: (p) => invert(p, { lower: p, upper: 1 - p }),
    isf: (p) => invert(p, { lower: 1 - p, upper: p }),
    ...guardedMoments(law),
    draw,
  };
}

/**
 * Inverts the tails of a law on (0, max) by a search from a typical value. It works on the logarithm of the
 * smaller tail, which is nearly straight however far out the target lies.
 */
export function searchTails(
  tails: (x: number) => Tails,
  target: Tails,
  { guess, step, max = Infinity }: { guess: number; step: number; max?: number },
): number {
  const miss = (x: number) => {
    const { lower, upper } = x <= 0 ? NONE_BELOW : x >= max ? ALL_BELOW : tails(x);
    return target.lower <= target.upper ? Math.log(lower / target.lower) : -Math.log(upper / target.upper);
  };
  const x = findCrossing(miss, { min: 0, max, guess, step });
  return x <= 2 * Number.MIN_VALUE ? 0 : x;
}

/** The limit of a density that goes as distance^(shape − 1) at the edge of its support. */
export function densityAtEdge(shape: number, atShapeOne: number): number {
  return shape === 1 ? atShapeOne : shape < 1 ? Infinity : 0;
}

/** The logarithm of the upper tail, from whichever tail is exact. */
export function logUpper({ lower, upper }: Tails): number {
  return lower < upper ? Math.log1p(-lower) : Math.log(upper);
}

/**
 * E(e^(tX)) for t < 0 and a positive X. By parts it is the integral of e^(−u)·cdf(u/|t|), which is bounded
 * where the density is not. It is taken over ln u, in which a power law at 0 is smooth.
 */
export function laplaceTransform(law: Distribution, t: number): number {
  const [low, high] = [-45, Math.log(760)];
  const marks = [1e-200, 1e-60, 1e-16, 1e-4, 0.5].flatMap((p) => [law.quantile(p), law.isf(p)]);
  const breakpoints = [-20, -8, -3, 0, 2, 3, 4, 5, 6, ...marks.map((x) => Math.log(-t * x))]
    .filter((v) => v > low && v < high)
    .sort((a, b) => a - b);
  const integrand = (v: number) => Math.exp(v - Math.exp(v)) * law.cdf(Math.exp(v) / -t);
  return Math.min(1, integrate(integrand, low, high, { breakpoints, relativeTolerance: 1e-13 }).value);
}
