// Where the chains start. A few chains started at random may all find the same one of two modes, and then agree on
// a wrong answer. Climbing from many more points is cheap, and lets each mode that matters have a chain.
import { quasiNewton } from '../../optimize/quasi-newton';
import type { Target } from './target';
import type { Resumable } from './task';

const MOST_CLIMBING_STEPS = 150;
const WORK_IN_A_STAGE = 2e7;
/** How far the log density must dip between two peaks for them to count as separate. */
const VALLEY = 2;
/** A peak this far below the highest, in log density, holds next to none of the probability. */
const NEGLIGIBLE_PEAK = 12;

interface Peak {
  position: Float64Array;
  height: number;
}

/** The separate peaks that are reached from these positions, highest first. */
export function* findModes(target: Target, positions: readonly Float64Array[]): Resumable<Float64Array[]> {
  const peaks: Peak[] = [];
  for (const position of positions) peaks.push(yield* climb(target, position));
  peaks.sort((a, b) => b.height - a.height);
  const modes: Peak[] = [];
  for (const peak of peaks) {
    if (peak.height < peaks[0].height - NEGLIGIBLE_PEAK) break;
    if (modes.every((mode) => areSeparate(target, mode, peak))) modes.push(peak);
  }
  return modes.map(({ position }) => position);
}

/** Whole-number coordinates stay as they are. */
export function* climb(target: Target, start: Float64Array): Resumable<Peak> {
  const position = start.slice();
  const loss = (point: Float64Array, gradient: Float64Array) => {
    position.set(point);
    const height = target.logDensity(position, gradient);
    for (let axis = 0; axis < gradient.length; axis++) gradient[axis] = -gradient[axis];
    return -height;
  };
  // A climb cannot pause, so a costly one goes in stages, though each forgets what the last knew of the curvature.
  const mostSteps = Math.max(10, Math.min(MOST_CLIMBING_STEPS, Math.floor(WORK_IN_A_STAGE / target.cost)));
  for (let steps = mostSteps; ; steps += mostSteps) {
    yield { fraction: 0, label: 'Looking for the likeliest values' };
    const { point, value, converged } = quasiNewton(loss, position.slice(0, target.size), {
      tolerance: 1e-9,
      mostSteps,
    });
    position.set(point);
    if (converged || steps >= MOST_CLIMBING_STEPS) return { position, height: -value };
  }
}

function areSeparate(target: Target, higher: Peak, lower: Peak): boolean {
  return [0.5, 0.25, 0.75].some((share) => {
    const between = higher.position.map((x, axis) => x + share * (lower.position[axis] - x));
    return !(target.logDensity(between) > lower.height - VALLEY);
  });
}
