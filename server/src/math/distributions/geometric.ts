import { countOver, logBinomialTerm } from '../special/log-terms';
import { fromLogUpper } from '../special/tails';
import { drawExponential } from './continuous-samplers';
import { counting } from './counting';
import type { Distribution, Family } from './distribution';
import { memberOf, parameterList, POSITIVE_CHANCE } from './family';
import { pointMass } from './finite';
import { checkSuccessChance, waitingMoments } from './negative-binomial';

export const GEOMETRIC: Family = {
  name: 'Geo',
  title: 'Geometric',
  discrete: true,
  parameters: parameterList({ p: POSITIVE_CHANCE }),
  support: { min: 1, max: Infinity },
  create: (values) => geometric(values[0]),
  logDensity(k, values) {
    const p = values[0];
    return Number.isInteger(k) && k >= 1 ? Math.log(p) + logBinomialTerm(0, k - 1, p) : -Infinity;
  },
  gradient(k, values, slopes) {
    const p = values[0];
    slopes[0] = 0;
    slopes[1] = 1 / p - countOver(k - 1, 1 - p);
  },
  sample: (values, random) => Math.max(1, Math.ceil(drawExponential(random) / -Math.log1p(-values[0]))),
};

/** The number of trials up to and including the first success. */
export function geometric(p: number): Distribution {
  checkSuccessChance(p);
  const identity = memberOf(GEOMETRIC, p);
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
