import { fromLogUpper } from '../special/tails';
import { drawExponential } from './continuous-samplers';
import { counting } from './counting';
import type { Distribution } from './distribution';
import { pointMass } from './finite';
import { checkSuccessChance, waitingMoments } from './negative-binomial';

/** The number of trials up to and including the first success. */
export function geometric(p: number): Distribution {
  checkSuccessChance(p);
  const identity = { family: 'Geo', title: 'Geometric', parameters: { p } };
  if (p === 1) return pointMass(identity, 1);
  const q = 1 - p;
  const logFailure = Math.log1p(-p);
  // A power would magnify any rounding in 1 − p. Where there is none, it is the more accurate.
  const isExact = 1 - q === p;
  const failures = (count: number) => (isExact ? q ** count : Math.exp(count * logFailure));
  return counting({
    ...identity,
    support: { min: 1, max: Infinity },
    mass: (k) => p * failures(k - 1),
    tails(k) {
      const upper = failures(k);
      return upper <= 0.5 ? { lower: 1 - upper, upper } : fromLogUpper(k * logFailure);
    },
    ...waitingMoments(1, p),
    draw: (random) => Math.ceil(drawExponential(random) / -logFailure),
  });
}
