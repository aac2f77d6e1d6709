// Phi is the joint density of the two events' positions p and q along their edges.
import type { Bivariate } from '../exact/bivariate';

/** A density that has been checked (check.ts). */
export type Phi = PolynomialPhi | NumericPhi;

export interface PolynomialPhi {
  kind: 'polynomial';
  polynomial: Bivariate;
}

export interface NumericPhi {
  kind: 'numeric';
  at: SquareFunction;
  /** Functions that change sign where the density jumps or bends. */
  seams: SquareFunction[];
}

export type SquareFunction = (p: number, q: number) => number;

/**
 * The part of the unit square that one route covers up to some distance, seen from the route's corner. It is
 * the rectangle up to (p, q), and beside it the trapezoid under the front: the line from (p, q) to
 * (p + run, q − fall), on which the distance is constant.
 */
export interface Region {
  /** Bit 1 says that p is measured from the far end of its edge, and bit 0 the same of q. */
  corner: number;
  p: number;
  q: number;
  run: number;
  fall: number;
}

/** The function (offset + p · perP + q · perQ) ^ order, for a whole order. */
export interface Power {
  order: number;
  offset: number;
  perP: number;
  perQ: number;
}

/** The integrals of a density that the distance between two edges needs. */
export interface Kernel {
  /** The total degree, which is infinite for a density that is no polynomial. */
  readonly degree: number;
  /** The probability of the region. */
  mass(region: Region): number;
  /** The mean of the density along the region's front. */
  alongFront(region: Region): number;
  /** The integral of the power times the density over the region. */
  moment(region: Region, power: Power): number;
  /** E min(p, 2·peak − p), or the same of q: the mean of a distance that rises to a peak and then falls. */
  meanTent?(axis: 0 | 1, peak: number): number;
}

export function powerAt({ order, offset, perP, perQ }: Power, p: number, q: number): number {
  const base = offset + p * perP + q * perQ;
  let value = 1;
  for (let factor = 0; factor < order; factor++) value *= base;
  return value;
}
