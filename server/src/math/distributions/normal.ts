import { LOG_ROOT_TWO_PI } from '../special/gamma';
import { normalAbove, normalDensity, normalQuantile, normalTails } from '../special/normal';
import type { Tails } from '../special/tails';
import { continuous } from './continuous';
import { drawNormal } from './continuous-samplers';
import type { Distribution, Family } from './distribution';
import { memberOf, parameterList, POSITIVE, REAL, WHOLE_LINE } from './family';
import { checkFinite, checkPositive } from './parameters';
import { sampleNormal } from './quick-samplers';

export const NORMAL: Family = {
  name: 'N',
  title: 'Normal',
  discrete: false,
  parameters: parameterList({ mean: REAL, sd: POSITIVE }),
  support: WHOLE_LINE,
  create: (values) => normal(values[0], values[1]),
  logDensity(x, values) {
    const mean = values[0];
    const sd = values[1];
    const z = (x - mean) / sd;
    return -0.5 * z * z - Math.log(sd) - LOG_ROOT_TWO_PI;
  },
  gradient(x, values, slopes) {
    const mean = values[0];
    const sd = values[1];
    const z = (x - mean) / sd;
    slopes[0] = -z / sd;
    slopes[1] = z / sd;
    slopes[2] = (z * z - 1) / sd;
  },
  sample: (values, random) => values[0] + values[1] * sampleNormal(random),
  fill(target, values, random) {
    for (let index = 0; index < target.length; index++)
      target[index] = values[0] + values[1] * sampleNormal(random);
  },
};

export function normal(mean: number, sd: number): Distribution {
  checkFinite('mean', mean);
  checkPositive('sd', sd);
  return continuous({
    ...memberOf(NORMAL, mean, sd),
    support: { min: -Infinity, max: Infinity },
    density: (x, unit) => normalDensity((x - mean) / sd, sd / unit),
    tails: (x) => normalTails((x - mean) / sd),
    invert: (target) => mean + sd * standardScore(target),
    batch: {
      density: (points, results) => densitiesAt(points, results, mean, sd),
      cdf: (points, results) => tailsAt(points, results, mean, -sd),
      sf: (points, results) => tailsAt(points, results, mean, sd),
      quantile: (chances, results) => quantilesAt(chances, results, mean, sd),
      isf: (chances, results) => quantilesAt(chances, results, mean, -sd),
    },
    finiteOrders: { above: -1 },
    mean: () => mean,
    variance: () => sd * sd,
    moment(order) {
      // By parts, E(X^k) = mean·E(X^(k − 1)) + (k − 1)·sd²·E(X^(k − 2)). Both terms have one sign.
      if (mean === 0 && order % 2 === 1) return 0;
      let [earlier, latest] = [1, mean];
      for (let k = 2; k <= order; k++)
        [earlier, latest] = [latest, mean * latest + (k - 1) * sd * sd * earlier];
      return latest;
    },
    entropy: () => normalEntropy(sd),
    mgf: (t) => Math.exp(mean * t + (sd * t) ** 2 / 2),
    draw: (random) => mean + sd * drawNormal(random),
  });
}

function densitiesAt(points: Float64Array, results: Float64Array, mean: number, sd: number): void {
  for (let index = 0; index < points.length; index++)
    results[index] = normalDensity((points[index] - mean) / sd, sd);
}

/** The upper tails, or with a negative `sd` the lower ones. */
function tailsAt(points: Float64Array, results: Float64Array, mean: number, sd: number): void {
  for (let index = 0; index < points.length; index++)
    results[index] = normalAbove((points[index] - mean) / sd);
}

/** Of lower tails, or with a negative `sd` of upper ones. */
function quantilesAt(chances: Float64Array, results: Float64Array, mean: number, sd: number): void {
  for (let index = 0; index < chances.length; index++) {
    const p = chances[index];
    if (p > 0 && p < 1) results[index] = mean + sd * normalQuantile(p) + 0;
    else results[index] = NaN;
  }
}

/** The z with these tails. */
export function standardScore({ lower, upper }: Tails): number {
  return lower <= upper ? normalQuantile(lower) : -normalQuantile(upper);
}

/** In nats. */
export function normalEntropy(sd: number): number {
  return Math.log(sd) + Math.log(2 * Math.PI * Math.E) / 2;
}
