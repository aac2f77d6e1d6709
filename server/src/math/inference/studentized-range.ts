// The range of k standard normal values over an independent estimate of their standard deviation, for Tukey's test.
// Both integrals are of smooth functions that vanish quickly, where the trapezoid rule converges geometrically.
// The upper tail is integrated directly, so a tiny p-value keeps its digits.
import { gamma } from '../distributions/gamma';
import { checkpoint } from '../job';
import { findCrossing } from '../roots';
import { normalAbove, normalDensity } from '../special/normal';

const NORMAL_STEP = 0.125;
const NORMAL_REACH = 9;

export function studentizedRange(groups: number, df: number) {
  // The outer integral is over the logarithm of the range, on one grid for all questions.
  const step = Math.min(0.04, 0.35 / Math.sqrt(df));
  const variance = gamma(df / 2, 2 / df);
  const known = new Map<number, number>();
  const term = (node: number, q: number) => {
    const range = Math.exp(node * step);
    const tail = known.get(node) ?? rangeTail(range, groups);
    known.set(node, tail);
    const square = (range / q) ** 2;
    return tail * 2 * square * variance.density(square) * step;
  };
  const sf = (q: number) => {
    checkpoint();
    if (q < 1e-100) return 1;
    if (q === Infinity) return 0;
    const peak = Math.round(Math.log(q / Math.hypot(1, q / Math.sqrt(2 * df))) / step);
    let total = term(peak, q);
    for (const direction of [-1, 1]) {
      for (let node = peak + direction, added = total; added > 1e-17 * total; node += direction)
        total += added = term(node, q);
    }
    return Math.min(1, total);
  };
  const isf = (tail: number) => findCrossing((q) => tail - sf(q), { min: 0, max: 1e100, guess: 4, step: 1 });
  return { sf, isf };
}

/** P(range > width): the largest value is at z, and not all the others lie within `width` below it. */
function rangeTail(width: number, count: number): number {
  if (width > 60) return 0;
  let total = 0;
  for (let z = width / 2 - NORMAL_REACH; z < width / 2 + NORMAL_REACH; z += NORMAL_STEP) {
    const below = normalAbove(-z);
    const someFar = -Math.expm1((count - 1) * Math.log1p(-Math.min(1, normalAbove(width - z) / below)));
    total += normalDensity(z) * below ** (count - 1) * someFar;
  }
  return count * total * NORMAL_STEP;
}
