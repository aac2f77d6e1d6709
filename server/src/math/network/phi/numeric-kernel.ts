// The integrals of a density that is no polynomial, by nested adaptive quadrature. Each region is integrated
// by itself and split at the density's seams, so every integrand is smooth but for the odd bend.
import { checkpoint } from '../../job';
import { integrate } from '../../quadrature';
import { findRoot } from '../../roots';
import { integrateOfDegree } from '../gauss';
import { type Kernel, type NumericPhi, type Powers, type Region, type SquareFunction } from './phi';

/** Seams closer together than one part in this many are left for the adaptive rule to find. */
const SEAM_SAMPLES = 24;

export class NumericKernel implements Kernel {
  readonly degree = Infinity;
  private readonly corners: NumericPhi[];
  private readonly isSteep: boolean;

  constructor(phi: NumericPhi) {
    this.corners = [0, 1, 2, 3].map((corner) => ({
      ...phi,
      at: seenFrom(corner, phi.at),
      seams: phi.seams.map((seam) => seenFrom(corner, seam)),
    }));
    this.isSteep = isSteepAtSides(this.corners[0].at);
  }

  mass(region: Region): number {
    return this.overRegion(region, this.corners[region.corner].at);
  }

  alongFront({ corner, p, q, run, fall }: Region): number {
    const { at, seams } = this.corners[corner];
    const front = (f: SquareFunction) => (t: number) => f(p + run * t, q - fall * t);
    return this.mean(front(at), seams.map(front));
  }

  addMoments(
    region: Region,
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
    const breakpoints = seams.flatMap(signChanges);
    if (!this.isSteep) return integrateOfDegree(Infinity, f, 0, 1, breakpoints);
    // With t = sin²(πu/2), a square root at either end, or its inverse, becomes smooth.
    const softened = (u: number) =>
      f(Math.sin((Math.PI / 2) * u) ** 2) * (Math.PI / 2) * Math.sin(Math.PI * u);
    return integrateOfDegree(
      Infinity,
      softened,
      0,
      1,
      breakpoints.map((t) => Math.asin(Math.sqrt(t)) / (Math.PI / 2)),
    );
  }

  private overRegion({ corner, p, q, run, fall }: Region, f: SquareFunction): number {
    const { seams } = this.corners[corner];
    const strip = (left: number, width: number, drop: number) => {
      if (width === 0) return 0;
      const within = (g: SquareFunction, across: number, up: number) =>
        g(left + width * across, (q - drop * across) * up);
      const column = (across: number) => {
        const upwards = (g: SquareFunction) => (up: number) => within(g, across, up);
        return (q - drop * across) * this.mean(upwards(f), seams.map(upwards));
      };
      const sides = seams.flatMap((seam) => [0, 1].map((up) => (across: number) => within(seam, across, up)));
      checkpoint();
      return width * this.mean(column, sides);
    };
    return strip(0, p, 0) + strip(p, run, fall);
  }
}

/** Where a function changes sign between 0 and 1. */
export function signChanges(f: (t: number) => number): number[] {
  const changes: number[] = [];
  let previous = f(0);
  for (let sample = 1; sample <= SEAM_SAMPLES; sample++) {
    const value = f(sample / SEAM_SAMPLES);
    if (previous < 0 ? value >= 0 : previous >= 0 && value < 0) {
      changes.push(findRoot(f, (sample - 1) / SEAM_SAMPLES, sample / SEAM_SAMPLES, 1e-15));
    }
    previous = value;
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

/** Whether quadrature has to close in on a side of the square, as it must for sqrt(p). */
function isSteepAtSides(at: SquareFunction): boolean {
  let nearest = 1;
  const cross = (t: number) => {
    nearest = Math.min(nearest, t, 1 - t);
    return at(t, 0.43) + at(0.57, t);
  };
  integrate(cross, 0, 1);
  return nearest < 1e-5;
}
