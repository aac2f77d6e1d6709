// The Shapiro–Wilk test of normality, by Royston's (1992, 1995) approximations, which hold for 3 to 5000 values.
import { dot } from '../linear/matrix';
import { normalAbove, normalQuantile } from '../special/normal';
import { mean, sorted, standardDeviation } from '../statistics/descriptive';

export const MOST_SHAPIRO_VALUES = 5000;

/** Polynomials in 1/√n that correct the weights of the largest value and of the next. */
const END_CORRECTIONS = [
  [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
  [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
];

/** `z` is W on the scale where it is standard normal, and large where W is small. The values must vary. */
export function shapiroWilk(values: Float64Array): { w: number; z: number; pValue: number } {
  const [centre, spread] = [mean(values), standardDeviation(values)];
  const scores = sorted(values).map((value) => (value - centre) / spread);
  const weights = weightsFor(values.length);
  const slope = dot(weights, scores);
  const misses = scores.map((score, place) => score - slope * weights[place]);
  const shortfall = dot(misses, misses) / dot(scores, scores);
  const w = 1 - shortfall;
  if (values.length > 3) {
    const z = normalized(shortfall, values.length);
    return { w, z, pValue: normalAbove(z) };
  }
  const pValue = Math.min(1, Math.max(0, (6 / Math.PI) * Math.asin(Math.sqrt(w)) - 2));
  return { w, z: pValue % 1 === 0 ? (0.5 - pValue) * Infinity : -normalQuantile(pValue), pValue };
}

/** Their squares sum to 1. */
function weightsFor(count: number): Float64Array {
  if (count === 3) return Float64Array.of(-Math.SQRT1_2, 0, Math.SQRT1_2);
  const expected = Float64Array.from({ length: count }, (_, place) =>
    normalQuantile((place + 0.625) / (count + 0.25)),
  );
  const squares = dot(expected, expected);
  const ends = END_CORRECTIONS.slice(0, count > 5 ? 2 : 1).map(
    (correction, place) =>
      polynomial(correction, 1 / Math.sqrt(count)) - expected[place] / Math.sqrt(squares),
  );
  const inner = expected.subarray(ends.length, count - ends.length);
  const scale = Math.sqrt((1 - 2 * Math.hypot(...ends) ** 2) / dot(inner, inner));
  return Float64Array.from([
    ...ends.map((end) => -end),
    ...inner.map((score) => score * scale),
    ...ends.toReversed(),
  ]);
}

function normalized(shortfall: number, count: number): number {
  if (count > 11) {
    const size = Math.log(count);
    const centre = polynomial([-1.5861, -0.31082, -0.083751, 0.0038915], size);
    return (Math.log(shortfall) - centre) / Math.exp(polynomial([-0.4803, -0.082676, 0.0030302], size));
  }
  const room = Math.max(0, 0.459 * count - 2.273 - Math.log(shortfall));
  const centre = polynomial([0.544, -0.39978, 0.025054, -6.714e-4], count);
  return (-Math.log(room) - centre) / Math.exp(polynomial([1.3822, -0.77857, 0.062767, -0.0020322], count));
}

function polynomial(ascending: readonly number[], x: number): number {
  return ascending.reduceRight((total, coefficient) => total * x + coefficient, 0);
}
