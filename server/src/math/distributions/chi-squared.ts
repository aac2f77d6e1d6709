import { digamma } from '../special/gamma';
import { countOver } from '../special/log-terms';
import { continuous } from './continuous';
import type { Distribution, Family } from './distribution';
import { HALF_LINE, memberOf, parameterList, POSITIVE } from './family';
import { gammaLaw, gammaLogDensity } from './gamma';
import { checkShape } from './parameters';
import { fillGamma, sampleGamma } from './quick-samplers';

export const CHI_SQUARED: Family = {
  name: 'ChiSq',
  title: 'Chi-squared',
  discrete: false,
  parameters: parameterList({ df: POSITIVE }),
  support: HALF_LINE,
  create: (values) => chiSquared(values[0]),
  logDensity(x, values) {
    const df = values[0];
    return gammaLogDensity(x, df / 2, 2);
  },
  gradient(x, values, slopes) {
    const df = values[0];
    slopes[0] = countOver(df / 2 - 1, x) - 0.5;
    slopes[1] = (Math.log(x / 2) - digamma(df / 2)) / 2;
  },
  sample: (values, random) => 2 * sampleGamma(values[0] / 2, random),
  fill: (target, values, random) => fillGamma(target, values[0] / 2, 2, random),
};

export function chiSquared(df: number): Distribution {
  checkShape('df', df);
  return continuous({ ...memberOf(CHI_SQUARED, df), ...gammaLaw(df / 2, 2) });
}
