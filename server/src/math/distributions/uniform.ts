import { continuous } from './continuous';
import type { Distribution } from './distribution';
import { check, checkFinite } from './parameters';

export function uniform(a: number, b: number): Distribution {
  checkFinite('a', a);
  checkFinite('b', b);
  check(b > a, 'b', b, `greater than a, which is ${a}`);
  const width = b - a;
  check(width < Infinity, 'b', b, 'within 1.8e308 of a');
  const law = continuous({
    family: 'U',
    title: 'Uniform',
    parameters: { a, b },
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
