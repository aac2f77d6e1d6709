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

/** P(Z > z), which is the same number as `normalTails` gives, and also P(Z < −z). */
export function normalAbove(z: number): number {
  // Arithmetic takes the place of a branch on the sign, which the processor could not predict.
  const isBelow = Number(z < 0);
  return isBelow + (1 - 2 * isBelow) * upperTail(Math.abs(z));
}

/** The numerator's and the denominator's coefficients, from the constant up. */
type RationalFunction = readonly [readonly number[], readonly number[]];

const CENTRE: RationalFunction = [
  [
    3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946, 45921.95393154987,
    67265.7709270087, 33430.57558358813, 2509.0809287301227,
  ],
  [
    1, 42.31333070160091, 687.1870074920579, 5394.196021424751, 21213.794301586597, 39307.89580009271,
    28729.085735721943, 5226.495278852854,
  ],
];
const NEAR_TAIL: RationalFunction = [
  [
    1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045, 1.2704582524523684,
    0.2417807251774506, 0.022723844989269184, 0.0007745450142783414,
  ],
  [
    1, 2.053191626637759, 1.6763848301838038, 0.6897673349851, 0.14810397642748008, 0.015198666563616457,
    0.0005475938084995345, 1.0507500716444169e-9,
  ],
];
const FAR_TAIL: RationalFunction = [
  [
    6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487, 0.026532189526576124,
    0.0012426609473880784, 2.7115555687434876e-5, 2.0103343992922881e-7,
  ],
  [
    1, 0.599832206555888, 0.1369298809227358, 0.014875361290850615, 0.0007868691311456133,
    1.8463183175100548e-5, 1.421511758316446e-7, 2.0442631033899397e-15,
  ],
];

/**
 * The z with P(Z ≤ z) = p, for 0 < p < 1, by the rational functions of Wichura (1988), Algorithm AS 241, which are
 * good to 1e-16. Near the centre they work on p − ½, so that a small z keeps its relative accuracy.
 */
export function normalQuantile(p: number): number {
  const offset = p - 0.5;
  if (Math.abs(offset) <= 0.425) return offset * rationalAt(CENTRE, 0.180625 - offset * offset);
  const depth = Math.sqrt(-Math.log(Math.min(p, 1 - p)));
  const size = depth <= 5 ? rationalAt(NEAR_TAIL, depth - 1.6) : rationalAt(FAR_TAIL, depth - 5);
  // Past the range that they were fitted to, Mills' ratio gives the last digits.
  return p < 1e-305 ? extremeQuantile(p, -size) : offset < 0 ? -size : size;
}

function rationalAt(coefficients: RationalFunction, x: number): number {
  return polynomialAt(coefficients[0], x) / polynomialAt(coefficients[1], x);
}

function polynomialAt(c: readonly number[], x: number): number {
  return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * (c[4] + x * (c[5] + x * (c[6] + x * c[7]))))));
}

/** Up to `TABLE_END`, the tail is a Taylor polynomial about the nearest of these points. */
const POINTS_PER_UNIT = 32;
const TABLE_END = 5;

/** The first term that is left out is below 1e-17 of the tail. */
const TERMS = 10;

/** Each point's coefficients, from the constant up. A row is filled when it is first needed. */
const TAYLOR = new Float64Array((TABLE_END * POINTS_PER_UNIT + 1) * TERMS);

/** For z ≥ 0. The polynomials need no exponential and no choice of range, so they are several times as quick as erfc. */
function upperTail(z: number): number {
  if (!(z < TABLE_END)) return tailByErfc(z);
  const point = (z * POINTS_PER_UNIT + 0.5) | 0;
  const h = z - point / POINTS_PER_UNIT;
  const c = TAYLOR;
  const at = point * TERMS;
  if (c[at] === 0) fillTaylorRow(point);
  const high = c[at + 5] + h * (c[at + 6] + h * (c[at + 7] + h * (c[at + 8] + h * c[at + 9])));
  return c[at] + h * (c[at + 1] + h * (c[at + 2] + h * (c[at + 3] + h * (c[at + 4] + h * high))));
}

/** The tail's slope is minus the density, whose derivatives follow the recurrence of the Hermite polynomials. */
function fillTaylorRow(point: number): void {
  const z = point / POINTS_PER_UNIT;
  const row = TAYLOR.subarray(point * TERMS, (point + 1) * TERMS);
  row[0] = tailByErfc(z);
  row[1] = -normalDensity(z);
  for (let n = 2; n < TERMS; n++) row[n] = -(z * row[n - 1] + ((n - 2) / (n - 1)) * row[n - 2]) / n;
}

/** Far out, the rounding of z/√2 is magnified z² times, so its effect is taken off. */
function tailByErfc(z: number): number {
  const x = z / Math.SQRT2;
  const tail = erfc(x) / 2;
  if (tail === 0) return tail;
  return tail * (1 - z * (minusProduct(z, x, Math.SQRT2) - x * ROOT_TWO_ERROR));
}

function extremeQuantile(p: number, z: number): number {
  for (let step = 0; step < 5; step++) {
    const u = 1 / (z * z);
    const millsRatio = (1 - u * (1 - 3 * u * (1 - 5 * u * (1 - 7 * u)))) / -z;
    z = -Math.sqrt(2 * (Math.log(millsRatio / ROOT_TWO_PI) - Math.log(p)));
  }
  return z;
}
