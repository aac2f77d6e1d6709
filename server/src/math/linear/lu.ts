// Square systems, by Gaussian elimination with partial pivoting (Golub and Van Loan, 2013, section 3.4).
import { checkpoint } from '../job';
import { addMultiple, identity, type Matrix, rowOf, zeros } from './matrix';

export interface LuFactors {
  /** U on and above the diagonal, and below it L, whose own diagonal is all ones. */
  packed: Matrix;
  /** Which row of the matrix each row of LU stands for. */
  order: number[];
  /** −1 after an odd number of row swaps, and else 1. */
  sign: number;
}

/**
 * Nothing for a singular matrix. An entry counts as 0 when it is only the rounding that is left of the terms that
 * made it. That finds 1 2 3, 4 5 6, 7 8 9 singular, and does not depend on the units of rows or columns.
 */
export function luFactors(matrix: Matrix): LuFactors | undefined {
  const size = matrix.rows;
  const packed = { ...matrix, entries: matrix.entries.slice() };
  const { entries } = packed;
  const order = Array.from({ length: size }, (_, row) => row);
  let sign = 1;
  for (let step = 0; step < size; step++) {
    if (size > 30) checkpoint();
    const pivot = choosePivot(packed, step);
    if (pivot === undefined) return undefined;
    if (pivot !== step) {
      const held = rowOf(packed, step).slice();
      entries.copyWithin(step * size, pivot * size, (pivot + 1) * size);
      entries.set(held, pivot * size);
      [order[step], order[pivot], sign] = [order[pivot], order[step], -sign];
    }
    const rest = rowOf(packed, step).subarray(step + 1);
    for (let row = step + 1; row < size; row++) {
      const factor = (entries[row * size + step] /= entries[step * size + step]);
      if (factor !== 0) addMultiple(rowOf(packed, row).subarray(step + 1), -factor, rest);
    }
  }
  return { packed, order, sign };
}

/** The X with AX = B, from the factors of A. */
export function solveFactored({ packed, order }: LuFactors, right: Matrix): Matrix {
  const size = packed.rows;
  const result = zeros(size, right.columns);
  const rows = order.map((_, row) => rowOf(result, row));
  const eliminate = (row: number, from: number, to: number) => {
    if (right.entries.length > 1000) checkpoint();
    for (let other = from; other < to; other++) {
      const factor = packed.entries[row * size + other];
      if (factor !== 0) addMultiple(rows[row], -factor, rows[other]);
    }
  };
  for (let row = 0; row < size; row++) {
    rows[row].set(rowOf(right, order[row]));
    eliminate(row, 0, row);
  }
  for (let row = size - 1; row >= 0; row--) {
    eliminate(row, row + 1, size);
    for (let column = 0; column < right.columns; column++)
      rows[row][column] /= packed.entries[row * size + row];
  }
  return result;
}

/** The x with Ax = b. Nothing for a singular matrix. */
export function solveLinear(matrix: Matrix, right: ArrayLike<number>): Float64Array | undefined {
  const factors = luFactors(matrix);
  const column = { rows: right.length, columns: 1, entries: Float64Array.from(right) };
  return factors && solveFactored(factors, column).entries;
}

/** Nothing for a singular matrix. */
export function inverse(matrix: Matrix): Matrix | undefined {
  const factors = luFactors(matrix);
  return factors && solveFactored(factors, identity(matrix.rows));
}

export function determinant(matrix: Matrix): number {
  const factors = luFactors(matrix);
  if (!factors) return 0;
  const pivots = factors.order.map((_, row) => factors.packed.entries[row * matrix.rows + row]);
  const product = pivots.reduce((total, pivot) => total * pivot, factors.sign);
  if (product !== 0 && Number.isFinite(product)) return product;
  // A partial product left the range of a number, which the whole need not do.
  const sign = pivots.reduce((total, pivot) => total * Math.sign(pivot), factors.sign);
  return sign * Math.exp(pivots.reduce((total, pivot) => total + Math.log(Math.abs(pivot)), 0));
}

/** The row, from `step` down, with the largest entry in that column that is more than rounding. */
function choosePivot({ rows: size, entries }: Matrix, step: number): number | undefined {
  for (;;) {
    let pivot = step;
    for (let row = step + 1; row < size; row++) {
      if (Math.abs(entries[row * size + step]) > Math.abs(entries[pivot * size + step])) pivot = row;
    }
    const largest = Math.abs(entries[pivot * size + step]);
    if (!(largest > 0)) return undefined;
    let cancelled = 0;
    for (let earlier = 0; earlier < step; earlier++) {
      cancelled += Math.abs(entries[pivot * size + earlier] * entries[earlier * size + step]);
    }
    if (largest > 4 * size * Number.EPSILON * cancelled) return pivot;
    entries[pivot * size + step] = 0;
  }
}
