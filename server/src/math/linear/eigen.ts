import { checkpoint } from '../job';
import { fromRows, identity, type Matrix, rowOf } from './matrix';

export interface Eigensystem {
  /** Descending. */
  values: number[];
  /** A row of length 1 for each value. */
  vectors: Matrix;
}

/** The method converges quadratically, and needs about ten. */
const MOST_SWEEPS = 60;

/** Of a symmetric matrix, by Jacobi's rotations (Rutishauser, 1966). It is meant for up to a few hundred rows. */
export function symmetricEigen(matrix: Matrix): Eigensystem {
  const size = matrix.rows;
  const entries = matrix.entries.slice();
  const vectors = identity(size);
  for (let sweep = 0, isDiagonal = false; sweep < MOST_SWEEPS && !isDiagonal; sweep++) {
    isDiagonal = true;
    for (let p = 0; p < size; p++) {
      if (size > 30) checkpoint();
      for (let q = p + 1; q < size; q++) {
        const [first, second, shared] = [entries[p * size + p], entries[q * size + q], entries[p * size + q]];
        if (!(Math.abs(shared) > Number.EPSILON * Math.sqrt(Math.abs(first * second)))) continue;
        isDiagonal = false;
        const ratio = (second - first) / (2 * shared);
        const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(ratio, 1));
        rotate(entries, p * size, q * size, 1, size, tangent);
        rotate(entries, p, q, size, size, tangent);
        rotate(vectors.entries, p * size, q * size, 1, size, tangent);
        entries[p * size + q] = entries[q * size + p] = 0;
      }
    }
  }
  const valueAt = (index: number) => entries[index * size + index];
  const order = Array.from({ length: size }, (_, index) => index).sort((a, b) => valueAt(b) - valueAt(a));
  return { values: order.map(valueAt), vectors: fromRows(order.map((index) => rowOf(vectors, index))) };
}

/** Turns two rows, or two columns, which start at `first` and `second` and have their entries `stride` apart. */
function rotate(
  entries: Float64Array,
  first: number,
  second: number,
  stride: number,
  count: number,
  tangent: number,
): void {
  const cosine = 1 / Math.hypot(tangent, 1);
  const sine = tangent * cosine;
  for (let offset = 0; offset < count * stride; offset += stride) {
    const x = entries[first + offset];
    const y = entries[second + offset];
    entries[first + offset] = cosine * x - sine * y;
    entries[second + offset] = sine * x + cosine * y;
  }
}
