// Finds where a function of one source passes a level, when that cannot be had by inverting it.
import type { Distribution } from '../distributions/distribution';
import { OutOfReach } from './effort';
import { ascending, landmarksOf } from './landmarks';
import { sameNumber } from './rounding';

/** Points between the law's landmarks, and on both sides of each place where the function is not smooth. */
export function scanGrid(law: Distribution, roughPoints: readonly number[], coarse: boolean): number[] {
  const { points, spread } = landmarksOf(law);
  const parts = coarse ? 6 : 100;
  const grid = [points[0]];
  for (let index = 1; index < points.length; index++) {
    const [low, high] = [points[index - 1], points[index]];
    const spansDecades = high / low > 100 || (high / low > 0 && high / low < 0.01);
    for (let part = 1; part <= parts; part++) {
      const share = part / parts;
      const geometric = Math.sign(low) * Math.abs(low) ** (1 - share) * Math.abs(high) ** share;
      grid.push(spansDecades && low !== 0 ? geometric : low + (high - low) * share);
    }
  }
  for (const x of roughPoints) {
    const nudge = 1e-12 * Math.max(Math.abs(x), spread);
    grid.push(x - nudge, x + nudge);
  }
  return ascending(grid).filter((x) => x >= law.support.min && x <= law.support.max);
}

/**
 * Bisects wherever neighbouring points lie on different sides of the level. Two roots may hide between
 * neighbours, so each turn of the function towards the level is followed to its tip first.
 */
export function scan(f: (x: number) => number, level: number, grid: readonly number[]): number[] {
  const sideOf = (value: number) => (sameNumber(value, level) ? 'on' : String(Math.sign(value - level)));
  const values = grid.map(f);
  const samples = grid.map((x, index) => ({ x, side: sideOf(values[index]) }));
  for (let index = 1; index + 1 < grid.length; index++) {
    const sign = Math.sign(values[index] - level);
    const [before, here, after] = [-1, 0, 1].map((step) => sign * (values[index + step] - level));
    if (!(here <= Math.min(before, after) && here < (1 - 1e-9) * Math.max(before, after))) continue;
    const tip = lowestPoint((x) => sign * f(x), grid[index - 1], grid[index + 1]);
    samples.push({ x: tip, side: sideOf(f(tip)) });
  }
  samples.sort((left, right) => left.x - right.x);

  const changes = samples.filter(({ side }, index) => index > 0 && side !== samples[index - 1].side).length;
  // So many changes mean that the function is finer than the grid, or is rounding noise.
  if (changes > 8 + grid.length / 3) throw new OutOfReach();
  return samples.slice(1).flatMap(({ x, side }, index) => {
    const from = samples[index];
    return side === from.side ? [] : [boundary((point) => sideOf(f(point)) === from.side, from.x, x)];
  });
}

/** By bisection, the first point from `inside` towards `outside` that is not inside. */
export function boundary(isInside: (x: number) => boolean, inside: number, outside: number): number {
  for (let step = 0; step < 100; step++) {
    const middle = inside / 2 + outside / 2;
    if (middle === inside || middle === outside) break;
    if (isInside(middle)) inside = middle;
    else outside = middle;
  }
  return outside;
}

/** Golden-section search (Kiefer, 1953). */
function lowestPoint(f: (x: number) => number, low: number, high: number): number {
  const share = (3 - Math.sqrt(5)) / 2;
  let best = low + share * (high - low);
  let least = f(best);
  for (let step = 0; step < 40; step++) {
    const trial = best - low > high - best ? best - share * (best - low) : best + share * (high - best);
    const value = f(trial);
    if (value < least) {
      if (trial < best) high = best;
      else low = best;
      [best, least] = [trial, value];
    } else if (trial < best) low = trial;
    else high = trial;
  }
  return best;
}
