// The probability of a stretch of values. The difference of two tails serves unless they nearly cancel;
// then the density varies little across the stretch, and is integrated or summed instead.
import { integrate } from '../quadrature';
import type { Tails } from '../special/tails';
import { Sum } from '../summation';
import type { Distribution } from './distribution';

const TOLERANCE = 1e-13;

/** Longer sums become integrals. */
const MOST_DIRECT_TERMS = 1000;

/** Terms summed one by one at each end, where a mass function may bend sharply. */
const EDGE_TERMS = 64;

/** The probability between two points, or nothing where the subtraction would cost more than a bit or two. */
export function differenceOfTails(low: Tails, high: Tails): number | undefined {
  const [larger, smaller] = high.lower <= low.upper ? [high.lower, low.lower] : [low.upper, high.upper];
  // A tail near the centre is good to its last bits, and can spare more of them.
  const leastShare = larger > 1e-3 ? 1 / 16 : 1 / 2;
  return larger - smaller >= leastShare * larger ? larger - smaller : undefined;
}

/** The integral of a density between finite points, over which it is close to an exponential or a power law. */
export function integrateNarrow(
  density: (x: number, unit: number) => number,
  low: number,
  high: number,
  { min, max }: Distribution['support'],
): number {
  // A power law is smooth only on the scale of its distance from the pole.
  const room = min > -Infinity ? Math.min(low - min, max - high) : Math.max(1, low, -high);
  const middle = splitPoint(low, high, min, max);
  if (high - low <= 4 * room || middle <= low || middle >= high) {
    return meanOver((x) => density(x, high - low), low, high);
  }
  return (
    integrateNarrow(density, low, middle, { min, max }) + integrateNarrow(density, middle, high, { min, max })
  );
}

/**
 * f(first) + f(first + 1) + … + f(last), at a cost that does not grow with the number of terms. `f` must be
 * smooth between whole numbers too. A long sum is the integral of f, with the end corrections of the
 * Euler–Maclaurin midpoint formula.
 */
export function sumSmooth(f: (k: number) => number, first: number, last: number): number {
  const total = new Sum();
  if (last - first < MOST_DIRECT_TERMS) {
    for (let offset = 0; offset <= last - first; offset++) total.add(f(first + offset));
    return total.value;
  }
  for (let offset = 0; offset < EDGE_TERMS; offset++) total.add(f(first + offset) + f(last - offset));
  const [start, end] = [first + EDGE_TERMS, last - EDGE_TERMS];
  total.add((end - start) * meanOver(f, start, end, 16));
  total.add(endCorrection((j) => f(start + j)) + endCorrection((j) => f(end - j)));
  return total.value;
}

/** What a sum from j = 0 up has beyond the integral from 0, in central differences. */
function endCorrection(f: (j: number) => number): number {
  const across = (j: number) => f(j) - f(-j);
  return f(0) / 2 - (7843 * across(1) - 1688 * across(2) + 191 * across(3)) / 120960;
}

function splitPoint(low: number, high: number, min: number, max: number): number {
  if (low < 0 && high > 0) return 0;
  if (min === -Infinity)
    return Math.sign(low + high) * Math.sqrt(Math.abs(low) || 1) * Math.sqrt(Math.abs(high) || 1);
  if (low - min <= max - high) return min + Math.sqrt(low - min) * Math.sqrt(high - min);
  return max - Math.sqrt(max - low) * Math.sqrt(max - high);
}

/**
 * The mean of f over a stretch. Far from 0, a node must be rounded to a coarse grid of doubles,
 * which shows in a steep density, so the value is interpolated between the two sides of the node.
 */
function meanOver(f: (x: number) => number, low: number, high: number, pieces = 1): number {
  const width = high - low;
  const grid = Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));
  const atShare = (share: number) => {
    const offset = share * width;
    const x = low + offset;
    const lost = offset - (x - low);
    const value = f(x);
    if (lost === 0 || width > 1e14 * grid) return value;
    const neighbour = x + Math.sign(lost) * grid;
    const change = f(neighbour) - value;
    return Number.isFinite(change) && neighbour !== x ? value + change * (lost / (neighbour - x)) : value;
  };
  const breakpoints = Array.from({ length: pieces - 1 }, (_, index) => (index + 1) / pieces);
  return integrate(atShare, 0, 1, { breakpoints, relativeTolerance: TOLERANCE }).value;
}
