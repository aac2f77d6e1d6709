import { integrate } from '../quadrature';
import { digamma } from '../special/gamma';
import { countOver } from '../special/log-terms';
import { beta, betaEntropy, betaLogDensity } from './beta';
import { continuous } from './continuous';
import type { Distribution, Family } from './distribution';
import { memberOf } from './family';
import { sampleBeta } from './quick-samplers';
import { differenceOfTails } from './stretch';
import {
  areInOrder,
  checkThreePoints,
  finiteOrdersOf,
  stretchedMgf,
  stretchedMoment,
  THREE_POINTS,
} from './three-point';

/** How many times the mode counts in the mean, where each end counts once. */
const WEIGHT = 4;

export const PERT: Family = {
  name: 'PERT',
  title: 'PERT',
  ...THREE_POINTS,
  create: (values) => pert(values[0], values[1], values[2]),
  logDensity(x, values) {
    if (!areInOrder(values)) return -Infinity;
    const width = values[2] - values[0];
    return betaLogDensity((x - values[0]) / width, lowShape(values), highShape(values)) - Math.log(width);
  },
  gradient(x, values, slopes) {
    const width = values[2] - values[0];
    const u = (x - values[0]) / width;
    const v = (values[2] - x) / width;
    const a = lowShape(values);
    const b = highShape(values);
    const inPlace = countOver(a - 1, u) - countOver(b - 1, v);
    // The shapes have a fixed sum, so b falls as a rises.
    const inShape = Math.log(u / v) - digamma(a) + digamma(b);
    slopes[0] = inPlace / width;
    slopes[1] = (1 - v * inPlace - (b - 1) * inShape) / width;
    slopes[2] = (WEIGHT * inShape) / width;
    slopes[3] = (-1 - u * inPlace - (a - 1) * inShape) / width;
  },
  sample: (values, random) =>
    values[0] + (values[2] - values[0]) * sampleBeta(lowShape(values), highShape(values), random),
};

/** A beta law from low to high, whose mean is (low + 4·mode + high)/6. */
export function pert(low: number, mode: number, high: number): Distribution {
  checkThreePoints(low, mode, high);
  const width = high - low;
  const [a, b] = [lowShape([low, mode, high]), highShape([low, mode, high])];
  const stretched = { a, b, low, high };
  // Each point is measured from the nearer end, since 1 − u would lose the digits of the far tail.
  const [fromLow, fromHigh] = [beta(a, b), beta(b, a)];
  const isLow = (x: number) => x - low <= high - x;
  const law = continuous({
    ...memberOf(PERT, low, mode, high),
    support: { min: low, max: high },
    density: (x, unit) =>
      (isLow(x) ? fromLow.density((x - low) / width) : fromHigh.density((high - x) / width)) * (unit / width),
    tails(x) {
      const [u, v] = [(x - low) / width, (high - x) / width];
      return isLow(x)
        ? { lower: fromLow.cdf(u), upper: fromLow.sf(u) }
        : { lower: fromHigh.sf(v), upper: fromHigh.cdf(v) };
    },
    invert: ({ lower, upper }) =>
      lower <= upper ? low + width * fromLow.quantile(lower) : high - width * fromHigh.quantile(upper),
    finiteOrders: finiteOrdersOf(stretched),
    mean: () => (low + WEIGHT * mode + high) / (WEIGHT + 2),
    variance: () => fromLow.variance() * width * width,
    moment: (order) => stretchedMoment(stretched, order),
    entropy: () => betaEntropy(a, b) + Math.log(width),
    mgf: (t) => stretchedMgf(stretched, t),
    draw: (random) => low + width * fromLow.draw(random),
  });
  const between = (from: number, to: number) => {
    if (!(from < to)) return 0;
    const [first, last] = [from, to].map((x) => ({ lower: law.cdf(x), upper: law.sf(x) }));
    // Next to an end the doubles are too sparse to integrate over, but the distances from that end are not.
    const [side, gap] = isLow(from) ? [fromLow, from - low] : [fromHigh, high - to];
    const density = (share: number) =>
      side.density((gap + share * (to - from)) / width) * ((to - from) / width);
    return differenceOfTails(first, last) ?? integrate(density, 0, 1, { relativeTolerance: 1e-13 }).value;
  };
  return { ...law, between };
}

function lowShape(values: ArrayLike<number>): number {
  return 1 + (WEIGHT * (values[1] - values[0])) / (values[2] - values[0]);
}

function highShape(values: ArrayLike<number>): number {
  return 1 + (WEIGHT * (values[2] - values[1])) / (values[2] - values[0]);
}
