import { incompleteGamma } from '../special/incomplete-gamma';
import { poissonTerm } from '../special/saddle-point';
import { swapped } from '../special/tails';
import { counting } from './counting';
import type { Distribution } from './distribution';
import { pointMass } from './finite';
import { check, checkCountable } from './parameters';

/** The number of events that happen independently, `rate` of them on average. */
export function poisson(rate: number): Distribution {
  check(rate >= 0 && rate < Infinity, 'rate', rate, 'a finite number of 0 or more');
  checkCountable('rate', rate);
  const identity = { family: 'Po', title: 'Poisson', parameters: { rate } };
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
