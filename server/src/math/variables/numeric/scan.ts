// Finds where a function of one source passes a level, when that cannot be had by inverting it.
import type { Distribution } from '../../distributions/distribution';
import { OutOfReach } from '../terms/effort';
import { ascending, landmarksOf } from './landmarks';
import { sameNumber } from '../../rounding';

/** A third side of the level, beside −1 and 1. */
const UNDEFINED_SIDE = 2;

const grids = { coarse: new WeakMap<Distribution, number[]>(), fine: new WeakMap<Distribution, number[]>() };

/** Points between the law's landmarks, and on both sides of each place where the function is not smooth. */
export function scanGrid(
  law: Distribution,
  roughPoints: readonly number[],
  coarse: boolean,
): readonly number[] {
  const known = coarse ? grids.coarse : grids.fine;
  const grid = known.get(law) ?? betweenLandmarks(law, coarse ? 6 : 100);
  known.set(law, grid);
  if (roughPoints.length === 0) return grid;
  const sides = roughPoints.flatMap((x) => {
    const nudge = 1e-12 * Math.max(Math.abs(x), landmarksOf(law).spread);
    return [x - nudge, x + nudge];
  });
  return ascending(grid.concat(sides.filter((x) => x >= law.support.min && x <= law.support.max)));
}

function betweenLandmarks(law: Distribution, parts: number): number[] {
  const { points } = landmarksOf(law);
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
  return ascending(grid).filter((x) => x >= law.support.min && x <= law.support.max);
}

/**
 * Bisects wherever neighbouring points lie on different sides of the level. Two roots may hide between
 * neighbours, so each turn of the function towards the level is followed to its tip first.
 */
export function scan(f: (x: number) => number, level: number, grid: readonly number[]): number[] {
  const sideOf = (value: number) =>
    sameNumber(value, level) ? 0 : Number.isNaN(value) ? UNDEFINED_SIDE : Math.sign(value - level);
  const values = grid.map((x) => f(x));
  const samples = grid.map((x, index) => ({ x, side: sideOf(values[index]) }));
  for (let index = 1; index + 1 < grid.length; index++) {
    const sign = Math.sign(values[index] - level);
    const before = sign * (values[index - 1] - level);
    const here = sign * (values[index] - level);
    const after = sign * (values[index + 1] - level);
    if (!(here <= Math.min(before, after) && here < (1 - 1e-9) * Math.max(before, after))) continue;
    const tip = lowestPoint((x) => sign * f(x), grid[index - 1], grid[index + 1]);
    samples.push({ x: tip, side: sideOf(f(tip)) });
  }
  if (samples.length > grid.length) samples.sort((left, right) => left.x - right.x);

  const points: number[] = [];
  for (let index = 1; index < samples.length; index++) {
    const [from, to] = [samples[index - 1], samples[index]];
    if (to.side === from.side) continue;
    // So many changes mean that the function is finer than the grid, or is rounding noise.
    if (points.length > 8 + grid.length / 3) throw new OutOfReach();
    const first = boundary((x) => sideOf(f(x)) === from.side, from.x, to.x);
    points.push(first);
    // A function with steps may stay at the level for a stretch, which then has a far end too.
    const beyond = first + 1e-9 * (to.x - from.x);
    if (to.side !== 0 && beyond < to.x && sideOf(f(beyond)) === 0)
      points.push(boundary((x) => sideOf(f(x)) === 0, beyond, to.x));
  }
  return points;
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
