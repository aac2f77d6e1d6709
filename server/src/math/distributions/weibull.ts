import { integrate } from '../quadrature';
import { minusProduct } from '../special/double-double';
import { logFactorial } from '../special/gamma';
import { timesLog } from '../special/log-terms';
import { timesExp } from '../special/saddle-point';
import { fromLogUpper } from '../special/tails';
import { EULER_GAMMA, ZETA } from '../special/zeta';
import { continuous, densityAtEdge, laplaceTransform, logUpper } from './continuous';
import { drawExponential } from './continuous-samplers';
import type { Distribution, Family } from './distribution';
import { HALF_LINE, memberOf, parameterList, POSITIVE } from './family';
import { checkShape } from './parameters';

export const WEIBULL: Family = {
  name: 'Weibull',
  title: 'Weibull',
  discrete: false,
  parameters: parameterList({ shape: POSITIVE, scale: POSITIVE }),
  support: HALF_LINE,
  create: (values) => weibull(values[0], values[1]),
  logDensity(x, values) {
    const shape = values[0];
    const scale = values[1];
    return x < 0
      ? -Infinity
      : Math.log(shape / scale) + timesLog(shape - 1, x / scale) - (x / scale) ** shape;
  },
  gradient(x, values, slopes) {
    const shape = values[0];
    const scale = values[1];
    const hazard = (x / scale) ** shape;
    slopes[0] = (shape - 1 - shape * hazard) / x;
    slopes[1] = 1 / shape + (1 - hazard) * Math.log(x / scale);
    slopes[2] = (shape * (hazard - 1)) / scale;
  },
  sample: (values, random) => values[1] * Math.exp(Math.log(drawExponential(random)) / values[0]),
  fill(target, values, random) {
    for (let index = 0; index < target.length; index++)
      target[index] = values[1] * Math.exp(Math.log(drawExponential(random)) / values[0]);
  },
};

export function weibull(shape: number, scale: number): Distribution {
  checkShape('shape', shape);
  checkShape('scale', scale);
  /** (x/scale)^power. The power magnifies the rounding of the quotient, so that is put back. */
  const raised = (x: number, power: number) => {
    const ratio = x / scale;
    if (ratio < 1e-300 || ratio === Infinity) return Math.exp(power * (Math.log(x) - Math.log(scale)));
    const plain = ratio ** power;
    if (plain === 0 || plain === Infinity) return plain;
    return plain * Math.exp((power * minusProduct(x, ratio, scale)) / x);
  };
  const moment = (order: number) => Math.exp(logFactorial(order / shape) + order * Math.log(scale));
  const distribution: Distribution = continuous({
    ...memberOf(WEIBULL, shape, scale),
    support: { min: 0, max: Infinity },
    density(x, unit) {
      if (x === 0) return densityAtEdge(shape, 1 / scale);
      const hazard = raised(x, shape);
      return hazard > 1e-200
        ? timesExp(shape * hazard, -hazard, x / unit)
        : shape * (unit / scale) * raised(x, shape - 1);
    },
    tails: (x) => fromLogUpper(-raised(x, shape)),
    invert: (target) => scale * (-logUpper(target)) ** (1 / shape),
    finiteOrders: { above: -shape },
    mean: () => scale * Math.exp(logFactorial(1 / shape)),
    variance: () => -Math.expm1(-logSpread(1 / shape)) * moment(2),
    moment,
    entropy: () => EULER_GAMMA * (1 - 1 / shape) + Math.log(scale / shape) + 1,
    mgfDiverges: (t) => (shape === 1 ? t * scale >= 1 : shape < 1 && t > 0),
    mgf(t) {
      if (shape === 1) return 1 / minusProduct(1, t, scale);
      return t < 0 ? laplaceTransform(distribution, t) : risingMgf(shape, t * scale);
    },
    draw: (random) => scale * drawExponential(random) ** (1 / shape),
  });
  return distribution;
}

/** ln Γ(1 + 2h) − 2 ln Γ(1 + h). For a small h the first-order terms cancel, and the power series takes over. */
function logSpread(h: number): number {
  if (h > 0.015) return logFactorial(2 * h) - 2 * logFactorial(h);
  return ZETA.reduce((total, zeta, j) => total + (zeta * (2 ** (j + 2) - 2) * (-h) ** (j + 2)) / (j + 2), 0);
}

/** For t > 0, shape > 1 and scale 1: the integral of exp(t·u^(1/shape) − u), taken over v = ln u. */
function risingMgf(shape: number, t: number): number {
  const stationary = (t / shape) ** (shape / (shape - 1));
  // The exponent there already overflows.
  if (stationary * (shape - 1) > 760) return Infinity;
  const peak = Math.max(1, stationary);
  const exponent = (v: number) => v + t * Math.exp(v / shape) - Math.exp(v);
  const centre = Math.log(peak);
  const width = Math.min(1, 1 / Math.sqrt(peak * (1 - 1 / shape)));
  let end = centre + width;
  while (exponent(end) > exponent(centre) - 50) end += width;
  const breakpoints = [-8, -3, 0, 3].map((steps) => centre + steps * width).filter((v) => v < end);
  const scaled = (v: number) => Math.exp(exponent(v) - exponent(centre));
  const { value } = integrate(scaled, -45, end, { breakpoints, relativeTolerance: 1e-13 });
  return value * Math.exp(exponent(centre));
}
