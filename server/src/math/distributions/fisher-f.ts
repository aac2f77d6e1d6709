import { digamma, digammaGap, logGammaRatio } from '../special/gamma';
import { incompleteBeta } from '../special/incomplete-beta';
import { logBinomialTerm } from '../special/log-terms';
import { type BinomialPoint, binomialTerm } from '../special/saddle-point';
import { betaEntropy } from './beta';
import { continuous, densityAtEdge, laplaceTransform, searchTails } from './continuous';
import { drawGammaRatio } from './continuous-samplers';
import type { Distribution, Family } from './distribution';
import { HALF_LINE, memberOf, parameterList, POSITIVE } from './family';
import { checkShape } from './parameters';
import { sampleGammaRatio } from './quick-samplers';

export const FISHER_F: Family = {
  name: 'F',
  title: 'F',
  discrete: false,
  parameters: parameterList({ df1: POSITIVE, df2: POSITIVE }),
  support: HALF_LINE,
  create: (values) => fisherF(values[0], values[1]),
  logDensity(x, values) {
    const df1 = values[0];
    const df2 = values[1];
    const a = df1 / 2;
    const b = df2 / 2;
    if (x <= 0) return x < 0 ? -Infinity : Math.log(densityAtEdge(a, 1));
    // The smaller of the two shares is the one that has all its digits.
    const term =
      a * x < b ? logBinomialTerm(a, b, (a * x) / (a * x + b)) : logBinomialTerm(b, a, b / x / (a + b / x));
    return term + Math.log(a * (b / (a + b))) - Math.log(x);
  },
  gradient(x, values, slopes) {
    const df1 = values[0];
    const df2 = values[1];
    const total = df1 * x + df2;
    const shared = digamma((df1 + df2) / 2);
    slopes[0] = (df1 / 2 - 1) / x - (df1 * (df1 + df2)) / (2 * total);
    slopes[1] = (shared - digamma(df1 / 2) + Math.log((df1 * x) / total) + (df2 * (1 - x)) / total) / 2;
    slopes[2] = (shared - digamma(df2 / 2) + Math.log(df2 / total) + (df1 * (x - 1)) / total) / 2;
  },
  sample: (values, random) =>
    (values[1] / values[0]) * sampleGammaRatio(values[0] / 2, values[1] / 2, random),
};

/** The ratio of two independent chi-squared variables, each over its degrees of freedom. */
export function fisherF(df1: number, df2: number): Distribution {
  checkShape('df1', df1);
  checkShape('df2', df2);
  const [a, b] = [df1 / 2, df2 / 2];
  const tails = (f: number) => incompleteBeta(betaPoint(a, b, f));
  const mean = () => df2 / (df2 - 2);
  const distribution: Distribution = continuous({
    ...memberOf(FISHER_F, df1, df2),
    support: { min: 0, max: Infinity },
    density: (f, unit) =>
      f === 0 ? densityAtEdge(a, 1) : binomialTerm(betaPoint(a, b, f), a * (b / (a + b)), f / unit),
    tails,
    invert: (target) => searchTails(tails, target, { guess: 1, step: Math.min(1, Math.sqrt(1 / a + 1 / b)) }),
    finiteOrders: { above: -a, below: b },
    mean,
    variance: () => (2 * mean() ** 2 * (df1 + df2 - 2)) / (df1 * (df2 - 4)),
    moment: (order) => Math.exp(logGammaRatio(a, order, 1 / a) + logGammaRatio(b, -order, 1 / b)),
    entropy: () =>
      betaEntropy(a, b) + Math.log(b / a) + 2 * (Math.log1p(a / b) + digammaGap(b) - digammaGap(a + b)),
    mgfDiverges: (t) => t > 0,
    mgf: (t) => laplaceTransform(distribution, t),
    draw: (random) => (b / a) * drawGammaRatio(a, b, random),
  });
  return distribution;
}

/** aF/(aF + b) is Beta(a, b). Above 1, dividing through by F keeps aF from overflowing. */
function betaPoint(a: number, b: number, f: number): BinomialPoint {
  const [first, second, gap] = f > 1 ? [a, b / f, (1 - f) / f] : [a * f, b, 1 - f];
  const total = first + second;
  return { a, b, x: first / total, y: second / total, excess: (a * b * gap) / total };
}
