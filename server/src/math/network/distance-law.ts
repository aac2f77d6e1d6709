import { roundStep } from '../round-step';
import { type DistanceIntegrand, TIE } from './integrand';

/** The distribution of a distance, in the few operations that all its statistics are made from. */
export interface DistanceLaw {
  /** The share of a value that quadrature may be off by. It is 0 for closed forms. */
  readonly error: number;
  /** Whether each value takes a noticeable time. */
  readonly isSlow: boolean;
  support(): { min: number; max: number };
  /** At a jump, the density is the one just to the right. */
  at(points: readonly number[]): PointValue[];
  expect(integrand: DistanceIntegrand): number;
  /** The distances that have a probability of their own, ascending. The CDF and `expect` include them. */
  atoms(): readonly DistanceAtom[];
  /** Points across the support, close enough to draw the curves through. */
  grid(): number[];
  /** Whether the values on the grid take longer than a search for one quantile does. */
  hasSlowGrid(): boolean;
  /** Where the density changes its formula, or nothing if those places are too many to list. */
  knots(): Float64Array | undefined;
}

export interface DistanceAtom {
  x: number;
  mass: number;
}

/** Ascending, with those that differ only by rounding as one. */
export function mergedAtoms(atoms: readonly DistanceAtom[]): DistanceAtom[] {
  const merged: DistanceAtom[] = [];
  for (const { x, mass } of atoms.filter(({ mass }) => mass > 0).sort((a, b) => a.x - b.x)) {
    const last = merged.at(-1);
    if (last && x - last.x <= TIE * x) last.mass += mass;
    else merged.push({ x, mass });
  }
  return merged;
}

export interface PointValue {
  cdf: number;
  density: number;
  /** The upper tail, where it was found along the way and has kept its digits. */
  sf?: number;
}

/** A statistic that is linear in the chances of each event. */
export type LinearStatistic = { kind: 'cdf' | 'pdf'; x: number } | { kind: 'moment'; order: number };

/** A difference below this share of its terms has lost too many digits, and is integrated directly instead. */
export const CANCELLED = 1e-3;

export const MOST_KNOTS = 4000;

/** Ascending, and each only once. Nothing if they are too many. */
export function distinctKnots(knots: Iterable<number>): Float64Array | undefined {
  const distinct = Float64Array.from(knots)
    .sort()
    .filter((knot, index, all) => index === 0 || knot - all[index - 1] > TIE * knot);
  return distinct.length <= MOST_KNOTS ? distinct : undefined;
}

/** The least of 1, 2, 2.5 and 5 times a power of ten that cuts the width into at most so many steps. */
export function gridStep(width: number, mostSteps: number): number {
  return roundStep(width / mostSteps, [1, 2, 2.5, 5]);
}

/** The multiples of the step strictly between the ends, as the numbers that one would type for them. */
export function multiplesBetween(min: number, max: number, step: number): number[] {
  const first = Math.floor(min / step);
  const multiples = Array.from(
    { length: Math.ceil((max - min) / step) + 1 },
    (_, index) => (first + index) * step,
  );
  return [...new Set(multiples.map((x) => Number(x.toPrecision(15))))].filter((x) => x > min && x < max);
}

/** A usual grid for a law whose values are quick to find. */
export function evenGrid({ min, max }: { min: number; max: number }, mostSteps = 500): number[] {
  return multiplesBetween(min, max, gridStep(max - min, mostSteps));
}

/** The first of the values that is not below x, or else the last. */
export function firstFrom(ascending: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = ascending.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (ascending[middle] >= x) high = middle;
    else low = middle + 1;
  }
  return low;
}
