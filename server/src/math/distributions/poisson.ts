import { incompleteGamma } from '../special/incomplete-gamma';
import { countOver, logPoissonTerm } from '../special/log-terms';
import { poissonTerm } from '../special/saddle-point';
import { swapped } from '../special/tails';
import { counting } from './counting';
import type { Distribution, Family } from './distribution';
import { HALF_LINE, memberOf, NOT_NEGATIVE, parameterList } from './family';
import { pointMass } from './finite';
import { check, checkCountable } from './parameters';
import { samplePoisson } from './quick-samplers';

export const POISSON: Family = {
  name: 'Po',
  title: 'Poisson',
  discrete: true,
  parameters: parameterList({ rate: NOT_NEGATIVE }),
  support: HALF_LINE,
  create: (values) => poisson(values[0]),
  logDensity(k, values) {
    const rate = values[0];
    return Number.isInteger(k) && k >= 0 ? logPoissonTerm(k, rate) : -Infinity;
  },
  gradient(k, values, slopes) {
    const rate = values[0];
    slopes[0] = 0;
    slopes[1] = countOver(k, rate) - 1;
  },
  sample: (values, random) => samplePoisson(values[0], random),
};

/** The number of events that happen independently, `rate` of them on average. */
export function poisson(rate: number): Distribution {
  check(rate >= 0 && rate < Infinity, 'rate', rate, 'a finite number of 0 or more');
  checkCountable('rate', rate);
  const identity = memberOf(POISSON, rate);
  if (rate === 0) return pointMass(identity, 0);
  return counting({
    ...identity,
    support: { min: 0, max: Infinity },
    mass: (k) => poissonTerm({ count: k, expected: rate, excess: k - rate }),
    // P(X > k) is P(k + 1, rate).
    tails: (k) => swapped(incompleteGamma({ count: k + 1, expected: rate, excess: k - rate + 1 })),
    mean: () => rate,
    variance: () => rate,
    factorialRatio: () => rate,
    mgf: (t) => Math.exp(rate * Math.expm1(t)),
  });
}
