// The incomplete gamma functions where the shape and the point are both moderate, which most data are. There the
// plain factor x^a·e^(−x)/a! is good to its last bits, and several times as quick as the saddle-point form.
import { factorialScale } from './gamma';

const [LEAST_SHAPE, MOST_SHAPE] = [1, 50];
const LEAST_POINT = 1e-5;

/** The rounding of x is magnified by its distance from the shape, so this bounds the loss at 5e-15. */
const MOST_DISTANCE = 40;

/**
 * For one shape, a function of x that gives P(a, x) as a positive number, or else Q(a, x) as a negative one: whichever
 * it can give in full. NaN means that the shape or x is not moderate.
 */
export function moderateGammaTail(a: number): (x: number) => number {
  if (a < LEAST_SHAPE || a > MOST_SHAPE) return () => NaN;
  const factorial = factorialScale(a) * a ** a * Math.exp(-a);
  // Up to here the upper tail is above 0.04, so that taking it as 1 − P loses little.
  const turn = a + 1 + Math.sqrt(a);
  return (x) => {
    if (!(x > LEAST_POINT && Math.abs(x - a) < MOST_DISTANCE)) return NaN;
    const term = (x ** a * Math.exp(-x)) / factorial;
    return x < turn ? term * lowerSeries(a, x) : (-a * term) / upperFraction(a, x);
  };
}

/** 1 + x/(a + 1) + x²/((a + 1)(a + 2)) + …, whose terms are all positive. */
function lowerSeries(a: number, x: number): number {
  let total = 1;
  for (let term = 1, below = a + 1; term > 1e-17 * total; below++) {
    term *= x / below;
    total += term;
  }
  return total;
}

/**
 * Legendre's fraction, from its far end, where rounding errors die away and only the last step divides. Its error
 * after n terms is about e^(−4√(nx)), once n is past the first few times √a.
 */
function upperFraction(a: number, x: number): number {
  let n = Math.ceil(95 / x + 2.5 * Math.sqrt(a)) + 6;
  let numerator = x - a + 2 * n + 1;
  let denominator = 1;
  for (; n > 0; n--) {
    const next = (x - a + 2 * n - 1) * numerator + n * (a - n) * denominator;
    denominator = numerator;
    numerator = next;
  }
  return numerator / denominator;
}
