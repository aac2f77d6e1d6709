// The change of coordinates x = Fz under which a posterior is about a standard normal, where one step size suits
// every direction. FFᵀ is the inverse of the mass matrix of Hamiltonian Monte Carlo.
import { cholesky } from '../../linear/cholesky';
import { symmetricEigen } from '../../linear/eigen';
import { addMultiple, type Matrix, matrixProduct, rowOf, transpose, zeros } from '../../linear/matrix';

export interface Metric {
  readonly isDense: boolean;
  /** Adds `step` times F·momentum to the position. */
  move(position: Float64Array, step: number, momentum: Float64Array): void;
  /** Adds `step` times Fᵀ·gradient to the momentum. */
  push(momentum: Float64Array, step: number, gradient: Float64Array): void;
}

/** Each chain's positions and gradients, during one stretch of the warm-up. */
export interface Visits {
  positions: Float64Array[][];
  gradients: Float64Array[][];
}

const MOST_DENSE_SIZE = 60;
const VISITS_PER_DENSE_AXIS = 6;
/** Keeps a correlation matrix from being singular, and still allows a correlation of 1 − 1e-9. */
const RIDGE = 1e-10;

export function diagonalMetric(scales: Float64Array): Metric {
  const add = (target: Float64Array, step: number, source: Float64Array) => {
    for (let axis = 0; axis < scales.length; axis++) target[axis] += step * scales[axis] * source[axis];
  };
  return { isDense: false, move: add, push: add };
}

/**
 * The metric that minimises the Fisher divergence from a standard normal (Seyboldt's method, from the sampler
 * nutpie). As it uses the spread of the gradients beside that of the positions, it is exact for a normal posterior
 * after a handful of draws, even while the chains have crossed only a part of it. Nothing if they have not moved.
 */
export function fitMetric(
  { positions, gradients }: Visits,
  size: number,
  isSlow = false,
): Metric | undefined {
  const [xs, slopes] = [deviations(positions, size), deviations(gradients, size)];
  const [spreads, slopeSpreads] = [columnLengths(xs), columnLengths(slopes)];
  // Along an axis where the log density is straight, as it is between the kinks of |x|, only the positions tell.
  const scales = spreads.map((spread, axis) =>
    slopeSpreads[axis] > 0 ? Math.sqrt(spread / slopeSpreads[axis]) : spread / Math.sqrt(xs.rows),
  );
  if (!scales.every((scale) => scale > 0 && scale < Infinity)) return undefined;
  // A dense metric that rests on few visits is noisy, which only long paths make worth the risk.
  const mostSize = isSlow ? xs.rows / 3 : Math.min(MOST_DENSE_SIZE, xs.rows / VISITS_PER_DENSE_AXIS);
  if (size < 2 || size > mostSize) return diagonalMetric(scales);

  const covariance = crossProducts(
    xs,
    scales.map((scale) => 1 / scale),
  );
  const slopeFactor = cholesky(crossProducts(slopes, scales));
  const lower = slopeFactor && cholesky(geometricMean(covariance, slopeFactor));
  if (!lower) return diagonalMetric(scales);
  return denseMetric(
    lower.entries.map((entry, index) => entry * scales[Math.floor(index / size)]),
    size,
  );
}

function denseMetric(lower: Float64Array, size: number): Metric {
  return {
    isDense: true,
    move(position, step, momentum) {
      for (let row = 0; row < size; row++) {
        let total = 0;
        for (let column = 0; column <= row; column++) total += lower[row * size + column] * momentum[column];
        position[row] += step * total;
      }
    },
    push(momentum, step, gradient) {
      for (let row = 0; row < size; row++) {
        const factor = step * gradient[row];
        for (let column = 0; column <= row; column++) momentum[column] += factor * lower[row * size + column];
      }
    },
  };
}

/** A row for each visit, less the mean of its own chain, so that chains in separate modes do not stretch the metric. */
function deviations(chains: readonly Float64Array[][], size: number): Matrix {
  const result = zeros(chains.length * chains[0].length, size);
  chains.forEach((visits, chain) => {
    const centre = new Float64Array(size);
    for (const visit of visits) addMultiple(centre, 1 / visits.length, visit);
    visits.forEach((visit, index) =>
      rowOf(result, chain * visits.length + index).set(centre.map((mean, axis) => visit[axis] - mean)),
    );
  });
  return result;
}

function columnLengths({ columns, entries }: Matrix): Float64Array {
  const squares = new Float64Array(columns);
  for (let index = 0; index < entries.length; index++) squares[index % columns] += entries[index] ** 2;
  return squares.map(Math.sqrt);
}

function crossProducts(rows: Matrix, scales: Float64Array): Matrix {
  const scaled = {
    ...rows,
    entries: rows.entries.map((entry, index) => entry * scales[index % rows.columns]),
  };
  const result = matrixProduct(transpose(scaled), scaled);
  for (let axis = 0; axis < result.rows; axis++) result.entries[axis * result.rows + axis] *= 1 + RIDGE;
  return result;
}

/** The S with S·LLᵀ·S = C. It is C·L·(LᵀCL)^(−3/2)·Lᵀ·C, which needs no inverse of L. */
function geometricMean(covariance: Matrix, lower: Matrix): Matrix {
  const left = matrixProduct(covariance, lower);
  const { values, vectors } = symmetricEigen(matrixProduct(transpose(lower), left));
  const size = values.length;
  const weighted = vectors.entries.map((entry, index) => entry * values[Math.floor(index / size)] ** -0.75);
  const half = matrixProduct({ ...vectors, entries: weighted }, transpose(left));
  return matrixProduct(transpose(half), half);
}
