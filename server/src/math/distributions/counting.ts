// Completes a family on the whole numbers from its mass function and tails.
import type { Random } from '../random';
import { firstWhole } from '../roots';
import { ALL_BELOW, NONE_BELOW, type Tails } from '../special/tails';
import { logConcaveSampler } from './discrete-samplers';
import type { Distribution } from './distribution';
import type { Identity } from './family';
import { fromFactorialMoments, guardedMoments, type MomentFormulas, weightedPower } from './moments';
import { checkChance } from './parameters';
import { differenceOfTails, sumSmooth } from './stretch';
import { leavesAtMost, reaches } from './ties';

/** The expansion in factorial moments costs the square of the order. Past this, the terms are summed. */
const MOST_EXPANDED_ORDER = 1000;

/** The mass must be log-concave, on a support of at least two whole numbers, none of them negative. */
export interface CountingLaw extends Omit<MomentFormulas, 'moment' | 'entropy'>, Identity {
  /** Asked only within the support, but also between whole numbers, where it must be smooth. */
  mass(k: number): number;
  /** Asked only for whole numbers with min ≤ k < max. */
  tails(k: number): Tails;
  /** The factorial moment of order j + 1 of X − `shift`, over that of order j. */
  factorialRatio(j: number): number;
  shift?: number;
  draw?(random: Random): number;
}

export function counting(law: CountingLaw): Distribution {
  const { descriptor, family, title, parameters, support } = law;
  const { min, max } = support;
  const tails = (x: number) => (x < min ? NONE_BELOW : x >= max ? ALL_BELOW : law.tails(Math.floor(x)));
  const search = (passes: (at: Tails) => boolean) =>
    firstWhole((k) => passes(tails(k)), min, max, law.mean());
  /** Sums over all but tails of size `neglected`. */
  const total = (term: (k: number) => number, neglected: number) =>
    sumSmooth(term, distribution.quantile(neglected), Math.min(max, distribution.isf(neglected) + 2));
  let sampler = law.draw;

  const distribution: Distribution = {
    descriptor,
    family,
    title,
    parameters,
    discrete: true,
    support,
    density: (x) => (Number.isInteger(x) && x >= min && x <= max ? law.mass(x) : 0),
    cdf: (x) => tails(x).lower,
    sf: (x) => tails(x).upper,
    between(low, high) {
      const [first, last] = [Math.max(min, Math.floor(low) + 1), Math.min(max, Math.floor(high))];
      if (!(low < high) || first > last) return 0;
      if (first === last) return law.mass(first);
      return differenceOfTails(tails(low), tails(high)) ?? sumSmooth(law.mass, first, last);
    },
    quantile(p) {
      checkChance('p', p);
      return p === 0 ? min : p === 1 ? max : search(({ lower }) => reaches(lower, p, parameters.p));
    },
    isf(p) {
      checkChance('p', p);
      return p === 0 ? max : p === 1 ? min : search(({ upper }) => leavesAtMost(upper, p, parameters.p));
    },
    ...guardedMoments({
      ...law,
      finiteOrders: min === 0 ? { above: 0 } : undefined,
      moment: (order) =>
        Number.isInteger(order) && order > 0 && order <= MOST_EXPANDED_ORDER
          ? fromFactorialMoments(order, law.factorialRatio, law.shift)
          : total((k) => weightedPower(law.mass(k), k, order), 1e-300),
      entropy: () => total((k) => information(law.mass(k), () => tails(k - 1).lower + tails(k).upper), 1e-30),
    }),
    draw: (random) => (sampler ??= logConcaveSampler(distribution))(random),
  };
  return distribution;
}

/** −p ln p. Next to 1, p has lost the digits that matter, and the mass of all the rest stands in. */
export function information(mass: number, rest: () => number): number {
  if (mass === 0) return 0;
  return -mass * (mass > 0.9 ? Math.log1p(-rest()) : Math.log(mass));
}
