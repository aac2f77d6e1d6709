import { continuous } from './continuous';
import type { Distribution, Family } from './distribution';
import { memberOf, parameterList, REAL } from './family';
import { check, checkFinite } from './parameters';

export const UNIFORM: Family = {
  name: 'U',
  title: 'Uniform',
  discrete: false,
  parameters: parameterList({ a: REAL, b: REAL }),
  support: { min: { parameter: 0 }, max: { parameter: 1 } },
  create: (values) => uniform(values[0], values[1]),
  logDensity(x, values) {
    const a = values[0];
    const b = values[1];
    return x >= a && x <= b && a < b ? -Math.log(b - a) : -Infinity;
  },
  gradient(_, values, slopes) {
    const a = values[0];
    const b = values[1];
    slopes[0] = 0;
    slopes[1] = 1 / (b - a);
    slopes[2] = -1 / (b - a);
  },
  constraint: { holds: (values) => values[0] < values[1], text: 'b must be greater than a' },
  sample: (values, random) => values[0] + (values[1] - values[0]) * random.uniform(),
  fill(target, values, random) {
    for (let index = 0; index < target.length; index++)
      target[index] = values[0] + (values[1] - values[0]) * random.uniform();
  },
};

export function uniform(a: number, b: number): Distribution {
  checkFinite('a', a);
  checkFinite('b', b);
  check(b > a, 'b', b, `greater than a, which is ${a}`);
  const width = b - a;
  check(width < Infinity, 'b', b, 'within 1.8e308 of a');
  const law = continuous({
    ...memberOf(UNIFORM, a, b),
    support: { min: a, max: b },
    density: (_, unit) => unit / width,
    tails: (x) => ({ lower: (x - a) / width, upper: (b - x) / width }),
    invert: ({ lower, upper }) => (lower <= upper ? a + lower * width : b - upper * width),
    finiteOrders: a <= 0 && b >= 0 ? { above: -1 } : undefined,
    mean: () => a / 2 + b / 2,
    variance: () => (width * width) / 12,
    moment(order) {
      const [near, far] = [Math.abs(a), Math.abs(b)].sort((x, y) => x - y);
      if (a < 0 && b > 0 && order % 2 === 0) {
        return powerIntegral(0, near, order, width) + powerIntegral(0, far, order, width);
      }
      // Across 0, odd powers of x and −x cancel, which leaves the same stretch as on one side of it.
      return near === far ? 0 : Math.sign(a + b) ** order * powerIntegral(near, far, order, width);
    },
    entropy: () => Math.log(width),
    mgf(t) {
      const span = Math.abs(t) * width;
      return Math.exp(t * (t > 0 ? b : a)) * (span === 0 ? 1 : -Math.expm1(-span) / span);
    },
    draw: (random) => a + width * random.uniform(),
  });
  return { ...law, between: (low, high) => Math.max(0, Math.min(high, b) - Math.max(low, a)) / width };
}

/** The integral of x^order/width from `near` to `far`, for 0 ≤ near < far, without subtracting close powers. */
function powerIntegral(near: number, far: number, order: number, width: number): number {
  const logRatio = Math.log1p((far - near) / near);
  if (order === -1) return logRatio / width;
  const [end, power] = [order > -1 ? far : near, Math.abs(order + 1)];
  return end ** order * (end / width) * (-Math.expm1(-power * logRatio) / power);
}
