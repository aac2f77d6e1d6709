import erf from '@stdlib/math-base-special-erf';
import erfc from '@stdlib/math-base-special-erfc';
import { minusProduct } from './double-double';
import { ROOT_TWO_PI } from './gamma';
import { timesExp } from './saddle-point';
import { fromLower, fromUpper, type Tails } from './tails';

/** √2 less its nearest double. */
const ROOT_TWO_ERROR = -9.667293313452913e-17;

/** The standard normal density, over `scale`. */
export function normalDensity(z: number, scale = 1): number {
  return timesExp(1 / ROOT_TWO_PI, -0.5 * z * z, scale);
}

/** Both tails of the standard normal law. */
export function normalTails(z: number): Tails {
  return z < 0 ? fromLower(upperTail(-z)) : fromUpper(upperTail(z));
}

/**
 * The z with P(Z ≤ z) = p, for 0 < p < 1. Halley's method triples the digits of Abramowitz and Stegun's
 * 26.2.23 at each step. Near the centre it works on p − ½, so that a small z keeps its relative accuracy.
 */
export function normalQuantile(p: number): number {
  if (p > 0.5) return -normalQuantile(1 - p);
  const isCentral = p > 0.3;
  let z = isCentral ? (p - 0.5) * ROOT_TWO_PI : roughQuantile(p);
  // So far out that a tail has too few bits to steer by, Mills' ratio gives the tail's logarithm instead.
  if (p < 1e-305) return extremeQuantile(p, z);
  for (let step = 0; step < 3; step++) {
    const miss = isCentral ? erf(z * Math.SQRT1_2) / 2 - (p - 0.5) : upperTail(-z) - p;
    const newton = miss / normalDensity(z);
    z -= newton / (1 + (z * newton) / 2);
  }
  return z;
}

/** For z ≥ 0. Far out, the rounding of z/√2 is magnified z² times, so its effect is taken off. */
function upperTail(z: number): number {
  const x = z / Math.SQRT2;
  const tail = erfc(x) / 2;
  if (z < 3 || tail === 0) return tail;
  return tail * (1 - z * (minusProduct(z, x, Math.SQRT2) - x * ROOT_TWO_ERROR));
}

function roughQuantile(p: number): number {
  const t = Math.sqrt(-2 * Math.log(p));
  return (
    (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t
  );
}

function extremeQuantile(p: number, z: number): number {
  for (let step = 0; step < 5; step++) {
    const u = 1 / (z * z);
    const millsRatio = (1 - u * (1 - 3 * u * (1 - 5 * u * (1 - 7 * u)))) / -z;
    z = -Math.sqrt(2 * (Math.log(millsRatio / ROOT_TWO_PI) - Math.log(p)));
  }
  return z;
}
