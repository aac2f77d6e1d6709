// Symmetric positive definite matrices, such as covariances, as A = LLᵀ with L lower triangular.
import { checkpoint } from '../job';
import { dot, identity, type Matrix, rowOf, zeros } from './matrix';

/** L, from the lower half of the matrix. Nothing if that is not positive definite, to within rounding. */
export function cholesky(matrix: Matrix): Matrix | undefined {
  const size = matrix.rows;
  const lower = zeros(size, size);
  const rows = Array.from({ length: size }, (_, row) => rowOf(lower, row));
  for (let row = 0; row < size; row++) {
    if (size > 30) checkpoint();
    for (let column = 0; column <= row; column++) {
      const entry = matrix.entries[row * size + column];
      const rest = entry - dot(rows[row].subarray(0, column), rows[column]);
      if (column < row) rows[row][column] = rest / rows[column][column];
      else if (rest > size * Number.EPSILON * entry && rest < Infinity) rows[row][row] = Math.sqrt(rest);
      else return undefined;
    }
  }
  return lower;
}

/** The x with Lx = b. */
export function solveLower(lower: Matrix, right: ArrayLike<number>): Float64Array {
  const result = Float64Array.from(right);
  for (let row = 0; row < lower.rows; row++) {
    const entries = rowOf(lower, row);
    result[row] = (result[row] - dot(entries.subarray(0, row), result)) / entries[row];
  }
  return result;
}

/** The x with Lᵀx = b. */
export function solveLowerTransposed(
  { rows: size, entries }: Matrix,
  right: ArrayLike<number>,
): Float64Array {
  const result = Float64Array.from(right);
  for (let row = size - 1; row >= 0; row--) {
    result[row] /= entries[row * size + row];
    for (let column = 0; column < row; column++) result[column] -= entries[row * size + column] * result[row];
  }
  return result;
}

/** The x with LLᵀx = b. */
export function choleskySolve(lower: Matrix, right: ArrayLike<number>): Float64Array {
  return solveLowerTransposed(lower, solveLower(lower, right));
}

/** The inverse of LLᵀ. */
export function choleskyInverse(lower: Matrix): Matrix {
  const result = identity(lower.rows);
  for (let row = 0; row < lower.rows; row++) {
    if (lower.rows > 30) checkpoint();
    rowOf(result, row).set(choleskySolve(lower, rowOf(result, row)));
  }
  return result;
}
