import type { Distribution } from '../../distributions/distribution';
import { checkpoint } from '../../job';
import { completeLaw } from '../numeric/complete-law';

/** A value costs count²/2 steps. */
export const MOST_UNIFORMS = 1000;

/**
 * The sum of `count` variables that are uniform on (0, 1). The textbook's alternating sum loses all its digits
 * by 40 terms. This is the recurrence for B-splines (Cox, 1972; de Boor, 1972), which only takes weighted means.
 */
export function irwinHall(count: number): Distribution {
  const cdf = (x: number) => (x <= 0 ? 0 : x >= count ? 1 : spline(count, x, 0));
  return completeLaw({
    title: 'Sum of uniforms',
    discrete: false,
    support: { min: 0, max: count },
    breakpoints: count > 12 ? [] : Array.from({ length: count - 1 }, (_, index) => index + 1),
    density: (x) => (x > 0 && x < count ? spline(count, Math.min(x, count - x), 1) : 0),
    cdf,
    sf: (x) => cdf(count - x),
    typical: () => ({ guess: count / 2, step: Math.sqrt(count / 12) }),
    mean: () => count / 2,
    variance: () => count / 12,
    draw(random) {
      let total = 0;
      for (let index = 0; index < count; index++) total += random.uniform();
      return total;
    },
  });
}

/** The CDF, or its first derivative. Entry j of the table holds its value at x − j for ever more terms. */
function spline(count: number, x: number, derivative: 0 | 1): number {
  const whole = Math.floor(x);
  const table = new Float64Array(whole + 2);
  if (derivative === 0) table.fill(1, 0, whole + 1);
  else table[whole] = 1;
  for (let terms = derivative + 1; terms <= count; terms++) {
    for (let j = Math.max(0, whole - terms + 1); j <= Math.min(whole, count - terms); j++) {
      table[j] = ((x - j) * table[j] + (terms - x + j) * table[j + 1]) / (terms - derivative);
    }
  }
  if (count > 100) checkpoint();
  return table[0];
}
