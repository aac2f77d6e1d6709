// Derivatives by central differences, for functions that come without them.
import { type Matrix, zeros } from '../linear/matrix';
import type { Differentiable } from './quasi-newton';

/** Balances the error of the formula, about step², against that of rounding, about ε / step. */
const RELATIVE_STEP = Math.cbrt(Number.EPSILON);

/** To about 10 digits, where `scale` is a distance over which f changes markedly. One-sided at an edge. */
export function derivative(f: (x: number) => number, x: number, scale = Math.max(1, Math.abs(x))): number {
  const [below, above] = [x - RELATIVE_STEP * scale, x + RELATIVE_STEP * scale];
  const [first, second] = [f(below), f(above)];
  if (!Number.isFinite(first)) return (second - f(x)) / (above - x);
  if (!Number.isFinite(second)) return (f(x) - first) / (x - below);
  return (second - first) / (above - below);
}

export function withNumericGradient(f: (point: Float64Array) => number): Differentiable {
  return (point, gradient) => {
    point.forEach((x, axis) => (gradient[axis] = derivative((moved) => f(point.with(axis, moved)), x)));
    return f(point);
  };
}

/** The second derivatives, from differences of the gradient. `scales` are as for `derivative`, by axis. */
export function hessian(f: Differentiable, point: Float64Array, scales?: ArrayLike<number>): Matrix {
  const size = point.length;
  const result = zeros(size, size);
  const [below, above] = [new Float64Array(size), new Float64Array(size)];
  point.forEach((x, axis) => {
    const step = RELATIVE_STEP * (scales?.[axis] ?? Math.max(1, Math.abs(x)));
    f(point.with(axis, x - step), below);
    f(point.with(axis, x + step), above);
    for (let other = 0; other < size; other++) {
      const half = (above[other] - below[other]) / (4 * step);
      result.entries[axis * size + other] += half;
      result.entries[other * size + axis] += half;
    }
  });
  return result;
}
