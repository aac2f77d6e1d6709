// The density of the distance between two edges, in rational numbers. The geometry is that of pairs/pair.ts;
// here nothing is rounded, so the integrals can be taken as polynomials in the distance.
import type { Fraction } from '../../rational';
import { BACKWARD, FORWARD } from '../network';
import type { ExactEdge } from './exact-network';
import { type Bivariate, marginal, mirrorP, mirrorQ, exchangePQ } from '../polynomials/bivariate';
import { atomAt, lesserFraction, type Piece } from './piecewise';
import {
  addPolynomials,
  binomialCount,
  monomial,
  multiplyPolynomials,
  negate,
  EXACT_ONE,
  type Polynomial,
  scalePolynomial,
  composeLinear,
  EXACT_ZERO,
} from '../polynomials/polynomial';

/** The density of the positions as seen from each corner of the square, in the order d00, d01, d10, d11. */
export function cornersOf(phi: Bivariate): Bivariate[] {
  return [phi, mirrorQ(phi), mirrorP(phi), mirrorQ(mirrorP(phi))];
}

/** The pieces overlap, and their sum is the density. */
export function pairDensity(
  corners: Bivariate[],
  first: Fraction,
  second: Fraction,
  distances: Fraction[],
): Piece[] {
  const [d00, d01, d10, d11] = distances;
  if (first.n === 0n && second.n === 0n) return [atomAt(d00)];
  if (first.n === 0n || second.n === 0n) {
    const [length, phi, atEnd] =
      first.n === 0n ? [second, exchangePQ(corners[0]), d01] : [first, corners[0], d10];
    const [start, end] = [
      { position: EXACT_ZERO, distance: d00 },
      { position: EXACT_ONE, distance: atEnd },
    ];
    return stretchDensity(length, marginal(phi), start, end);
  }
  const farthest = first
    .add(second)
    .add(lesserFraction(d00.add(d11), d01.add(d10)))
    .div(2);
  return distances.flatMap((base, corner) => {
    const along = first
      .add(distances[corner ^ 2])
      .sub(base)
      .div(2);
    const up = second
      .add(distances[corner ^ 1])
      .sub(base)
      .div(2);
    if (along.n === 0n || up.n === 0n) return [];
    const reach = lesserFraction(along.add(up), farthest.sub(base));
    const front = frontIntegral(corners[corner], first, second);
    // The front runs from max(0, t − up) to min(t, along) on the first edge.
    const local = [
      { from: EXACT_ZERO, to: along, polynomial: frontUpTo(front, [EXACT_ZERO, EXACT_ONE]) },
      { from: along, to: reach, polynomial: frontUpTo(front, [along]) },
      { from: up, to: reach, polynomial: negate(frontUpTo(front, [up.neg(), EXACT_ONE])) },
    ];
    return local
      .filter(({ from, to }) => from.lt(to))
      .map(({ from, to, polynomial }) => ({
        from: base.add(from),
        to: base.add(to),
        polynomial: composeLinear(polynomial, base.neg(), EXACT_ONE),
      }));
  });
}

/** For two points on one edge. The cases are those of `SameEdge` in pairs/components.ts. */
export function sameEdgeDensity(
  corners: Bivariate[],
  { length, direction }: ExactEdge,
  distances: Fraction[],
): Piece[] {
  if (length.n === 0n) return [atomAt(EXACT_ZERO)];
  return [1, 2].flatMap((corner) => {
    // The density of the length that the two points leave outside them.
    const outside = frontUpTo(frontIntegral(corners[corner], length, length), [EXACT_ZERO, EXACT_ONE]);
    const shortcut = distances[corner];
    const round = composeLinear(outside, shortcut.neg(), EXACT_ONE);
    if (direction === (corner === 1 ? BACKWARD : FORWARD))
      return [{ from: shortcut, to: shortcut.add(length), polynomial: round }];
    const farthest = length.add(lesserFraction(length, shortcut)).div(2);
    return [
      { from: EXACT_ZERO, to: farthest, polynomial: composeLinear(outside, length, EXACT_ONE.neg()) },
      { from: shortcut, to: farthest, polynomial: round },
    ].filter(({ from, to }) => from.lt(to));
  });
}

interface StretchEnd {
  position: Fraction;
  distance: Fraction;
}

/** For a point on a stretch of an edge, along which the distance rises from both ends to a peak. */
export function stretchDensity(
  length: Fraction,
  density: Polynomial,
  start: StretchEnd,
  end: StretchEnd,
): Piece[] {
  const peak = end.position.sub(start.position).mul(length).add(start.distance).add(end.distance).div(2);
  return [start, end]
    .filter(({ distance }) => distance.lt(peak))
    .map((side) => {
      const slope = length.inverse().mul(side === start ? 1 : -1);
      const polynomial = composeLinear(density, side.position.sub(side.distance.mul(slope)), slope);
      return { from: side.distance, to: peak, polynomial: scalePolynomial(polynomial, length.inverse()) };
    });
}

/**
 * The density along the line s + r = t, integrated from s = 0 to s: for each power of s, a polynomial in t.
 * Here s and r are the lengths gone along the two edges.
 */
function frontIntegral(phi: Bivariate, first: Fraction, second: Fraction): Polynomial[] {
  const powersOfS: Polynomial[] = [];
  phi.forEach((row, i) =>
    row.forEach((coefficient, j) => {
      if (coefficient.n === 0n) return;
      const perArea = coefficient.div(first.pow(i + 1).mul(second.pow(j + 1)));
      for (let k = 0; k <= j; k++) {
        const term = perArea.mul(binomialCount(j, k) * (k % 2 === 0 ? 1n : -1n)).div(i + k + 1);
        powersOfS[i + k + 1] = addPolynomials(powersOfS[i + k + 1] ?? [], monomial(term, j - k));
      }
    }),
  );
  return Array.from(powersOfS, (polynomial) => polynomial ?? []);
}

function frontUpTo(front: Polynomial[], end: Polynomial): Polynomial {
  return front.reduceRight((value, term) => addPolynomials(multiplyPolynomials(value, end), term), []);
}
