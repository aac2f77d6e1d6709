import { checkpoint } from '../job';

export interface Minimum {
  point: number[];
  value: number;
}

export interface SimplexOptions {
  /** The size of the first simplex along every axis. */
  step: number;
  /** The search ends when the values at all corners are this close. */
  tolerance: number;
}

const MOST_STEPS_PER_DIMENSION = 200;

/**
 * A local minimum, by the simplex method of Nelder and Mead (1965). It needs no derivatives, and steps back
 * from points where the loss is infinite, as that of an unstable model is. It is meant for a handful of dimensions.
 */
export function nelderMead(
  loss: (point: number[]) => number,
  start: number[],
  { step, tolerance }: SimplexOptions,
): Minimum {
  const at = (point: number[]): Minimum => ({ point, value: loss(point) });
  const size = start.length;
  let corners = [start, ...start.map((x, axis) => start.with(axis, x + step))].map(at).sort(byValue);
  for (let count = 0; count < MOST_STEPS_PER_DIMENSION * size; count++) {
    if (!(corners[size].value - corners[0].value > tolerance)) break;
    checkpoint();
    const better = improveOnWorst(corners, at);
    if (better) replaceWorst(corners, better);
    else corners = corners.map(({ point }) => at(along(corners[0].point, point, 0.5))).sort(byValue);
  }
  return corners[0];
}

export function byValue(left: Minimum, right: Minimum): number {
  return left.value - right.value || 0;
}

/** Reflects the worst corner through the others, then goes further or less far. Nothing if none of it helps. */
function improveOnWorst(corners: Minimum[], at: (point: number[]) => Minimum): Minimum | undefined {
  const size = corners.length - 1;
  const worst = corners[size];
  const centre = worst.point.map((_, axis) => {
    let total = 0;
    for (let index = 0; index < size; index++) total += corners[index].point[axis];
    return total / size;
  });
  const reflected = at(along(centre, worst.point, -1));
  if (reflected.value < corners[0].value) {
    const expanded = at(along(centre, worst.point, -2));
    return expanded.value < reflected.value ? expanded : reflected;
  }
  if (reflected.value < corners[size - 1].value) return reflected;
  const contracted = at(along(centre, worst.point, reflected.value < worst.value ? -0.5 : 0.5));
  return contracted.value < Math.min(reflected.value, worst.value) ? contracted : undefined;
}

function replaceWorst(corners: Minimum[], corner: Minimum): void {
  let place = corners.length - 1;
  for (; place > 0 && corners[place - 1].value > corner.value; place--) corners[place] = corners[place - 1];
  corners[place] = corner;
}

function along(from: number[], to: number[], share: number): number[] {
  return from.map((x, axis) => x + share * (to[axis] - x));
}
