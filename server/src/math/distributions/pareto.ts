import { timesExp } from '../special/saddle-point';
import { fromLogUpper } from '../special/tails';
import { continuous, laplaceTransform, logUpper } from './continuous';
import { drawExponential } from './continuous-samplers';
import type { Distribution, Family } from './distribution';
import { memberOf, parameterList, POSITIVE } from './family';
import { checkPositive, checkShape } from './parameters';

export const PARETO: Family = {
  name: 'Pareto',
  title: 'Pareto',
  discrete: false,
  parameters: parameterList({ shape: POSITIVE, minimum: POSITIVE }),
  support: { min: { parameter: 1 }, max: Infinity },
  create: (values) => pareto(values[0], values[1]),
  logDensity(x, values) {
    const shape = values[0];
    const minimum = values[1];
    return x < minimum ? -Infinity : Math.log(shape) - Math.log(x) - shape * logRatio(x, minimum);
  },
  gradient(x, values, slopes) {
    const shape = values[0];
    const minimum = values[1];
    slopes[0] = -(shape + 1) / x;
    slopes[1] = 1 / shape - logRatio(x, minimum);
    slopes[2] = shape / minimum;
  },
  sample: (values, random) => values[1] * Math.exp(drawExponential(random) / values[0]),
};

/** It passes x with probability (minimum/x)^shape. */
export function pareto(shape: number, minimum: number): Distribution {
  checkShape('shape', shape);
  checkPositive('minimum', minimum);
  const distribution: Distribution = continuous({
    ...memberOf(PARETO, shape, minimum),
    support: { min: minimum, max: Infinity },
    density: (x, unit) => timesExp(shape, -shape * logRatio(x, minimum), x / unit),
    tails: (x) => fromLogUpper(-shape * logRatio(x, minimum)),
    invert: (target) => minimum * Math.exp(-logUpper(target) / shape),
    finiteOrders: { below: shape },
    mean: () => (shape * minimum) / (shape - 1),
    variance: () => (minimum / (shape - 1)) ** 2 * (shape / (shape - 2)),
    moment: (order) => minimum ** order * (shape / (shape - order)),
    entropy: () => Math.log(minimum / shape) + 1 + 1 / shape,
    mgfDiverges: (t) => t > 0,
    mgf: (t) => laplaceTransform(distribution, t),
    draw: (random) => minimum * Math.exp(drawExponential(random) / shape),
  });
  return distribution;
}

/** ln(x/minimum), with all its digits where the two are close. */
function logRatio(x: number, minimum: number): number {
  const excess = (x - minimum) / minimum;
  return excess < Infinity ? Math.log1p(excess) : Math.log(x) - Math.log(minimum);
}
