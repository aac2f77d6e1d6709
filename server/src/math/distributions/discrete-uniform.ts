import type { Distribution, Family } from './distribution';
import { memberOf, parameterList, WHOLE } from './family';
import { guardedMoments, weightedPower } from './moments';
import { check, checkChance, checkCountable, checkWhole } from './parameters';
import { sumSmooth } from './stretch';

export const DISCRETE_UNIFORM: Family = {
  name: 'DiscreteUniform',
  title: 'Discrete uniform',
  discrete: true,
  parameters: parameterList({ a: WHOLE, b: WHOLE }),
  support: { min: { parameter: 0 }, max: { parameter: 1 } },
  create: (values) => discreteUniform(values[0], values[1]),
  logDensity(k, values) {
    const a = values[0];
    const b = values[1];
    return Number.isInteger(k) && k >= a && k <= b ? -Math.log(b - a + 1) : -Infinity;
  },
  gradient(_, _values, slopes) {
    slopes.fill(0, 0, 3);
  },
  constraint: { holds: (values) => values[0] <= values[1], text: 'b must be at least a' },
  sample: (values, random) => values[0] + random.below(values[1] - values[0] + 1),
  fill(target, values, random) {
    for (let index = 0; index < target.length; index++)
      target[index] = values[0] + random.below(values[1] - values[0] + 1);
  },
};

/** Every whole number from a to b, equally likely. */
export function discreteUniform(a: number, b: number): Distribution {
  checkWhole('a', a);
  checkWhole('b', b);
  check(b >= a, 'b', b, `at least a, which is ${a}`);
  checkCountable('a', a);
  checkCountable('b', b);
  checkCountable('b', b - a, 'The range from a to b');
  const count = b - a + 1;
  const { title } = DISCRETE_UNIFORM;
  const support = { min: a, max: b };
  const countUpTo = (x: number) => Math.min(count, Math.max(0, Math.floor(x) - a + 1));
  const between = (low: number, high: number) => Math.max(0, countUpTo(high) - countUpTo(low)) / count;
  /** p as a number of outcomes. Within rounding of a whole number, it is that number. */
  const share = (p: number) => {
    checkChance('p', p);
    const nearest = Math.round(p * count);
    return Math.abs(nearest / count - p) <= 2 * Number.EPSILON * p ? nearest : p * count;
  };
  /** The part of the moment from the sizes `first` to `last`. */
  const powers = (order: number, first: number, last: number) =>
    sumSmooth((k) => weightedPower(1 / count, k, order), first, last);
  return {
    ...memberOf(DISCRETE_UNIFORM, a, b),
    discrete: true,
    support,
    density: (x) => (Number.isInteger(x) && x >= a && x <= b ? 1 / count : 0),
    cdf: (x) => between(-Infinity, x),
    sf: (x) => between(x, Infinity),
    between,
    quantile: (p) => a + Math.max(0, Math.ceil(share(p)) - 1),
    isf: (p) => Math.max(a, b - Math.floor(share(p))),
    ...guardedMoments({
      title,
      support,
      finiteOrders: a <= 0 && b >= 0 ? { above: 0 } : undefined,
      mean: () => a / 2 + b / 2,
      variance: () => ((count - 1) * (count + 1)) / 12,
      moment(order) {
        if (a >= 0 || b <= 0) return powers(order, a, b);
        if (order % 2 === 0) return powers(order, a, 0) + powers(order, 1, b);
        // Odd powers of k and −k cancel, and are left out.
        return b >= -a ? powers(order, 1 - a, b) : powers(order, a, -b - 1);
      },
      entropy: () => Math.log(count),
      mgf: (t) =>
        (Math.exp(t * (t > 0 ? b : a)) * Math.expm1(-Math.abs(t) * count)) /
        (count * Math.expm1(-Math.abs(t))),
    }),
    draw: (random) => a + random.below(count),
  };
}
