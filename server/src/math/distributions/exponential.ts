import { logFactorial } from '../special/gamma';
import { timesExp } from '../special/saddle-point';
import { fromLogUpper } from '../special/tails';
import { continuous, logUpper } from './continuous';
import { drawExponential } from './continuous-samplers';
import type { Distribution, Family } from './distribution';
import { HALF_LINE, memberOf, parameterList, POSITIVE } from './family';
import { isLowWhole, product } from './moments';
import { checkPositive } from './parameters';

export const EXPONENTIAL: Family = {
  name: 'Exp',
  title: 'Exponential',
  discrete: false,
  parameters: parameterList({ rate: POSITIVE }),
  support: HALF_LINE,
  create: (values) => exponential(values[0]),
  logDensity(x, values) {
    const rate = values[0];
    return x < 0 ? -Infinity : Math.log(rate) - rate * x;
  },
  gradient(x, values, slopes) {
    const rate = values[0];
    slopes[0] = -rate;
    slopes[1] = 1 / rate - x;
  },
  sample: (values, random) => drawExponential(random) / values[0],
  fill(target, values, random) {
    for (let index = 0; index < target.length; index++) target[index] = drawExponential(random) / values[0];
  },
};

/** The wait for an event that happens `rate` times in a unit of time, on average. */
export function exponential(rate: number): Distribution {
  checkPositive('rate', rate);
  return continuous({
    ...memberOf(EXPONENTIAL, rate),
    support: { min: 0, max: Infinity },
    density: (x, unit) => timesExp(rate * unit, -rate * x),
    tails: (x) => fromLogUpper(-rate * x),
    invert: (target) => -logUpper(target) / rate,
    finiteOrders: { above: -1 },
    mean: () => 1 / rate,
    variance: () => 1 / rate / rate,
    moment: (order) =>
      isLowWhole(order)
        ? product(order, (j) => (j + 1) / rate)
        : Math.exp(logFactorial(order) - order * Math.log(rate)),
    entropy: () => 1 - Math.log(rate),
    mgfDiverges: (t) => t >= rate,
    mgf: (t) => rate / (rate - t),
    draw: (random) => drawExponential(random) / rate,
  });
}
