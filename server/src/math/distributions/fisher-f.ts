import { digammaGap, logGammaRatio } from '../special/gamma';
import { incompleteBeta } from '../special/incomplete-beta';
import { type BinomialPoint, binomialTerm } from '../special/saddle-point';
import { betaEntropy } from './beta';
import { continuous, densityAtEdge, laplaceTransform, searchTails } from './continuous';
import { drawGammaRatio } from './continuous-samplers';
import type { Distribution } from './distribution';
import { checkShape } from './parameters';

/** The ratio of two independent chi-squared variables, each over its degrees of freedom. */
export function fisherF(df1: number, df2: number): Distribution {
  checkShape('df1', df1);
  checkShape('df2', df2);
  const [a, b] = [df1 / 2, df2 / 2];
  const tails = (f: number) => incompleteBeta(betaPoint(a, b, f));
  const mean = () => df2 / (df2 - 2);
  const distribution: Distribution = continuous({
    family: 'F',
    title: 'F',
    parameters: { df1, df2 },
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
