import type { Distribution } from '../../distributions/distribution';
import { checkpoint } from '../../job';
import { ratioToNumber } from '../../rational';
import { sum } from '../../summation';
import { completeLaw } from '../numeric/complete-law';

/** Distinct sums of some of the widths. Each is a term of every value. */
const MOST_CORNERS = 4096;
const MOST_WIDTHS = 40;

/**
 * The sum of variables that are uniform from 0 to these widths, as in a stack of tolerances. Inclusion and exclusion
 * over the corners of their box cancels heavily, so it is done in whole numbers.
 */
export function uniformSum(widths: readonly number[]): Distribution | undefined {
  const [count, least, total] = [widths.length, Math.min(...widths), sum(widths)];
  const unit = 2 ** (Math.floor(Math.log2(least)) - 54);
  if (count > MOST_WIDTHS || total / least > 1e15 || unit < 1e-300) return undefined;
  const whole = (x: number) => BigInt(Math.round(x / unit));
  const signs = new Map([[0n, 1n]]);
  for (const width of widths.map(whole)) {
    for (const [corner, sign] of [...signs])
      signs.set(corner + width, (signs.get(corner + width) ?? 0n) - sign);
    if (signs.size > MOST_CORNERS) return undefined;
  }
  const divisor = widths.reduce((product, width, index) => product * whole(width) * BigInt(index + 1), 1n);

  /** The CDF, or its first derivative. */
  const spline = (x: number, derivative: 0 | 1) => {
    if (x <= 0) return 0;
    // Below every width there is one term, and x may be too small for the whole numbers to hold.
    if (x < least)
      return widths.reduce(
        (product, width, index) => (product * x) / width / (index + 1),
        derivative ? count / x : 1,
      );
    checkpoint();
    const [point, power] = [whole(x), BigInt(count - derivative)];
    let volume = 0n;
    for (const [corner, sign] of signs) if (corner < point) volume += sign * (point - corner) ** power;
    return ratioToNumber(volume, divisor) * (derivative ? count / unit : 1);
  };
  const cdf = (x: number) => (x >= total ? 1 : spline(x, 0));
  const variance = sum(widths.map((width) => width * width)) / 12;
  return completeLaw({
    title: 'Sum of uniforms',
    discrete: false,
    support: { min: 0, max: total },
    breakpoints:
      signs.size > 64 ? [] : [...signs.keys()].map((corner) => Number(corner) * unit).sort((a, b) => a - b),
    density: (x) => spline(Math.min(x, total - x), 1),
    cdf,
    sf: (x) => cdf(total - x),
    typical: () => ({ guess: total / 2, step: Math.sqrt(variance) }),
    mean: () => total / 2,
    variance: () => variance,
    draw: (random) => widths.reduce((drawn, width) => drawn + width * random.uniform(), 0),
  });
}
