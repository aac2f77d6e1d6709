import { minusProduct } from '../special/double-double';
import { digamma, digammaGap, factorialScale, logFactorial, logGamma, logGammaRatio } from '../special/gamma';
import { incompleteGamma } from '../special/incomplete-gamma';
import { countOver, logPoissonTerm } from '../special/log-terms';
import { moderateGammaTail } from '../special/moderate-gamma';
import { poissonTerm, timesExp } from '../special/saddle-point';
import { fromLogUpper, fromLower, fromUpper, swapped } from '../special/tails';
import { continuous, type ContinuousLaw, densityAtEdge, searchTails } from './continuous';
import { drawGamma } from './continuous-samplers';
import type { Distribution, Family } from './distribution';
import { HALF_LINE, type Identity, memberOf, parameterList, POSITIVE } from './family';
import { isLowWhole, product } from './moments';
import { checkShape } from './parameters';
import { fillGamma, sampleGamma } from './quick-samplers';

/** Below here, x/scale is about to lose its digits. */
const POWER_LAW_BELOW = 1e-305;

export const GAMMA: Family = {
  name: 'Gamma',
  title: 'Gamma',
  discrete: false,
  parameters: parameterList({ shape: POSITIVE, scale: POSITIVE }),
  support: HALF_LINE,
  create: (values) => gamma(values[0], values[1]),
  logDensity(x, values) {
    const shape = values[0];
    const scale = values[1];
    return gammaLogDensity(x, shape, scale);
  },
  gradient(x, values, slopes) {
    const shape = values[0];
    const scale = values[1];
    slopes[0] = countOver(shape - 1, x) - 1 / scale;
    slopes[1] = Math.log(x / scale) - digamma(shape);
    slopes[2] = (x / scale - shape) / scale;
  },
  sample: (values, random) => values[1] * sampleGamma(values[0], random),
  fill: (target, values, random) => fillGamma(target, values[0], values[1], random),
};

export function gamma(shape: number, scale: number): Distribution {
  checkShape('shape', shape);
  checkShape('scale', scale);
  return continuous({
    ...memberOf(GAMMA, shape, scale),
    ...gammaLaw(shape, scale),
  });
}

export function gammaLogDensity(x: number, shape: number, scale: number): number {
  if (x < 0) return -Infinity;
  if (shape >= 1) return logPoissonTerm(shape - 1, x / scale) - Math.log(scale);
  return (shape - 1) * Math.log(x) - shape * Math.log(scale) - x / scale - logGamma(shape);
}

/** All but the name, which the chi-squared family has its own of. */
export function gammaLaw(shape: number, scale: number): Omit<ContinuousLaw, keyof Identity> {
  const pointAt = (x: number) => ({
    count: shape,
    expected: x / scale,
    excess: -minusProduct(x, shape, scale) / scale,
  });
  /** Next to 0 the CDF is a pure power, which for a small shape is sizeable even where x/scale underflows. */
  const logPower = (x: number) => shape * (Math.log(x) - Math.log(scale)) - logFactorial(shape);
  const moderateTail = moderateGammaTail(shape);
  const tails = (x: number) => {
    const tail = moderateTail(x / scale);
    if (!Number.isNaN(tail)) return tail > 0 ? fromLower(tail) : fromUpper(-tail);
    return x / scale < POWER_LAW_BELOW ? swapped(fromLogUpper(logPower(x))) : incompleteGamma(pointAt(x));
  };
  /** `side` is 1 for the lower tails, and −1 for the upper ones. */
  const tailsAt = (side: number) => (points: Float64Array, results: Float64Array) => {
    for (let index = 0; index < points.length; index++) {
      const tail = side * moderateTail(points[index] / scale);
      results[index] = tail > 0 ? tail : 1 + tail;
    }
  };
  return {
    support: { min: 0, max: Infinity },
    density(x, unit) {
      if (x === 0) return densityAtEdge(shape, 1 / scale);
      return x / scale < POWER_LAW_BELOW
        ? timesExp(shape, logPower(x), x / unit)
        : poissonTerm(pointAt(x), shape, x / unit);
    },
    tails,
    batch: { cdf: tailsAt(1), sf: tailsAt(-1) },
    invert: (target) => searchTails(tails, target, { guess: shape * scale, step: Math.sqrt(shape) * scale }),
    finiteOrders: { above: -shape },
    mean: () => shape * scale,
    variance: () => shape * scale * scale,
    moment: (order) =>
      isLowWhole(order)
        ? product(order, (j) => (shape + j) * scale)
        : Math.exp(logGammaRatio(shape, order, scale)),
    entropy: () => gammaEntropy(shape) + Math.log(scale),
    mgfDiverges: (t) => t * scale >= 1,
    mgf: (t) =>
      t * scale > 0.5 ? minusProduct(1, t, scale) ** -shape : Math.exp(-shape * Math.log1p(-t * scale)),
    draw: (random) => scale * drawGamma(shape, random),
  };
}

/** In nats, for scale 1: a + ln Γ(a) + (1 − a)ψ(a), with the terms of size a·ln a cancelled. */
export function gammaEntropy(shape: number): number {
  return Math.log(factorialScale(shape)) + (shape - 1) * digammaGap(shape);
}
