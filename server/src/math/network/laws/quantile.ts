// Quantiles by Newton's method, kept within a bracket. Each value of a large network's CDF is a pass over
// part of its pairs, and gives the density too, so starting from its curve two values are usually enough.
import type { Distribution } from '../../distributions/distribution';
import { findRoot } from '../../roots';
import { type Curve, guideOf, invert } from './curve';
import type { DistanceLaw } from '../distance-law';

/** The CDF is known to about this share of itself. */
const ROUNDING = 1e-13;
/** A CDF within this share of p, and of density 0, is level at p. */
const LEVEL = 1e-9;
/** After a step this small, against the scale on which the density changes, only rounding is left. */
const LAST_STEP = 1e-7;

/** The least distance with these tails below and above it. The smaller of the two is exact. */
export function quantileOf(
  distribution: Distribution,
  law: DistanceLaw,
  lower: number,
  upper: number,
): number {
  const atom = atomReaching(law, lower);
  if (atom !== undefined) return atom;
  const curve = guideOf(law);
  const level = levelStretchAt(curve, lower);
  if (level !== undefined) return startOfStretch(distribution, curve.x[level], lower);
  const x = solve(distribution, curve, lower, upper);
  if (!law.hasSlowGrid()) return x;
  // The few points that guided the search may all have missed a gap.
  const sides = [-1e-5, 1e-5].map((share) => x + share * (x - distribution.support.min));
  const side = law.at(sides).findIndex(({ cdf, density }) => isLevelAt(lower, cdf, density, LEVEL));
  return side < 0 ? x : startOfStretch(distribution, sides[side], lower);
}

/** The atom at which the CDF jumps to p or past it, if there is one. */
function atomReaching(law: DistanceLaw, p: number): number | undefined {
  const atoms = law.atoms();
  if (atoms.length === 0) return undefined;
  const cdfAt = (index: number) => law.at([atoms[index].x])[0].cdf;
  let low = 0;
  for (let high = atoms.length; low < high;) {
    const middle = (low + high) >> 1;
    if (cdfAt(middle) >= p * (1 - ROUNDING)) high = middle;
    else low = middle + 1;
  }
  return low < atoms.length && cdfAt(low) - atoms[low].mass < p * (1 - ROUNDING) ? atoms[low].x : undefined;
}

function solve(distribution: Distribution, curve: Curve, lower: number, upper: number): number {
  const { min, max } = distribution.support;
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
  const index = cdf.findIndex((height, point) => isLevelAt(p, height, density[point], ROUNDING));
  return index > 0 ? index : undefined;
}

function isLevelAt(p: number, cdf: number, density: number, tolerance: number): boolean {
  return density === 0 && cdf < 1 - tolerance && Math.abs(cdf - p) <= tolerance * p;
}

/** The CDF may come in too flat to show where it levels off, but the density becomes exactly 0 there. */
function startOfStretch(distribution: Distribution, within: number, p: number): number {
  const side = (x: number) => (distribution.density(x) > 0 || distribution.cdf(x) < p * (1 - LEVEL) ? -1 : 1);
  return findRoot(side, distribution.support.min, within);
}
