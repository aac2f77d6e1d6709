// Where a law's mass or density is greatest. A grid of quantiles finds the highest hill, and a search climbs it.
import { checkpoint } from '../job';
import { minimizeOnInterval } from '../optimize/brent';
import { firstWhole } from '../roots';
import { sameNumber, simplestNear } from '../rounding';
import type { Distribution } from './distribution';
import { parameterValues } from './family';

const GRID_POINTS = 64;

/** Whole numbers are all looked at, up to this many. */
const MOST_SCANNED = 100_000;

/** Heights that agree to this share differ only by rounding. */
const TIE = 1e-12;

export interface Modes {
  /** Ascending. Where a flat stretch is highest, these are only some of its points. */
  places: number[];
  /** Of a place that was found from the heights alone, which are flat at the top. */
  error?: number;
}

export function modesOf(law: Distribution): Modes {
  if (law.outcomes) return { places: highest(law, Array.from(law.outcomes)) };
  const { min, max } = law.support;
  const levels = Array.from({ length: GRID_POINTS }, (_, index) => (index + 0.5) / GRID_POINTS);
  const inner = [1e-9, ...levels, 1 - 1e-9].map((p) => (checkpoint(), law.quantile(p)));
  const corners = [min, max, ...Array.from(law.breakpoints ?? []).slice(0, 1000)];
  const grid = [...new Set([...inner, ...corners])].filter(Number.isFinite).sort((a, b) => a - b);
  return law.discrete ? { places: wholeModes(law, grid, inner) } : peakOf(law, grid);
}

function wholeModes(law: Distribution, grid: number[], inner: number[]): number[] {
  const [first, last] = [inner[0], inner[inner.length - 1]];
  const run = (start: number, length: number) => Array.from({ length }, (_, index) => start + index);
  if (last - first < MOST_SCANNED) return highest(law, run(first, last - first + 1));
  const [low, high] = neighbours(grid, highest(law, grid)[0]);
  const top = firstWhole((k) => law.density(k + 1) <= law.density(k), low, high);
  return highest(law, run(top, 2));
}

function peakOf(law: Distribution, grid: number[]): Modes {
  const places = highest(law, grid);
  const [best] = places;
  const height = law.density(best);
  const [low, high] = neighbours(grid, best);
  if (height === Infinity || places.length > 2) return { places };
  if (law.descriptor) {
    const top = whereSlopeTurns(law, low, high);
    // A top that is a parameter or an end but for rounding is that number.
    const inner = parameterValues(law).filter((value) => value > law.support.min && value < law.support.max);
    const known =
      inner.find((value) => Math.abs(value - top) <= 1e-13 * (high - low)) ??
      [low, high].find((end) => sameNumber(end, top) || Math.abs(end - top) < 1e-300);
    return { places: [known ?? simplestNear(top, 16 * Number.EPSILON * Math.abs(top))] };
  }
  const climb = (from: number) => {
    const [start, end] = neighbours(grid, from);
    const { x, value } = minimizeOnInterval((at) => -law.density(at), start, end);
    return -value > law.density(from) ? x : from;
  };
  // A hill that is lower on the grid may still be the highest, or as high.
  const heights = grid.map((x) => law.density(x));
  const isTop = (at: number) =>
    heights[at] > height / 2 && !(heights[at - 1] >= heights[at]) && !(heights[at + 1] > heights[at]);
  const tops = highest(law, grid.filter((_, at) => isTop(at)).map(climb), 1e-9);
  // A height known to 1e-12 fixes the top of a smooth hill only to the square root of that.
  const error = 1e-6 * (law.quantile(0.75) - law.quantile(0.25));
  return { places: tops.map((top) => simplestNear(top, error)), error };
}

/** By halving on the sign of the log-density's slope, which unlike the height is not flat at the top. */
function whereSlopeTurns(law: Distribution, low: number, high: number): number {
  const values = parameterValues(law);
  const slopes = new Float64Array(values.length + 1);
  for (;;) {
    const middle = low / 2 + high / 2;
    if (middle <= low || middle >= high) return low;
    law.descriptor?.gradient(middle, values, slopes);
    if (slopes[0] === 0) return middle;
    if (slopes[0] > 0) low = middle;
    else high = middle;
  }
}

function highest(law: Distribution, points: number[], tie = TIE): number[] {
  const heights = points.map((x, index) => (index % 64 === 0 && checkpoint(), law.density(x)));
  const most = heights.reduce((a, b) => Math.max(a, b), 0);
  return points.filter((_, index) => heights[index] >= most * (1 - tie));
}

function neighbours(grid: number[], x: number): [number, number] {
  const place = grid.indexOf(x);
  return [grid[Math.max(0, place - 1)], grid[Math.min(grid.length - 1, place + 1)]];
}
