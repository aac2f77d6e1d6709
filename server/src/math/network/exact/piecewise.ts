// Piecewise polynomials with rational coefficients, which is what the density of a distance is.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { Fraction } from '../../rational';
import type { LinearStatistic } from '../laws/law';
import {
  add,
  antiderivative,
  integral,
  monomial,
  multiply,
  negate,
  ONE,
  type Polynomial,
  valueAt,
  ZERO,
} from './polynomial';

/** A polynomial from `from` up to but not including `to`, and 0 elsewhere. */
export interface Piece {
  from: Fraction;
  to: Fraction;
  polynomial: Polynomial;
}

export const MOST_PIECES = 2000;

/** What a piece of a density adds to a statistic. */
export function statisticOf({ from, to, polynomial }: Piece, statistic: ExactStatistic): Fraction {
  if (statistic.kind === 'moment')
    return integral(multiply(monomial(ONE, statistic.order), polynomial), from, to);
  const { x } = statistic;
  if (x.lt(from)) return ZERO;
  if (statistic.kind === 'pdf') return x.lt(to) ? valueAt(polynomial, x) : ZERO;
  return integral(polynomial, from, least(x, to));
}

export type ExactStatistic =
  Extract<LinearStatistic, { kind: 'moment' }> | { kind: 'cdf' | 'pdf'; x: Fraction };

/** The sum of pieces that may overlap, as pieces that follow one another, each with its own formula. */
export function sumOfPieces(pieces: Iterable<Piece>): Piece[] {
  const changes = new Map<string, { at: Fraction; change: Polynomial }>();
  const note = (at: Fraction, change: Polynomial) => {
    const key = at.toFraction();
    changes.set(key, { at, change: add(changes.get(key)?.change ?? [], change) });
  };
  for (const { from, to, polynomial } of pieces) {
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
    polynomial = add(polynomial, knots[index].change);
    return { from: knots[index].at, to: at, polynomial };
  });
}

/** The CDF, from the pieces of a density that follow one another. */
export function accumulate(density: readonly Piece[]): Piece[] {
  let below = ZERO;
  return density.map(({ from, to, polynomial: slope }) => {
    checkpoint();
    const primitive = antiderivative(slope);
    const polynomial = add(primitive, [below.sub(valueAt(primitive, from))]);
    below = valueAt(polynomial, to);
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

export function least(first: Fraction, second: Fraction): Fraction {
  return first.lte(second) ? first : second;
}
