import { checkpoint } from '../job';
import { minusProduct, sumError } from '../special/double-double';
import { digamma, digammaGap, factorialScale, logGammaRatio } from '../special/gamma';
import { incompleteBeta } from '../special/incomplete-beta';
import { countOver, logBinomialTerm } from '../special/log-terms';
import { binomialTerm } from '../special/saddle-point';
import { continuous, densityAtEdge, laplaceTransform, searchTails } from './continuous';
import { drawGammaRatio } from './continuous-samplers';
import type { Distribution, Family } from './distribution';
import { memberOf, parameterList, POSITIVE } from './family';
import { gammaEntropy } from './gamma';
import { isLowWhole, product } from './moments';
import { checkShape } from './parameters';
import { sampleBeta } from './quick-samplers';

export const BETA: Family = {
  name: 'Beta',
  title: 'Beta',
  discrete: false,
  parameters: parameterList({ a: POSITIVE, b: POSITIVE }),
  support: { min: 0, max: 1 },
  create: (values) => beta(values[0], values[1]),
  logDensity(x, values) {
    const a = values[0];
    const b = values[1];
    return betaLogDensity(x, a, b);
  },
  gradient(x, values, slopes) {
    const a = values[0];
    const b = values[1];
    const shared = digamma(a + b);
    slopes[0] = countOver(a - 1, x) - countOver(b - 1, 1 - x);
    slopes[1] = Math.log(x) - digamma(a) + shared;
    slopes[2] = Math.log1p(-x) - digamma(b) + shared;
  },
  sample: (values, random) => sampleBeta(values[0], values[1], random),
  fill(target, values, random) {
    for (let index = 0; index < target.length; index++)
      target[index] = sampleBeta(values[0], values[1], random);
  },
};

export function beta(a: number, b: number): Distribution {
  checkShape('a', a);
  checkShape('b', b);
  const [law, mirror] = [betaLaw(a, b), betaLaw(b, a)];
  // Next to 1 the doubles are too sparse to integrate over, so that half is reflected to lie next to 0.
  const between = (low: number, high: number) =>
    low <= 0 && high >= 1
      ? 1
      : Math.min(
          1,
          law.between(low, Math.min(high, 0.5)) +
            mirror.between(1 - Math.max(high, 0.5), 1 - Math.max(low, 0.5)),
        );
  return { ...law, between };
}

function betaLaw(a: number, b: number): Distribution {
  const total = a + b;
  const variance = ((a / total) * (b / total)) / (total + 1);
  const pointAt = (x: number) => ({
    a,
    b,
    x,
    y: 1 - x,
    excess: minusProduct(a, total, x) - sumError(a, b) * x,
  });
  const tails = (x: number) => incompleteBeta(pointAt(x));
  const distribution: Distribution = continuous({
    ...memberOf(BETA, a, b),
    support: { min: 0, max: 1 },
    density(x, unit) {
      if (x === 0) return densityAtEdge(a, b);
      return x === 1 ? densityAtEdge(b, a) : binomialTerm(pointAt(x), a * (b / total), (x / unit) * (1 - x));
    },
    tails,
    invert: (target) => searchTails(tails, target, { guess: a / total, step: Math.sqrt(variance), max: 1 }),
    finiteOrders: { above: -a },
    mean: () => a / total,
    variance: () => variance,
    moment: (order) =>
      isLowWhole(order)
        ? product(order, (j) => (a + j) / (total + j))
        : Math.exp(logGammaRatio(a, order, 1 / total) - logGammaRatio(total, order, 1 / total)),
    entropy: () => betaEntropy(a, b),
    mgf(t) {
      if (t > 0) return kummer(a, total, t);
      return t > -500 ? Math.exp(t) * kummer(b, total, -t) : laplaceTransform(distribution, t);
    },
    draw: (random) => 1 / (1 + drawGammaRatio(b, a, random)),
  });
  return distribution;
}

export function betaLogDensity(x: number, a: number, b: number): number {
  if (x < 0 || x > 1) return -Infinity;
  if (a >= 1 && b >= 1) return logBinomialTerm(a - 1, b - 1, x) + Math.log(a + b - 1);
  if (x === 0 || x === 1) return Math.log(x === 0 ? densityAtEdge(a, b) : densityAtEdge(b, a));
  return logBinomialTerm(a, b, x) + Math.log(a * (b / (a + b))) - Math.log(x) - Math.log1p(-x);
}

/** In nats, with the terms of size a·ln a and b·ln b cancelled. */
export function betaEntropy(a: number, b: number): number {
  if (a === 1 && b === 1) return 0;
  const total = a + b;
  return (
    gammaEntropy(a) +
    gammaEntropy(b) -
    Math.log(factorialScale(total) * total) -
    (total - 2) * digammaGap(total)
  );
}

/** Kummer's function ₁F₁(a; c; t), for 0 < a < c and t > 0, where all the terms of its series are positive. */
function kummer(a: number, c: number, t: number): number {
  let total = 1;
  for (let j = 0, term = 1; total < Infinity; j++) {
    if (j % 100_000 === 0) checkpoint();
    term *= ((a + j) / (c + j)) * (t / (j + 1));
    total += term;
    // No later term exceeds the one before it by more than this factor.
    const ratio = (Math.max(1, (a + j) / (j + 1)) * t) / (c + j);
    if (term < 1e-17 * total * (1 - ratio)) break;
  }
  return total;
}
