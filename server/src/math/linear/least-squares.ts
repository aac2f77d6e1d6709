// Least squares by Householder QR (Golub and Van Loan, 2013, section 5.3). The normal equations would square the
// condition number, and so lose twice as many digits on columns that are nearly dependent.
import { checkpoint } from '../job';
import { choleskyInverse, solveLowerTransposed } from './cholesky';
import { addMultiple, dot, type Matrix, zeros } from './matrix';

export interface LeastSquares {
  /** One for each column. It is NaN for a column that is left out. */
  coefficients: Float64Array;
  /** The columns that are used, ascending. Each other one is a combination of those before it. */
  kept: number[];
  residualSumOfSquares: number;
  /** For each kept column, what it takes from the sum of squares after those before it is the square of this. */
  effects: Float64Array;
  /** Rᵀ, which is the Cholesky factor of XᵀX over the kept columns. */
  lower: Matrix;
}

export interface LeastSquaresOptions {
  /** For each row, the weight of its squared residual. */
  weights?: ArrayLike<number>;
  /** A column is left out if less than this share of its length is new. The default is that of R's `lm`. */
  tolerance?: number;
}

/** Rows are taken in blocks that stay in the processor's cache, so a tall matrix is read once and never copied. */
const BLOCK_ROWS = 256;

/**
 * The b that minimises |y − Xb|, with X given by its columns. Pivoting only moves dependent columns out of the way,
 * so the order of the others, which an analysis of variance depends on, is kept.
 */
export function leastSquares(
  columns: readonly ArrayLike<number>[],
  response: ArrayLike<number>,
  { weights, tolerance = 1e-7 }: LeastSquaresOptions = {},
): LeastSquares {
  const all = [...columns, response];
  const units = all.map(unitOf);
  const triangle = triangularize(all, units, weights);
  const kept = pivot(triangle, tolerance);
  const [rank, last] = [kept.length, columns.length];

  const lower = zeros(rank, rank);
  const effects = new Float64Array(rank);
  for (let step = 0; step < rank; step++) {
    const sign = Math.sign(triangle[kept[step]][step]);
    effects[step] = sign * triangle[last][step] * units[last];
    for (let row = step; row < rank; row++) {
      lower.entries[row * rank + step] = sign * triangle[kept[row]][step] * units[kept[row]];
    }
  }
  const coefficients = new Float64Array(columns.length).fill(NaN);
  solveLowerTransposed(lower, effects).forEach((value, step) => (coefficients[kept[step]] = value));
  const residual = triangle[last].subarray(rank);
  return {
    coefficients,
    kept,
    effects,
    lower,
    residualSumOfSquares: dot(residual, residual) * units[last] ** 2,
  };
}

/** (XᵀX)⁻¹ over the kept columns. Times the residual variance, it is the covariance of their coefficients. */
export function unscaledCovariance({ lower }: LeastSquares): Matrix {
  return choleskyInverse(lower);
}

/** A power of two near the largest size in the column. Dividing by it is exact, and keeps squares in range. */
function unitOf(column: ArrayLike<number>): number {
  let largest = 0;
  for (let row = 0; row < column.length; row++) {
    if (Math.abs(column[row]) > largest) largest = Math.abs(column[row]);
  }
  return largest > 1e-300 ? 2 ** Math.floor(Math.log2(largest)) : 1;
}

/** The columns of R. Each block of rows is folded into the triangle of all the rows before it. */
function triangularize(
  columns: readonly ArrayLike<number>[],
  units: readonly number[],
  weights?: ArrayLike<number>,
): Float64Array[] {
  const { length } = columns[0];
  const triangle = columns.map(() => new Float64Array(columns.length));
  const block = columns.map(() => new Float64Array(Math.min(length, BLOCK_ROWS)));
  const roots = new Float64Array(BLOCK_ROWS).fill(1);
  for (let start = 0; start < length; start += BLOCK_ROWS) {
    if (columns.length > 20 || start % (16 * BLOCK_ROWS) === 0) checkpoint();
    const count = Math.min(BLOCK_ROWS, length - start);
    if (weights) for (let row = 0; row < count; row++) roots[row] = Math.sqrt(weights[start + row]);
    columns.forEach((column, index) => {
      const [target, factor] = [block[index].fill(0, count), 1 / units[index]];
      for (let row = 0; row < count; row++) target[row] = column[start + row] * factor * roots[row];
    });
    for (let step = 0; step < columns.length; step++) reflect(triangle, step, block, step);
  }
  return triangle;
}

/** Makes the triangle anew from the columns that are independent of those before them, and lists those. */
function pivot(triangle: Float64Array[], tolerance: number): number[] {
  const kept: number[] = [];
  for (let column = 0; column < triangle.length - 1; column++) {
    const row = kept.length;
    const fresh = triangle[column].subarray(row);
    if (!(dot(fresh, fresh) > tolerance ** 2 * dot(triangle[column], triangle[column]))) continue;
    const below = triangle.map((entries) => entries.subarray(row + 1));
    reflect(triangle, row, below, column);
    kept.push(column);
  }
  return kept;
}

/**
 * The Householder reflection that moves all of `tails[column]` into that column's entry in `row`, applied to the
 * later columns too. That tail is left as it was, since nothing reads it again.
 */
function reflect(heads: Float64Array[], row: number, tails: Float64Array[], column: number): void {
  const [head, tail] = [heads[column][row], tails[column]];
  const squares = dot(tail, tail);
  // The columns are scaled to about 1, so less than this is rounding, and dividing by it could overflow.
  if (squares < 1e-280) return;
  const image = (head > 0 ? -1 : 1) * Math.sqrt(head * head + squares);
  const lead = head - image;
  heads[column][row] = image;
  for (let later = column + 1; later < heads.length; later++) {
    const factor = (lead * heads[later][row] + dot(tail, tails[later])) / (image * lead);
    heads[later][row] += factor * lead;
    addMultiple(tails[later], factor, tail);
  }
}
