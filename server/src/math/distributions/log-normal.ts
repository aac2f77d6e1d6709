import { preciseLog } from '../special/double-double';
import { normalDensity, normalTails } from '../special/normal';
import { continuous, laplaceTransform } from './continuous';
import { drawNormal } from './continuous-samplers';
import type { Distribution } from './distribution';
import { normalEntropy, standardScore } from './normal';
import { checkFinite, checkPositive } from './parameters';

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
    family: 'LogNormal',
    title: 'Log-normal',
    parameters: { mu, sigma },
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
