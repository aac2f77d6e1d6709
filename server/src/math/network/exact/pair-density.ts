// The density of the distance between two edges, in rational numbers. The geometry is that of pairs/pair.ts;
// here nothing is rounded, so the integrals can be taken as polynomials in the distance.
import type { Fraction } from '../../rational';
import { type Bivariate, mirrorP, mirrorQ } from './bivariate';
import { least, type Piece } from './piecewise';
import {
  add,
  choose,
  monomial,
  multiply,
  negate,
  ONE,
  type Polynomial,
  substitute,
  ZERO,
} from './polynomial';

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
  const farthest = first
    .add(second)
    .add(least(d00.add(d11), d01.add(d10)))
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
    const reach = least(along.add(up), farthest.sub(base));
    const front = frontIntegral(corners[corner], first, second);
    // The front runs from max(0, t − up) to min(t, along) on the first edge.
    const local = [
      { from: ZERO, to: along, polynomial: frontUpTo(front, [ZERO, ONE]) },
      { from: along, to: reach, polynomial: frontUpTo(front, [along]) },
      { from: up, to: reach, polynomial: negate(frontUpTo(front, [up.neg(), ONE])) },
    ];
    return local
      .filter(({ from, to }) => from.lt(to))
      .map(({ from, to, polynomial }) => ({
        from: base.add(from),
        to: base.add(to),
        polynomial: substitute(polynomial, base.neg(), ONE),
      }));
  });
}

/** For two points on one edge, whose ends are `shortcut` apart. */
export function sameEdgeDensity(corners: Bivariate[], length: Fraction, shortcut: Fraction): Piece[] {
  const farthest = length.add(shortcut).div(2);
  // The density of the length that the two points leave outside them.
  const [one, other] = [1, 2].map((corner) =>
    frontUpTo(frontIntegral(corners[corner], length, length), [ZERO, ONE]),
  );
  const outside = add(one, other);
  return [
    { from: ZERO, to: farthest, polynomial: substitute(outside, length, ONE.neg()) },
    { from: shortcut, to: farthest, polynomial: substitute(outside, shortcut.neg(), ONE) },
  ].filter(({ from, to }) => from.lt(to));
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
        const term = perArea.mul(choose(j, k) * (k % 2 === 0 ? 1n : -1n)).div(i + k + 1);
        powersOfS[i + k + 1] = add(powersOfS[i + k + 1] ?? [], monomial(term, j - k));
      }
    }),
  );
  return Array.from(powersOfS, (polynomial) => polynomial ?? []);
}

function frontUpTo(front: Polynomial[], end: Polynomial): Polynomial {
  return front.reduceRight((value, term) => add(multiply(value, end), term), []);
}
