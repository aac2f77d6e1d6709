// Minimisation with gradients: limited-memory BFGS (Nocedal, 1980), for a few or many thousand dimensions.
import { checkpoint } from '../job';
import { dot } from '../linear/matrix';

/** Returns the value at the point, and writes the gradient there. It is infinite or NaN where it has no value. */
export type Differentiable = (point: Float64Array, gradient: Float64Array) => number;

export interface Descent {
  point: Float64Array;
  value: number;
  gradient: Float64Array;
}

export interface DescentOptions {
  /** The search ends when it expects to gain less than this share of the value, or of 1 if that is more. */
  tolerance?: number;
  mostSteps?: number;
}

/** One step, and how the gradient changed along it. */
interface Correction {
  step: Float64Array;
  change: Float64Array;
  curvature: number;
}

const MOST_CORRECTIONS = 20;
const MOST_TRIALS = 80;

/** A local minimum. The loss must be finite at the start, and the search steps back from where it is not. */
export function quasiNewton(
  loss: Differentiable,
  start: ArrayLike<number>,
  { tolerance = 1e-15, mostSteps = 1000 }: DescentOptions = {},
): Descent & { converged: boolean } {
  let here = probe(loss, Float64Array.from(start));
  let corrections: Correction[] = [];
  for (let count = 0; count < mostSteps && Number.isFinite(here.value); count++) {
    checkpoint();
    const direction = newtonDirection(here.gradient, corrections);
    const gain = -dot(direction, here.gradient);
    const size = Math.max(1, Math.abs(here.value));
    if (gain === 0 || (corrections.length > 0 && gain < tolerance * size))
      return { ...here, converged: true };
    const next = searchLine(loss, here, direction);
    if (!next) {
      // Rounding may hide a gain this small. A larger one means that the curvature was badly guessed.
      const converged = gain < 1e-9 * size;
      if (converged || corrections.length === 0) return { ...here, converged };
      corrections = [];
      continue;
    }
    const { point, gradient } = here;
    const step = next.point.map((x, axis) => x - point[axis]);
    const change = next.gradient.map((slope, axis) => slope - gradient[axis]);
    const curvature = dot(step, change);
    if (curvature > 0)
      corrections = [...corrections.slice(1 - MOST_CORRECTIONS), { step, change, curvature }];
    here = next;
  }
  return { ...here, converged: false };
}

function probe(loss: Differentiable, point: Float64Array): Descent {
  const gradient = new Float64Array(point.length);
  const value = loss(point, gradient);
  return {
    point,
    gradient,
    value: Number.isFinite(value) && gradient.every(Number.isFinite) ? value : Infinity,
  };
}

/** Minus the gradient, times the inverse Hessian that the corrections imply. Without any, it has length 1. */
function newtonDirection(gradient: Float64Array, corrections: readonly Correction[]): Float64Array {
  const direction = gradient.map((slope) => -slope);
  const add = (factor: number, vector: Float64Array) => {
    for (let axis = 0; axis < direction.length; axis++) direction[axis] += factor * vector[axis];
  };
  const shares = corrections.toReversed().map(({ step, change, curvature }) => {
    const share = dot(step, direction) / curvature;
    add(-share, change);
    return share;
  });
  const last = corrections.at(-1);
  const scale = last
    ? last.curvature / dot(last.change, last.change)
    : 1 / (Math.sqrt(dot(gradient, gradient)) || 1);
  for (let axis = 0; axis < direction.length; axis++) direction[axis] *= scale;
  corrections.forEach(({ step, change, curvature }, index) =>
    add(shares[corrections.length - 1 - index] - dot(change, direction) / curvature, step),
  );
  return direction;
}

/** A point that is lower by enough and where the slope has eased (Wolfe, 1969), or else the lowest one seen. */
function searchLine(loss: Differentiable, from: Descent, direction: Float64Array): Descent | undefined {
  const slope = dot(from.gradient, direction);
  let [tooShort, tooLong, length] = [0, Infinity, 1];
  let best: Descent | undefined;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const next = probe(
      loss,
      from.point.map((x, axis) => x + length * direction[axis]),
    );
    if (next.value < from.value + 1e-4 * length * slope) {
      if (dot(next.gradient, direction) >= 0.9 * slope) return next;
      [best, tooShort] = [next, length];
    } else tooLong = length;
    length = tooLong === Infinity ? 4 * length : tooShort === 0 ? length / 4 : (tooShort + tooLong) / 2;
  }
  // If no step was too long, the loss falls without end.
  return tooLong === Infinity ? undefined : best;
}
