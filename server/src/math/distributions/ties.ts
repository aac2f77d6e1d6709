// A discrete quantile jumps where p equals a value of the CDF, and rounding must not decide which way:
// 0.1 + 0.7 is just under 0.8. A tail this close to p, in proportion to the smaller side, counts as equal.
const TIE = 64 * Number.EPSILON;

/** cdf ≥ p. */
export function reaches(cdf: number, p: number): boolean {
  return cdf >= p - TIE * Math.min(p, 1 - p);
}

/** sf ≤ p. */
export function leavesAtMost(sf: number, p: number): boolean {
  return sf <= p + TIE * Math.min(p, 1 - p);
}
