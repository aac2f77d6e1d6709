// Discrete outcomes are compared for equality, so 0.1 + 0.2 must be 0.3. These forgive the last bits.

/** Relative: what a handful of operations can lose. */
const SLACK = 8 * Number.EPSILON;

export function sameNumber(first: number, second: number): boolean {
  if (first === second) return true;
  const gap = Math.abs(first - second);
  return gap <= SLACK * Math.abs(first) && gap < 0.25;
}

/** The whole number that a value is but for rounding, or else the value. */
export function nearWhole(value: number): number {
  const nearest = Math.round(value);
  return sameNumber(value, nearest) ? nearest : value;
}

/**
 * A sum whose terms have absolute values that add up to `size`. Cancellation magnifies their rounding, so that
 * 100.1 − 100 is 0.09999999999999432. This gives the simplest ratio within that rounding instead.
 */
export function tidySum(sum: number, size: number): number {
  if (Number.isInteger(sum) || !(Math.abs(sum) < size / 2) || size === Infinity) return sum;
  const tolerance = 2 * Number.EPSILON * size;
  const ratio = simplestNear(sum, tolerance);
  if (ratio !== sum) return ratio;
  // Cents on a large amount leave too few digits to tell a ratio, but enough to tell a short decimal.
  const places = Math.floor(-Math.log10(20 * tolerance));
  const decimal = places > 0 && places < 7 ? Number(sum.toFixed(places)) : sum;
  return Math.abs(decimal - sum) <= tolerance ? decimal : sum;
}

export function tidyAdd(first: number, second: number): number {
  return tidySum(first + second, Math.abs(first) + Math.abs(second));
}

/** The first convergent of the continued fraction within the tolerance, unless it may be a coincidence. */
export function simplestNear(value: number, tolerance: number): number {
  const size = Math.abs(value);
  for (const [numerator, denominator] of convergents(size)) {
    if (denominator * denominator * tolerance > 0.01) break;
    if (Math.abs(numerator / denominator - size) <= tolerance)
      return (Math.sign(value) * numerator) / denominator + 0;
  }
  return value;
}

/** The ever closer ratios from the continued fraction of a number that is not negative. The caller must stop it. */
export function* convergents(size: number): Generator<[numerator: number, denominator: number]> {
  let [numerator, denominator, lastNumerator, lastDenominator] = [1, 0, 0, 1];
  for (let rest = size; Number.isFinite(rest); rest = 1 / (rest - Math.floor(rest))) {
    const term = Math.floor(rest);
    [numerator, lastNumerator] = [term * numerator + lastNumerator, numerator];
    [denominator, lastDenominator] = [term * denominator + lastDenominator, denominator];
    yield [numerator, denominator];
  }
}
