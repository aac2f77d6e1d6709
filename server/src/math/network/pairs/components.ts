// The distance between points on two edges is a mixture of components: one for each way to go between them.
import { integrateOfDegree } from '../gauss';
import { degreeOn, type DistanceIntegrand, integrandAt, integrandAtAtom } from '../integrand';
import type { Kernel, RouteRegion } from '../phi/phi';

/**
 * Distances from `base` up to `base + reach`. Working from the base keeps the digits of a short, far edge.
 * Between two edges of length 0 the reach is 0, and all the probability lies at the base.
 */
export abstract class PairComponent {
  base = 0.5;
  reach = 0.5;

  constructor(protected readonly kernel: Kernel) {}

  /** The density at `base + t`, for t within reach. */
  abstract density(t: number): number;

  /** The values of t, ascending from 0 to `reach`, between which the density has one formula. */
  abstract knots(): number[];

  /** A jump of phi may lie along a line of equal distance. So that rounding does not choose its side, phi is read just past t. */
  protected justPast(t: number): number {
    return this.kernel.quadrature ? Math.min(this.reach, t + 1e-13 * this.reach) : t;
  }

  /** The integral of a function times the density. */
  expect(integrand: DistanceIntegrand): number {
    const { base } = this;
    if (this.reach === 0) return integrandAtAtom(integrand, base);
    const knots = this.knots();
    const weighted = (t: number) => integrandAt(integrand, base + t) * this.density(t);
    let total = 0;
    for (let piece = 1; piece < knots.length; piece++) {
      const low = Math.max(knots[piece - 1], integrand.low - base);
      const high = Math.min(knots[piece], integrand.high - base);
      if (low >= high) continue;
      const degree = this.kernel.degree + 1 + degreeOn(integrand, base + low, high - low);
      total += integrateOfDegree(degree, weighted, low, high, undefined, this.kernel.quadrature);
    }
    return total;
  }
}

/**
 * The way from one end of the first edge to one end of the second. It is the shortest for the points within
 * `first` of the one end and `second` of the other, but for those of them that lie beyond its reach.
 */
export class Route extends PairComponent implements RouteRegion {
  corner = 0;
  first = 0.5;
  second = 0.5;
  /** One over the length of each edge. */
  perFirst = 0.5;
  perSecond = 0.5;
  p = 0.5;
  q = 0.5;
  run = 0.5;
  fall = 0.5;

  /** Becomes the region of the points whose distance is at most `base + t`. */
  cover(t: number): void {
    const { first, second } = this;
    const along = t < first ? t : first;
    const up = t < second ? t : second;
    if (first === 0 || second === 0) {
      // On an edge of length 0 every position is as near, so the front runs right across the square.
      this.p = first === 0 ? Number(second === 0) : along * this.perFirst;
      this.q = second === 0 ? 1 : up * this.perSecond;
      this.run = Number(second > 0);
      this.fall = Number(first > 0);
      return;
    }
    const shorter = along < up ? along : up;
    // The front is found as the least of four widths: as a difference of its ends it would cancel.
    const left = first + second - t;
    const front = left < shorter ? left : shorter;
    this.p = (along - front) * this.perFirst;
    this.q = up * this.perSecond;
    this.run = front * this.perFirst;
    this.fall = front * this.perSecond;
  }

  /** The density on the front of the region that it covers. */
  densityOnFront(): number {
    return (this.second === 0 ? this.perFirst : this.run * this.perSecond) * this.kernel.alongFront(this);
  }

  density(t: number): number {
    this.cover(this.justPast(t));
    return this.densityOnFront();
  }

  knots(): number[] {
    const { first, second, reach } = this;
    return [0, Math.min(first, second), Math.min(reach, Math.max(first, second)), reach];
  }
}

/**
 * Two points on one edge, in one of their two orders. The way between them runs along the edge or, where that
 * is longer or against a one-way edge, out at one end and round to the other.
 */
export class SameEdge extends PairComponent {
  /** The corner of the square at which the points are farthest apart: 1 where p < q, and 2 where p > q. */
  private corner = 1;
  private length = 0.5;
  private canGoAlong = true;
  /** From the base to the least distance that goes round. */
  private roundFrom = 0.5;
  private readonly masses: number[] = [];

  /** The probability that the points are in this order. On an edge of length 0 their order makes no difference. */
  get mass(): number {
    const { corner, length, kernel } = this;
    return length === 0 ? 1 : (this.masses[corner] ??= kernel.mass({ corner, p: 0, q: 1, run: 1, fall: 1 }));
  }

  /** `shortcut` is the distance from the end behind event 1 to the end behind event 2. */
  set(corner: 1 | 2, length: number, shortcut: number, canGoAlong: boolean): void {
    this.corner = corner;
    this.length = length;
    this.canGoAlong = canGoAlong;
    this.roundFrom = canGoAlong ? Math.min(length, shortcut) : 0;
    this.base = canGoAlong || length === 0 ? 0 : shortcut;
    this.reach = canGoAlong ? (length + this.roundFrom) / 2 : length;
  }

  density(at: number): number {
    const { length, roundFrom } = this;
    const t = this.justPast(at);
    const along = this.canGoAlong ? this.gapDensity(1 - t / length) : 0;
    return (t > roundFrom ? along + this.gapDensity((t - roundFrom) / length) : along) / length;
  }

  knots(): number[] {
    return [0, this.roundFrom, this.reach];
  }

  /** The density of the gap between the points, where they leave this share of the edge outside them. */
  private gapDensity(outside: number): number {
    const front = { corner: this.corner, p: 0, q: outside, run: outside, fall: outside };
    return outside > 0 ? outside * this.kernel.alongFront(front) : 0;
  }
}
