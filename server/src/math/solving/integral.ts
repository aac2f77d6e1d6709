// The integral of a function about which nothing is known. Quadrature sees only what lies near its points, so the
// function is first sampled at every scale, and its peaks become breakpoints.
import { minimizeOnInterval } from '../optimize/brent';
import { type Integral, integrate } from '../quadrature';

export interface Integrand {
  /** NaN where the function has no value. */
  at(x: number): number;
  /** The logarithm of its size, which still slopes towards a peak where the value has underflowed. */
  logSizeAt(x: number): number;
  landmarks: readonly number[];
}

const SIZES = [
  1e-9, 1e-6, 1e-4, 0.01, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1e3, 1e4, 1e5, 1e6, 1e8, 1e10, 1e12, 1e15,
];
const MOST_PEAKS = 6;
/** A tail is left out once x·f(x) stays this far below its greatest, as a logarithm. */
const NEGLIGIBLE = -45;

/** `isSeen` is false where the function was 0 at every point that was tried. */
export function integrateUnknown(f: Integrand, low: number, high: number): Integral & { isSeen: boolean } {
  const evenly =
    high - low < Infinity
      ? Array.from({ length: 15 }, (_, index) => low + ((index + 1) * (high - low)) / 16)
      : [];
  const marks = [...SIZES, ...f.landmarks].flatMap((size) => [size, -size]);
  const cuts = [...Float64Array.from(new Set([0, ...marks, ...evenly])).sort()].filter(
    (x) => low < x && x < high,
  );
  const logs = cuts.map(f.logSizeAt);
  const peaks = peaksAmong(f, cuts, logs, low, high);

  const weights = cuts.map((x, index) => logs[index] + Math.log(Math.max(1, Math.abs(x))));
  const greatest = Math.max(...[...weights, ...peaks.map(f.logSizeAt)].filter(Number.isFinite));
  const matters = (weight: number) => weight > greatest + NEGLIGIBLE;
  const inner = [...cuts.filter((_, index) => matters(weights[index])), ...peaks];
  // Far out, a formula such as exp(x) / (1 + exp(x))^2 overflows although its value has long been negligible.
  const isPast = (index: number) => !Number.isNaN(logs[index]);
  const from =
    low > -Infinity ? low : (cuts.findLast((x, index) => x < Math.min(...inner) && isPast(index)) ?? low);
  const to =
    high < Infinity ? high : (cuts.find((x, index) => x > Math.max(...inner) && isPast(index)) ?? high);
  const [start, end] = inner.length > 0 ? [from, to] : [low, high];
  const integral = integrate(f.at, start, end, { breakpoints: [...cuts, ...peaks] });
  return { ...integral, isSeen: inner.length > 0 || integral.value !== 0 };
}

/** Each peak between the samples, with points on its flanks down to where it has ended. */
function peaksAmong(
  f: Integrand,
  cuts: readonly number[],
  logs: readonly number[],
  low: number,
  high: number,
): number[] {
  const isPeak = (index: number) =>
    [index - 1, index + 1].some((side) => !(logs[side] > logs[index] - 5)) &&
    [index - 1, index + 1].every((side) => !(logs[side] > logs[index]));
  const highest = [...cuts.keys()].filter((index) => Number.isFinite(logs[index]) && isPeak(index));
  return highest
    .sort((first, second) => logs[second] - logs[first])
    .slice(0, MOST_PEAKS)
    .flatMap((index) => {
      const [before, after] = [cuts[index - 1] ?? low, cuts[index + 1] ?? high];
      if (after - before === Infinity) return [];
      const found = minimizeOnInterval((x) => -f.logSizeAt(x), before, after);
      const top = -found.value > logs[index] ? found.x : cuts[index];
      // At a pole the top is no peak, and the flanks would only get in the way of halving.
      if (Math.min(top - before, after - top) < 1e-6 * (after - before)) return [];
      const flanks = [top];
      for (let step = (after - before) / 4; step > 1e-12 * Math.abs(top) && flanks.length < 40; step /= 4) {
        flanks.push(top - step, top + step);
        if (Math.min(f.logSizeAt(top - step), f.logSizeAt(top + step)) > f.logSizeAt(top) - 1) break;
      }
      return flanks.filter((x) => low < x && x < high);
    });
}
