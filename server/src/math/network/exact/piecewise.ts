// Piecewise polynomials with rational coefficients, which is what the density of a distance is.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { Fraction } from '../../rational';
import type { LinearStatistic } from '../distance-law';
import {
  addPolynomials,
  antiderivative,
  integral,
  monomial,
  multiplyPolynomials,
  negate,
  EXACT_ONE,
  type Polynomial,
  exactValueAt,
  EXACT_ZERO,
} from '../polynomials/polynomial';

/** A polynomial from `from` up to but not including `to`, and 0 elsewhere. */
export interface Piece {
  from: Fraction;
  to: Fraction;
  polynomial: Polynomial;
  /** Set for a distance that has a probability of its own. Then `from` and `to` are that distance. */
  isAtom?: boolean;
}

/** A distance that is certain. */
export function atomAt(distance: Fraction): Piece {
  return { from: distance, to: distance, polynomial: [], isAtom: true };
}

export const MOST_PIECES = 2000;

/** What a piece of a density adds to a statistic. */
export function statisticOfPiece(
  { from, to, polynomial, isAtom }: Piece,
  statistic: ExactStatistic,
): Fraction {
  if (isAtom && statistic.kind === 'moment') return from.pow(statistic.order);
  if (isAtom) return statistic.kind === 'cdf' && statistic.x.gte(from) ? EXACT_ONE : EXACT_ZERO;
  if (statistic.kind === 'moment')
    return integral(multiplyPolynomials(monomial(EXACT_ONE, statistic.order), polynomial), from, to);
  const { x } = statistic;
  if (x.lt(from)) return EXACT_ZERO;
  if (statistic.kind === 'pdf') return x.lt(to) ? exactValueAt(polynomial, x) : EXACT_ZERO;
  return integral(polynomial, from, lesserFraction(x, to));
}

export type ExactStatistic =
  Extract<LinearStatistic, { kind: 'moment' }> | { kind: 'cdf' | 'pdf'; x: Fraction };

/** The sum of pieces that may overlap, as pieces that follow one another, each with its own formula. */
export function sumOfPieces(pieces: Iterable<Piece>): Piece[] {
  const changes = new Map<string, { at: Fraction; change: Polynomial }>();
  const note = (at: Fraction, change: Polynomial) => {
    const key = at.toFraction();
    changes.set(key, { at, change: addPolynomials(changes.get(key)?.change ?? [], change) });
  };
  for (const { from, to, polynomial, isAtom } of pieces) {
    if (isAtom) {
      throw new MathError(
        'undefined-result',
        'A formula needs a density, but here some distances have a probability of their own. Ask for the fraction at a point.',
      );
    }
    note(from, polynomial);
    note(to, negate(polynomial));
    if (changes.size > MOST_PIECES) {
      throw new MathError(
        'limit',
        `A formula is limited to ${MOST_PIECES} pieces, and this one has more. Ask for values, or for the curve.`,
      );
    }
  }
  const knots = [...changes.values()]
    .filter(({ change }) => change.length > 0)
    .sort((a, b) => a.at.compare(b.at));
  let polynomial: Polynomial = [];
  return knots.slice(1).map(({ at }, index) => {
    checkpoint();
    polynomial = addPolynomials(polynomial, knots[index].change);
    return { from: knots[index].at, to: at, polynomial };
  });
}

/** The CDF, from the pieces of a density that follow one another. */
export function accumulate(density: readonly Piece[]): Piece[] {
  let below = EXACT_ZERO;
  return density.map(({ from, to, polynomial: slope }) => {
    checkpoint();
    const primitive = antiderivative(slope);
    const polynomial = addPolynomials(primitive, [below.sub(exactValueAt(primitive, from))]);
    below = exactValueAt(polynomial, to);
    return { from, to, polynomial };
  });
}

/** A sum over a common denominator. Reducing it after every term would take most of the time. */
export class FractionSum {
  private numerator = 0n;
  private denominator = 1n;

  add({ s, n, d }: Fraction): void {
    if (this.denominator % d !== 0n) {
      const missing = new Fraction(this.denominator % d, d).d;
      this.numerator *= missing;
      this.denominator *= missing;
    }
    this.numerator += s * n * (this.denominator / d);
  }

  get value(): Fraction {
    return new Fraction(this.numerator, this.denominator);
  }
}

export function lesserFraction(first: Fraction, second: Fraction): Fraction {
  return first.lte(second) ? first : second;
}
