// The distance between points on two edges is a mixture of strands: one for each way to go between them.
import { integrateOfDegree } from '../gauss';
import { degreeOn, type Integrand, integrandAt } from '../integrand';
import type { Kernel, Region } from '../phi/phi';

/** Distances from `base` up to `base + reach`. Working from the base keeps the digits of a short, far edge. */
export abstract class Strand {
  base = 0.5;
  reach = 0.5;

  constructor(protected readonly kernel: Kernel) {}

  /** The density at `base + t`, for t within reach. */
  abstract density(t: number): number;

  /** The values of t, ascending from 0 to `reach`, between which the density has one formula. */
  abstract knots(): number[];

  /** A jump of phi may lie all along a front. Rounding must not choose the side, so it is read just past t. */
  protected justPast(t: number): number {
    return this.kernel.quadrature ? Math.min(this.reach, t + 1e-13 * this.reach) : t;
  }

  /** The integral of a function times the density. */
  expect(integrand: Integrand): number {
    const { base } = this;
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
export class Route extends Strand implements Region {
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
    return this.run * this.perSecond * this.kernel.alongFront(this);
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

/** Two points on one edge, which go along it or, where they are far apart on a long edge, round. */
export class SameEdge extends Strand {
  private length = 0.5;
  /** The shortest distance between its ends. */
  private shortcut = 0.5;

  set(length: number, shortcut: number): void {
    this.length = length;
    this.shortcut = shortcut;
    this.base = 0;
    this.reach = (length + shortcut) / 2;
  }

  density(at: number): number {
    const { length, shortcut } = this;
    const t = this.justPast(at);
    const along = this.gapDensity(1 - t / length);
    return (t > shortcut ? along + this.gapDensity((t - shortcut) / length) : along) / length;
  }

  knots(): number[] {
    return [0, this.shortcut, this.reach];
  }

  /** The density of |p − q| where the points leave this share of the edge outside them. */
  private gapDensity(outside: number): number {
    const front = (corner: number) =>
      this.kernel.alongFront({ corner, p: 0, q: outside, run: outside, fall: outside });
    return outside > 0 ? outside * (front(1) + front(2)) : 0;
  }
}
