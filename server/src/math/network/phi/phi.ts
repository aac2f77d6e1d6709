// Phi is the joint density of the two events' positions p and q along their edges.
import type { Quadrature } from '../adaptive';
import type { Bivariate } from '../polynomials/bivariate';

/** A density that has been checked (check.ts). */
export type Phi = PolynomialPhi | NumericPhi;

export interface PolynomialPhi {
  kind: 'polynomial';
  polynomial: Bivariate;
}

export interface NumericPhi {
  kind: 'numeric';
  at: SquareFunction;
  /** Functions that change sign where the density jumps or bends. Each comes after those that it is made of. */
  seams: SquareFunction[];
  quadrature: Quadrature;
}

/** The share of a result that quadrature may be off by. It is 0 for closed forms. */
export function errorOf(phi: Phi): number {
  return phi.kind === 'numeric' ? phi.quadrature.error : 0;
}

export type SquareFunction = (p: number, q: number) => number;

/**
 * The part of the unit square that one route covers up to some distance, seen from the route's corner. It is
 * the rectangle up to (p, q), and beside it the trapezoid under the front: the line from (p, q) to
 * (p + run, q − fall), on which the distance is constant.
 */
export interface RouteRegion {
  /** Bit 1 says that p is measured from the far end of its edge, and bit 0 the same of q. */
  corner: number;
  p: number;
  q: number;
  run: number;
  fall: number;
}

/** The functions weight · (offset + p · perP + q · perQ) ^ order, for a run of whole orders. */
export interface Powers {
  lowest: number;
  highest: number;
  weight: number;
  offset: number;
  perP: number;
  perQ: number;
}

/** The integrals of a density that the distance between two edges needs. */
export interface Kernel {
  /** The total degree, which is infinite for a density that is no polynomial. */
  readonly degree: number;
  /** For a density that is no polynomial. */
  readonly quadrature?: Quadrature;
  /** The probability of the region. */
  mass(region: RouteRegion): number;
  /** The mean of the density along the region's front. */
  alongFront(region: RouteRegion): number;
  /** Adds the integral of each power times the density over the region to the sum of its order. */
  addMoments(region: RouteRegion, powers: Powers, sums: Float64Array): void;
  /** Where the density is a sum of products f(p) · g(q): all the f, and all the g, in Bernstein's basis. */
  readonly factors?: Float64Array[][];
}
