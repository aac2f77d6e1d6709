import { timesExp } from '../special/saddle-point';
import { fromLower, fromUpper } from '../special/tails';
import { locationScaleFamily } from './location-scale';

export const LAPLACE = locationScaleFamily({
  name: 'Laplace',
  density: (z, divisor) => timesExp(0.5, -Math.abs(z), divisor),
  logDensity: (z) => -Math.abs(z) - Math.LN2,
  slope: (z) => -Math.sign(z),
  tails: (z) => (z < 0 ? fromLower(Math.exp(z) / 2) : fromUpper(Math.exp(-z) / 2)),
  invert: ({ lower, upper }) => (lower <= upper ? Math.log(2 * lower) : -Math.log(2 * upper)),
  entropy: 1 + Math.LN2,
  corner: 0,
  cumulant: (k) => (k % 2 === 0 ? 2 : 0),
  logMgf: (t) => (Math.abs(t) < 1 ? -Math.log1p(-t) - Math.log1p(t) : Infinity),
});
