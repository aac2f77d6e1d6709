import { locationScaleFamily } from './location-scale';

export const CAUCHY = locationScaleFamily({
  name: 'Cauchy',
  density: (z, divisor) => (Math.abs(z) > 1e8 ? 1 / (z * divisor) / z : 1 / (1 + z * z) / divisor) / Math.PI,
  logDensity: (z) => -(Math.abs(z) > 1e8 ? 2 * Math.log(Math.abs(z)) : Math.log1p(z * z)) - Math.log(Math.PI),
  slope: (z) => (-2 * z) / (1 + z * z),
  // The textbook ½ + atan(z)/π cancels in the lower tail.
  tails: (z) => ({ lower: Math.atan2(1, -z) / Math.PI, upper: Math.atan2(1, z) / Math.PI }),
  invert: ({ lower, upper }) => (lower <= upper ? -pointAbove(lower) : pointAbove(upper)),
  entropy: Math.log(4 * Math.PI),
  logMgf: () => Infinity,
});

/** The z with this upper tail, which is at most ½. */
function pointAbove(tail: number): number {
  if (tail === 0.25) return 1;
  return tail < 0.25 ? 1 / Math.tan(Math.PI * tail) : Math.tan(Math.PI * (0.5 - tail));
}
