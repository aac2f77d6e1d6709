import { minusProduct } from '../special/double-double';
import { digammaGap, factorialScale, logFactorial, logGammaRatio } from '../special/gamma';
import { incompleteGamma } from '../special/incomplete-gamma';
import { poissonTerm, timesExp } from '../special/saddle-point';
import { fromLogUpper, swapped } from '../special/tails';
import { continuous, type ContinuousLaw, densityAtEdge, searchTails } from './continuous';
import { drawGamma } from './continuous-samplers';
import type { Distribution } from './distribution';
import { isLowWhole, product } from './moments';
import { checkShape } from './parameters';

/** Below here, x/scale is about to lose its digits. */
const POWER_LAW_BELOW = 1e-305;

export function gamma(shape: number, scale: number): Distribution {
  checkShape('shape', shape);
  checkShape('scale', scale);
  return continuous({
    family: 'Gamma',
    title: 'Gamma',
    parameters: { shape, scale },
    ...gammaLaw(shape, scale),
  });
}

/** All but the name, which the chi-squared family has its own of. */
export function gammaLaw(
  shape: number,
  scale: number,
): Omit<ContinuousLaw, 'family' | 'title' | 'parameters'> {
  const pointAt = (x: number) => ({
    count: shape,
    expected: x / scale,
    excess: -minusProduct(x, shape, scale) / scale,
  });
  /** Next to 0 the CDF is a pure power, which for a small shape is sizeable even where x/scale underflows. */
  const logPower = (x: number) => shape * (Math.log(x) - Math.log(scale)) - logFactorial(shape);
  const tails = (x: number) =>
    x / scale < POWER_LAW_BELOW ? swapped(fromLogUpper(logPower(x))) : incompleteGamma(pointAt(x));
  return {
    support: { min: 0, max: Infinity },
    density(x, unit) {
      if (x === 0) return densityAtEdge(shape, 1 / scale);
      return x / scale < POWER_LAW_BELOW
        ? timesExp(shape, logPower(x), x / unit)
        : poissonTerm(pointAt(x), shape, x / unit);
    },
    tails,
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
