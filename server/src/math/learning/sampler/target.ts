import type { Random } from '../../random';

/**
 * What the sampler draws from: a density on the whole of n-dimensional space, known up to a constant. A position
 * holds those n coordinates, and after them any whole-number ones, which only `jump` changes.
 */
export interface Target {
  /** How many continuous coordinates there are. */
  readonly size: number;
  /** Elementary steps in one evaluation. Work is counted, not timed, so that every machine gives the same answer. */
  readonly cost: number;
  /** The density drops to 0 at some edge, so a path that ends there is no sign of trouble. */
  readonly hasWalls?: boolean;
  /** Writes the gradient along the continuous coordinates, if asked. NaN counts as −∞. */
  logDensity(position: Float64Array, gradient?: Float64Array): number;
  /** Moves the whole-number coordinates in place, keeping to the density. Returns the evaluations that it took. */
  jump?(position: Float64Array, random: Random): number;
}
