import { logFactorial } from '../special/gamma';
import { timesExp } from '../special/saddle-point';
import { fromLogUpper, swapped } from '../special/tails';
import { EULER_GAMMA, zeta } from '../special/zeta';
import { logUpper } from './continuous';
import { locationScaleFamily } from './location-scale';

/** The law of maxima, whose CDF is exp(−e^(−z)). */
export const GUMBEL = locationScaleFamily({
  name: 'Gumbel',
  density: (z, divisor) => timesExp(1, logDensity(z), divisor),
  logDensity,
  slope: (z) => Math.expm1(-z),
  tails: (z) => swapped(fromLogUpper(-Math.exp(-z))),
  invert: (target) => -Math.log(-logUpper(swapped(target))),
  entropy: 1 + EULER_GAMMA,
  cumulant: (k) => (k === 1 ? EULER_GAMMA : zeta(k)),
  logMgf: (t) => (t < 1 ? logFactorial(-t) : Infinity),
});

function logDensity(z: number): number {
  return z === -Infinity ? z : -z - Math.exp(-z);
}
