import { logFactorial } from '../special/gamma';
import { timesExp } from '../special/saddle-point';
import { zeta } from '../special/zeta';
import { locationScaleFamily } from './location-scale';

export const LOGISTIC = locationScaleFamily({
  name: 'Logistic',
  density: (z, divisor) => timesExp((1 + Math.exp(-Math.abs(z))) ** -2, -Math.abs(z), divisor),
  logDensity: (z) => -Math.abs(z) - 2 * Math.log1p(Math.exp(-Math.abs(z))),
  slope: (z) => -Math.tanh(z / 2),
  tails(z) {
    const odds = Math.exp(-Math.abs(z));
    const [near, far] = [odds / (1 + odds), 1 / (1 + odds)];
    return z < 0 ? { lower: near, upper: far } : { lower: far, upper: near };
  },
  invert: ({ lower, upper }) => (lower <= upper ? logOdds(lower) : -logOdds(upper)),
  entropy: 2,
  cumulant: (k) => (k % 2 === 0 ? 2 * zeta(k) : 0),
  logMgf: (t) => (Math.abs(t) < 1 ? logFactorial(t) + logFactorial(-t) : Infinity),
});

/** For p up to ½. Near there the odds are close to 1, and their plain logarithm would lose digits. */
function logOdds(p: number): number {
  return p < 0.25 ? Math.log(p / (1 - p)) : 2 * Math.atanh(2 * p - 1);
}
