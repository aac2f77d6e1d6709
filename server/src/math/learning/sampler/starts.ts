// Where the chains start. A few chains started at random may all find the same one of two modes, and then agree on
// a wrong answer. Climbing from many more points is cheap, and lets each mode that matters have a chain.
import { quasiNewton } from '../../optimize/quasi-newton';
import type { Target } from './target';

const MOST_CLIMBING_STEPS = 150;
/** How far the log density must dip between two peaks for them to count as separate. */
const VALLEY = 2;
/** A peak this far below the highest, in log density, holds next to none of the probability. */
const NEGLIGIBLE_PEAK = 12;

interface Peak {
  position: Float64Array;
  height: number;
}

/** The separate peaks that are reached from these positions, highest first. */
export function findModes(target: Target, positions: readonly Float64Array[]): Float64Array[] {
  const peaks = positions.map((position) => climb(target, position)).sort((a, b) => b.height - a.height);
  const modes: Peak[] = [];
  for (const peak of peaks) {
    if (peak.height < peaks[0].height - NEGLIGIBLE_PEAK) break;
    if (modes.every((mode) => areSeparate(target, mode, peak))) modes.push(peak);
  }
  return modes.map(({ position }) => position);
}

function climb(target: Target, start: Float64Array): Peak {
  const loss = (position: Float64Array, gradient: Float64Array) => {
    const height = target.logDensity(position, gradient);
    for (let axis = 0; axis < gradient.length; axis++) gradient[axis] = -gradient[axis];
    return -height;
  };
  const { point, value } = quasiNewton(loss, start, { tolerance: 1e-9, mostSteps: MOST_CLIMBING_STEPS });
  return { position: point, height: -value };
}

function areSeparate(target: Target, higher: Peak, lower: Peak): boolean {
  return [0.5, 0.25, 0.75].some((share) => {
    const between = higher.position.map((x, axis) => x + share * (lower.position[axis] - x));
    return !(target.logDensity(between) > lower.height - VALLEY);
  });
}
