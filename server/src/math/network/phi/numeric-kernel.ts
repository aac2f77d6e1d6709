// The integrals of a density that is no polynomial, by nested adaptive quadrature. Each region is integrated
// by itself and split at the density's seams, so every integrand is smooth but for the odd bend.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { integrate } from '../../quadrature';
import { findRoot } from '../../roots';
import { integrateAdaptively, type Quadrature, SMOOTH } from '../adaptive';
import { type Kernel, type NumericPhi, type Powers, type RouteRegion, type SquareFunction } from './phi';

/** Seams closer together than one part in this many are left for the adaptive rule to find. */
const SEAM_SAMPLES = 24;
const EVEN_SAMPLES = Array.from({ length: SEAM_SAMPLES + 1 }, (_, sample) => sample / SEAM_SAMPLES);

export class NumericKernel implements Kernel {
  readonly degree = Infinity;
  private readonly corners: NumericPhi[];
  readonly quadrature: Quadrature;

  constructor(phi: NumericPhi) {
    this.corners = [0, 1, 2, 3].map((corner) => ({
      ...phi,
      at: seenFrom(corner, phi.at),
      seams: phi.seams.map((seam) => seenFrom(corner, seam)),
    }));
    this.quadrature = phi.quadrature;
  }

  mass(region: RouteRegion): number {
    return this.overRegion(region, this.corners[region.corner].at);
  }

  alongFront({ corner, p, q, run, fall }: RouteRegion): number {
    const { at, seams } = this.corners[corner];
    const front = (f: SquareFunction) => (t: number) => f(p + run * t, q - fall * t);
    return this.mean(front(at), seams.map(front));
  }

  addMoments(
    region: RouteRegion,
    { lowest, highest, weight, offset, perP, perQ }: Powers,
    sums: Float64Array,
  ): void {
    const { at } = this.corners[region.corner];
    for (let order = lowest; order <= highest; order++) {
      sums[order] +=
        weight * this.overRegion(region, (p, q) => at(p, q) * (offset + p * perP + q * perQ) ** order);
    }
  }

  /** The mean of f on [0, 1]. */
  private mean(f: (t: number) => number, seams: ((t: number) => number)[]): number {
    return integrateAdaptively(f, 0, 1, signChanges(seams), this.quadrature);
  }

  private overRegion({ corner, p, q, run, fall }: RouteRegion, f: SquareFunction): number {
    const { seams } = this.corners[corner];
    const strip = (left: number, width: number, drop: number) => {
      if (width === 0) return 0;
      const within = (g: SquareFunction, across: number, up: number) =>
        g(left + width * across, (q - drop * across) * up);
      const column = (across: number) => {
        const upwards = (g: SquareFunction) => (up: number) => within(g, across, up);
        // With its height inside, a column that is too thin to matter is not asked for digits that it lacks.
        const height = q - drop * across;
        return this.mean((up) => height * within(f, across, up), seams.map(upwards));
      };
      const sides = seams.flatMap((seam) => [0, 1].map((up) => (across: number) => within(seam, across, up)));
      checkpoint();
      return width * this.mean(column, sides);
    };
    return strip(0, p, 0) + strip(p, run, fall);
  }
}

/** Where the functions change sign between 0 and 1. Each is sampled too where those before it did. */
export function signChanges(seams: ((t: number) => number)[]): number[] {
  const changes: number[] = [];
  for (const f of seams) {
    const samples = changes.length === 0 ? EVEN_SAMPLES : [...EVEN_SAMPLES, ...changes].sort((a, b) => a - b);
    let previous = f(0);
    for (let sample = 1; sample < samples.length; sample++) {
      const value = f(samples[sample]);
      if (previous < 0 ? value >= 0 : previous >= 0 && value < 0)
        changes.push(findRoot(f, samples[sample - 1], samples[sample], 1e-15));
      previous = value;
    }
  }
  return changes;
}

/** Keeps a position off the ends of its edge, where a density may be infinite. */
export function inside(position: number): number {
  return Math.min(1 - Number.EPSILON / 2, Math.max(1e-100, position));
}

function seenFrom(corner: number, f: SquareFunction): SquareFunction {
  return (p, q) => f(inside(corner & 2 ? 1 - p : p), inside(corner & 1 ? 1 - q : q));
}

/** Next to a pole at the far end of an edge, the rounding of the position leaves no more than this. */
const ERROR_AT_POLE = 1e-7;

export function quadratureFor(at: SquareFunction): Quadrature {
  let nearest = 1;
  const cross = (t: number) => {
    nearest = Math.min(nearest, t, 1 - t);
    return at(inside(t), 0.43) + at(0.57, inside(t));
  };
  integrate(cross, 0, 1);
  // It had to close in on a side of the square, as it must for sqrt(p).
  if (nearest > 1e-5) return SMOOTH;
  const [first, last] = [inside(0), inside(1)];
  if (cross(first) * first + cross(last) * (1 - last) > 10 * ERROR_AT_POLE) {
    const message =
      'phi grows so steeply at an end of the edges that its integral is infinite, or out of reach.';
    throw new MathError('not-converged', message, 'phi');
  }
  const hasPole = cross(1e-12) > 10 * cross(1e-4) || cross(1 - 1e-12) > 10 * cross(1 - 1e-4);
  return { error: hasPole ? ERROR_AT_POLE : SMOOTH.error, isSteep: true };
}
