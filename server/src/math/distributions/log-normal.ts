import { preciseLog } from '../special/double-double';
import { LOG_ROOT_TWO_PI } from '../special/gamma';
import { normalDensity, normalTails } from '../special/normal';
import { continuous, laplaceTransform } from './continuous';
import { drawNormal } from './continuous-samplers';
import type { Distribution, Family } from './distribution';
import { HALF_LINE, memberOf, parameterList, POSITIVE, REAL } from './family';
import { normalEntropy, standardScore } from './normal';
import { checkFinite, checkPositive } from './parameters';
import { sampleNormal } from './quick-samplers';

export const LOG_NORMAL: Family = {
  name: 'LogNormal',
  title: 'Log-normal',
  discrete: false,
  parameters: parameterList({ mu: REAL, sigma: POSITIVE }),
  support: HALF_LINE,
  create: (values) => logNormal(values[0], values[1]),
  logDensity(x, values) {
    const mu = values[0];
    const sigma = values[1];
    if (x <= 0) return -Infinity;
    const log = Math.log(x);
    const z = (log - mu) / sigma;
    return -0.5 * z * z - log - Math.log(sigma) - LOG_ROOT_TWO_PI;
  },
  gradient(x, values, slopes) {
    const mu = values[0];
    const sigma = values[1];
    const z = (Math.log(x) - mu) / sigma;
    slopes[0] = -(1 + z / sigma) / x;
    slopes[1] = z / sigma;
    slopes[2] = (z * z - 1) / sigma;
  },
  sample: (values, random) => Math.exp(values[0] + values[1] * sampleNormal(random)),
  fill(target, values, random) {
    for (let index = 0; index < target.length; index++)
      target[index] = Math.exp(values[0] + values[1] * sampleNormal(random));
  },
};

/** e^Y, where Y is normal with mean mu and standard deviation sigma. */
export function logNormal(mu: number, sigma: number): Distribution {
  checkFinite('mu', mu);
  checkPositive('sigma', sigma);
  // Where sigma is small beside mu, the subtraction brings up the last bits of the logarithm.
  const cancels = Math.abs(mu) > 4 * sigma;
  const score = (x: number) => {
    const [high, low] = cancels ? preciseLog(x) : [Math.log(x), 0];
    return (high - mu + low) / sigma;
  };
  const moment = (order: number) => Math.exp(order * mu + (order * sigma) ** 2 / 2);
  const distribution: Distribution = continuous({
    ...memberOf(LOG_NORMAL, mu, sigma),
    support: { min: 0, max: Infinity },
    density: (x, unit) => (x === 0 ? 0 : normalDensity(score(x), sigma * (x / unit))),
    tails: (x) => normalTails(score(x)),
    invert: (target) => Math.exp(mu + sigma * standardScore(target)),
    mean: () => moment(1),
    variance: () => -Math.expm1(-sigma * sigma) * moment(2),
    moment,
    entropy: () => mu + normalEntropy(sigma),
    mgfDiverges: (t) => t > 0,
    mgf: (t) => laplaceTransform(distribution, t),
    draw: (random) => Math.exp(mu + sigma * drawNormal(random)),
  });
  return distribution;
}
