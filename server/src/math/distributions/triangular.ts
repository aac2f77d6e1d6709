import { continuous } from './continuous';
import type { Distribution, Family } from './distribution';
import { memberOf } from './family';
import {
  areInOrder,
  checkThreePoints,
  finiteOrdersOf,
  type StretchedBeta,
  stretchedMgf,
  stretchedMoment,
  THREE_POINTS,
} from './three-point';

export const TRIANGULAR: Family = {
  name: 'Triangular',
  title: 'Triangular',
  ...THREE_POINTS,
  create: (values) => triangular(values[0], values[1], values[2]),
  logDensity(x, values) {
    const low = values[0];
    const high = values[2];
    if (x < low || x > high || !areInOrder(values)) return -Infinity;
    return Math.log((2 * heightAt(x, low, values[1], high)) / (high - low));
  },
  gradient(x, values, slopes) {
    const low = values[0];
    const mode = values[1];
    const high = values[2];
    const isRising = x < mode || mode === high;
    const foot = isRising ? low : high;
    slopes[0] = 1 / (x - foot);
    slopes[1] = 1 / (high - low);
    slopes[2] = -1 / (mode - foot);
    slopes[3] = -1 / (high - low);
    slopes[isRising ? 1 : 3] -= slopes[0] + slopes[2];
  },
  sample: (values, random) => pointBelow(random.uniform(), values[0], values[1], values[2]),
};

export function triangular(low: number, mode: number, high: number): Distribution {
  checkThreePoints(low, mode, high);
  const [rise, fall, width] = [mode - low, high - mode, high - low];
  const height = (x: number) => heightAt(x, low, mode, high);
  const overSides = (average: (side: StretchedBeta) => number) =>
    (rise && (rise / width) * average({ a: 2, b: 1, low, high: mode })) +
    (fall && (fall / width) * average({ a: 1, b: 2, low: mode, high }));
  /** The area over a stretch on one side of the mode, which is a trapezium. */
  const area = (from: number, to: number) =>
    from < to ? ((to - from) / width) * (height(from) + height(to)) : 0;
  const between = (from: number, to: number) =>
    from <= low && to >= high
      ? 1
      : Math.min(
          1,
          area(Math.max(from, low), Math.min(to, mode)) + area(Math.max(from, mode), Math.min(to, high)),
        );
  const law = continuous({
    ...memberOf(TRIANGULAR, low, mode, high),
    support: { min: low, max: high },
    breakpoints: rise > 0 && fall > 0 ? [mode] : undefined,
    density: (x, unit) => 2 * height(x) * (unit / width),
    tails: (x) => ({ lower: between(low, x), upper: between(x, high) }),
    invert: ({ lower, upper }) =>
      lower <= upper ? pointBelow(lower, low, mode, high) : -pointBelow(upper, -high, -mode, -low),
    finiteOrders: finiteOrdersOf({ a: rise > 0 ? 2 : 1, b: fall > 0 ? 2 : 1, low, high }),
    mean: () => (low + mode + high) / 3,
    variance: () => (rise * rise + rise * fall + fall * fall) / 18,
    moment: (order) => overSides((side) => stretchedMoment(side, order)),
    entropy: () => 0.5 + Math.log(width / 2),
    mgf: (t) => overSides((side) => stretchedMgf(side, t)),
    draw: (random) => pointBelow(random.uniform(), low, mode, high),
  });
  return { ...law, between };
}

/** As a share of the height at the mode. */
function heightAt(x: number, low: number, mode: number, high: number): number {
  return x === mode ? 1 : x < mode ? (x - low) / (mode - low) : (high - x) / (high - mode);
}

/** The point with this lower tail. Past the mode it is the root of a quadratic, in the form that does not cancel. */
function pointBelow(tail: number, low: number, mode: number, high: number): number {
  const width = high - low;
  const atMode = (mode - low) / width;
  if (tail <= atMode) return low + width * Math.sqrt(tail) * Math.sqrt(atMode);
  const beyond = (tail - atMode) * width;
  return mode + beyond / (1 + Math.sqrt(Math.max(0, 1 - beyond / (high - mode))));
}
