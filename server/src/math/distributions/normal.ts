import { normalDensity, normalQuantile, normalTails } from '../special/normal';
import type { Tails } from '../special/tails';
import { continuous } from './continuous';
import { drawNormal } from './continuous-samplers';
import type { Distribution } from './distribution';
import { checkFinite, checkPositive } from './parameters';

export function normal(mean: number, sd: number): Distribution {
  checkFinite('mean', mean);
  checkPositive('sd', sd);
  return continuous({
    family: 'N',
    title: 'Normal',
    parameters: { mean, sd },
    support: { min: -Infinity, max: Infinity },
    density: (x, unit) => normalDensity((x - mean) / sd, sd / unit),
    tails: (x) => normalTails((x - mean) / sd),
    invert: (target) => mean + sd * standardScore(target),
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

/** The z with these tails. */
export function standardScore({ lower, upper }: Tails): number {
  return lower <= upper ? normalQuantile(lower) : -normalQuantile(upper);
}

/** In nats. */
export function normalEntropy(sd: number): number {
  return Math.log(sd) + Math.log(2 * Math.PI * Math.E) / 2;
}
