// Dense matrices. No routine in this folder changes its arguments, and callers check that the shapes agree.
import { checkpoint } from '../job';

export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  /** Row by row: the entry in row i and column j is at i · columns + j. */
  readonly entries: Float64Array;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, entries: new Float64Array(rows * columns) };
}

export function identity(size: number): Matrix {
  const result = zeros(size, size);
  for (let index = 0; index < size; index++) result.entries[index * size + index] = 1;
  return result;
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  const result = zeros(rows.length, rows.at(0)?.length ?? 0);
  rows.forEach((row, index) => result.entries.set(row, index * result.columns));
  return result;
}

export function toRows(matrix: Matrix): number[][] {
  return Array.from({ length: matrix.rows }, (_, row) => Array.from(rowOf(matrix, row)));
}

/** A view of the row, not a copy. */
export function rowOf({ columns, entries }: Matrix, row: number): Float64Array {
  return entries.subarray(row * columns, (row + 1) * columns);
}

export function transpose({ rows, columns, entries }: Matrix): Matrix {
  const result = zeros(columns, rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      result.entries[column * rows + row] = entries[row * columns + column];
    }
  }
  return result;
}

export function matrixProduct(left: Matrix, right: Matrix): Matrix {
  const result = zeros(left.rows, right.columns);
  const rightRows = Array.from({ length: right.rows }, (_, row) => rowOf(right, row));
  for (let row = 0; row < left.rows; row++) {
    if (right.entries.length > 1000) checkpoint();
    const target = rowOf(result, row);
    rowOf(left, row).forEach(
      (factor, inner) => factor === 0 || addMultiple(target, factor, rightRows[inner]),
    );
  }
  return result;
}

export function timesVector(matrix: Matrix, vector: Float64Array): Float64Array {
  return Float64Array.from({ length: matrix.rows }, (_, row) => dot(rowOf(matrix, row), vector));
}

/** Over the length of the first vector. Four running sums are quicker than one, and round less. */
export function dot(first: Float64Array, second: Float64Array): number {
  const { length } = first;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let index = 0;
  for (; index + 3 < length; index += 4) {
    a += first[index] * second[index];
    b += first[index + 1] * second[index + 1];
    c += first[index + 2] * second[index + 2];
    d += first[index + 3] * second[index + 3];
  }
  for (; index < length; index++) a += first[index] * second[index];
  return a + b + (c + d);
}

/** Adds `factor` times the source to the target, in place. */
export function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
}
