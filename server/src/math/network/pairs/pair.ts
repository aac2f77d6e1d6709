// The geometry of two different edges. With the points s along the first and r along the second, the distance
// is the least of four planes, one for each choice of ends. Each plane is least on a rectangle at its corner,
// except that two opposite rectangles may overlap in a square, which they share along its diagonal.
import { TIE } from '../integrand';
import type { Kernel } from '../phi/phi';
import { Route } from './strands';

/**
 * For uniform positions, the density times both lengths is a sum of ramps: one that starts at each corner of the
 * square, less two at the peak of each side. Past this ratio of the lengths it would lose over three digits.
 */
export const MOST_RATIO = 1000;

/** Some pairs of points: their probability, and the least and the greatest of their distances. */
export interface Span {
  weight: number;
  nearest: number;
  farthest: number;
}

/**
 * One object serves for every pair in turn, since a city has over a hundred million. Fields start as
 * fractions so that the engine stores them as doubles from the first.
 */
export class Pair implements Span {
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
    this.nearest = least(least(d00, d01), least(d10, d11));
    this.farthest = (this.firstLength + this.secondLength + least(d00 + d11, d01 + d10)) / 2;
  }

  /** The side of the overlap, with a sign for its diagonal. It is 0 for most pairs. */
  twist(): number {
    const twist = (this.d01 + this.d10 - (this.d00 + this.d11)) / 2;
    return Math.abs(twist) > TIE * this.farthest ? twist : 0;
  }

  findRoutes(): void {
    const { d00, d01, d10, d11, firstLength, secondLength } = this;
    const noise = TIE * this.farthest;
    const s0 = divide(firstLength, d10 - d00, noise);
    const r0 = divide(secondLength, d01 - d00, noise);
    // One twist serves both edges, so that the regions fill the square whatever the rounding.
    const twist = Math.max(s0 - firstLength, r0 - secondLength, Math.min(s0, r0, this.twist()));
    const s1 = s0 - twist;
    const r1 = r0 - twist;
    const mainCut = twist > 0 ? twist : 0;
    const otherCut = mainCut - twist;
    this.routeCount = 0;
    if (s0 > 0 && r0 > 0) this.addRoute(0, d00, s0, r0, mainCut);
    if (s1 > 0 && r0 < secondLength) this.addRoute(1, d01, s1, secondLength - r0, otherCut);
    if (s0 < firstLength && r1 > 0) this.addRoute(2, d10, firstLength - s0, r1, otherCut);
    if (s1 < firstLength && r1 < secondLength)
      this.addRoute(3, d11, firstLength - s1, secondLength - r1, mainCut);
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

/**
 * How much of an edge is nearer by way of its start, when its end is `excess` farther away than its start.
 * A part that is no more than rounding noise goes to the other.
 */
export function divide(length: number, excess: number, noise: number): number {
  if (Math.abs(excess) < length - noise) return (length + excess) / 2;
  return excess < 0 ? 0 : length;
}

/** Without a branch, which the processor could not predict. It may be off by a rounding. */
export function least(a: number, b: number): number {
  return (a + b - Math.abs(a - b)) / 2;
}
