// Polynomials on [0, 1] as the coefficients of t^k (1 − t)^(n − k). In powers of t, a bump such as
// t^9 (1 − t)^9 is a sum of terms 1e8 times its size; in this basis nothing cancels (Farouki and Rajan, 1987).
// Reversing the coefficients mirrors the polynomial.
import { binomialCount } from './polynomial';

export function bernsteinAt(coefficients: Float64Array, t: number): number {
  const rest = 1 - t;
  let power = 1;
  let value = coefficients[0];
  for (let k = 1; k < coefficients.length; k++) {
    power *= t;
    value = value * rest + coefficients[k] * power;
  }
  return value;
}

/** The integral from 0 to t. */
export function bernsteinIntegral(coefficients: Float64Array): Float64Array {
  const degree = coefficients.length - 1;
  const integral = new Float64Array(degree + 2);
  let total = 0;
  coefficients.forEach((coefficient, k) => {
    total += coefficient / Number(binomialCount(degree, k)) / (degree + 1);
    integral[k + 1] = total * Number(binomialCount(degree + 1, k + 1));
  });
  return integral;
}
