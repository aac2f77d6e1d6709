// The geometry of two different edges. With the points s along the first and r along the second, the distance
// is the least of four planes, one for each choice of ends. Each plane is least on a rectangle at its corner,
// except that two opposite rectangles may overlap in a square, which they share along its diagonal.
import { TIE } from '../integrand';
import { nearerByStart } from '../paths/profile';
import type { Kernel } from '../phi/phi';
import { Route } from './components';

/**
 * For uniform positions, the density times both lengths is a sum of ramps: one that starts at each corner of the
 * square, less two at the peak of each side. Past this ratio of the lengths it would lose over three digits.
 */
export const MOST_RATIO = 1000;

/** Some pairs of points: their probability, and the least and the greatest of their distances. */
export interface PairSpan {
  weight: number;
  nearest: number;
  farthest: number;
}

/** One object serves for every pair in turn, since a city has over a hundred million. */
export class Pair implements PairSpan {
  weight = 0.5;
  nearest = 0.5;
  farthest = 0.5;
  firstLength = 0.5;
  secondLength = 0.5;
  /** From the start (0) or the end (1) of the first edge to the start or the end of the second. */
  d00 = 0.5;
  d01 = 0.5;
  d10 = 0.5;
  d11 = 0.5;
  /** The first `routeCount` are set by `findRoutes`. */
  readonly routes: Route[];
  routeCount = 0;

  constructor(kernel: Kernel) {
    this.routes = [0, 1, 2, 3].map(() => new Route(kernel));
  }

  /** Sets the span from the lengths and distances. */
  measure(): void {
    const { d00, d01, d10, d11 } = this;
    this.nearest = branchlessMin(branchlessMin(d00, d01), branchlessMin(d10, d11));
    this.farthest = (this.firstLength + this.secondLength + branchlessMin(d00 + d11, d01 + d10)) / 2;
  }

  /** The side of the square in which two rectangles overlap, or 0. Its sign says which two they are. */
  overlap(): number {
    const overlap = (this.d01 + this.d10 - (this.d00 + this.d11)) / 2;
    return Math.abs(overlap) > TIE * this.farthest ? overlap : 0;
  }

  findRoutes(): void {
    const { d00, d01, d10, d11, firstLength, secondLength } = this;
    const noise = TIE * this.farthest;
    const s0 = nearerByStart(firstLength, d10 - d00, noise);
    const r0 = nearerByStart(secondLength, d01 - d00, noise);
    this.routeCount = 0;
    if (firstLength === 0 || secondLength === 0) return this.findRoutesOfPoint(s0, r0);
    // One overlap serves both edges, so that the regions fill the square whatever the rounding.
    const overlap = Math.max(s0 - firstLength, r0 - secondLength, Math.min(s0, r0, this.overlap()));
    const s1 = s0 - overlap;
    const r1 = r0 - overlap;
    const mainCut = overlap > 0 ? overlap : 0;
    const otherCut = mainCut - overlap;
    if (s0 > 0 && r0 > 0) this.addRoute(0, d00, s0, r0, mainCut);
    if (s1 > 0 && r0 < secondLength) this.addRoute(1, d01, s1, secondLength - r0, otherCut);
    if (s0 < firstLength && r1 > 0) this.addRoute(2, d10, firstLength - s0, r1, otherCut);
    if (s1 < firstLength && r1 < secondLength)
      this.addRoute(3, d11, firstLength - s1, secondLength - r1, mainCut);
  }

  /** An edge of length 0 is a point, which reaches the other edge by its start or by its end. */
  private findRoutesOfPoint(s0: number, r0: number): void {
    const { firstLength, secondLength } = this;
    if (s0 + r0 > 0 || firstLength + secondLength === 0) this.addRoute(0, this.d00, s0, r0, 0);
    if (r0 < secondLength) this.addRoute(1, this.d01, 0, secondLength - r0, 0);
    if (s0 < firstLength) this.addRoute(2, this.d10, firstLength - s0, 0, 0);
  }

  private addRoute(corner: number, base: number, first: number, second: number, cut: number): void {
    const route = this.routes[this.routeCount++];
    route.corner = corner;
    route.base = base;
    route.first = first;
    route.second = second;
    route.reach = first + second - cut;
    route.perFirst = 1 / this.firstLength;
    route.perSecond = 1 / this.secondLength;
  }
}

/** Without a branch, which the processor could not predict. It may be off by a rounding. */
export function branchlessMin(a: number, b: number): number {
  return (a + b - Math.abs(a - b)) / 2;
}
