import { logFactorial } from '../special/gamma';
import { timesExp } from '../special/saddle-point';
import { fromLogUpper } from '../special/tails';
import { continuous, logUpper } from './continuous';
import { drawExponential } from './continuous-samplers';
import type { Distribution } from './distribution';
import { isLowWhole, product } from './moments';
import { checkPositive } from './parameters';

/** The wait for an event that happens `rate` times in a unit of time, on average. */
export function exponential(rate: number): Distribution {
  checkPositive('rate', rate);
  return continuous({
    family: 'Exp',
    title: 'Exponential',
    parameters: { rate },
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
