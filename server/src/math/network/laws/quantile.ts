// Quantiles by Newton's method, kept within a bracket. Each value of a large network's CDF is a pass over
// part of its pairs, and gives the density too, so starting from its curve two values are usually enough.
import type { Distribution } from '../../distributions/distribution';
import { findRoot } from '../../roots';
import { type Curve, invert } from './curve';

/** The CDF is known to about this share of itself. */
const ROUNDING = 1e-13;
/** After a step this small, against the scale on which the density changes, only rounding is left. */
const LAST_STEP = 1e-7;

/** The least distance with these tails below and above it. The smaller of the two is exact. */
export function quantileOf(distribution: Distribution, curve: Curve, lower: number, upper: number): number {
  const { min, max } = distribution.support;
  const level = levelStretchAt(curve, lower);
  if (level !== undefined) return startOfStretch(distribution, curve, level);

  // Rounding may put the target on the wrong side of a point of the curve, so the bracket leaves a margin.
  let { low } = invert(curve, lower * (1 - 1e-9));
  let { high } = invert(curve, lower * (1 + 1e-9));
  let { x } = invert(curve, lower);
  const scale = high - low;
  for (let lastStep = Infinity; ;) {
    const excess = lower <= upper ? distribution.cdf(x) - lower : upper - distribution.sf(x);
    const step = -excess / distribution.density(x);
    if (Math.abs(step) <= LAST_STEP * Math.min(scale, x - min, max - x)) return x + step;
    if (excess >= 0) high = x;
    else low = x;
    const isUsable = x + step > low && x + step < high && Math.abs(step) < 0.6 * lastStep;
    lastStep = isUsable ? Math.abs(step) : high - low;
    x = isUsable ? x + step : (low + high) / 2;
    if (x <= low || x >= high) return high;
  }
}

/** The first point of the curve within a gap between the distances that occur, where the CDF is level at p. */
function levelStretchAt({ cdf, density }: Curve, p: number): number | undefined {
  const isLevel = (height: number, index: number) =>
    density[index] === 0 && height < 1 - ROUNDING && Math.abs(height - p) <= ROUNDING * p;
  const index = cdf.findIndex(isLevel);
  return index > 0 ? index : undefined;
}

/** The CDF may come in too flat to show where it levels off, but the density becomes exactly 0 there. */
function startOfStretch(distribution: Distribution, { x, density }: Curve, index: number): number {
  if (density[index - 1] <= 0) return x[index];
  return findRoot((point) => (distribution.density(point) > 0 ? -1 : 1), x[index - 1], x[index]);
}
