// A discrete quantile jumps where p equals a value of the CDF, and rounding must not decide which way:
// 0.1 + 0.7 is just under 0.8. A tail this close to p, in proportion to the smaller side, counts as equal.
const TIE = 64 * Number.EPSILON;

const WIDEST_TIE = 1e-9;

/** cdf ≥ p. `chance` is the law's chance of success in a trial, where it has one. */
export function reaches(cdf: number, p: number, chance?: number): boolean {
  return cdf >= p - tieWidth(p, chance);
}

/** sf ≤ p. */
export function leavesAtMost(sf: number, p: number, chance?: number): boolean {
  return sf <= p + tieWidth(p, chance);
}

/**
 * A chance of 0.9999 leaves a chance of failure with only 12 good digits, and a tail has that error once for each
 * failure. So a p that is a short decimal, as a true tie then would be, gets more room.
 */
function tieWidth(p: number, chance = 0): number {
  const smaller = Math.min(p, 1 - p);
  if (chance <= 0.5 || Number(p.toPrecision(10)) !== p) return TIE * smaller;
  const failures = Math.max(1, Math.log(smaller) / Math.log(1 - chance));
  return Math.min(WIDEST_TIE, TIE + (failures * Number.EPSILON) / (1 - chance)) * smaller;
}
