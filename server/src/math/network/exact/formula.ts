// A closed form: how it is written, and how it is evaluated without its network.
import { type Fraction, toFraction } from '../../rational';
import type { Piece } from './piecewise';
import {
  polynomialDerivative,
  EXACT_ONE,
  type Polynomial,
  exactValueAt,
  EXACT_ZERO,
} from '../polynomials/polynomial';

export interface DistanceFormula {
  /** A CDF or a PDF is a function of the distance x, and a moment of the position p of event 1. */
  statistic: 'cdf' | 'pdf' | 'moment';
  /** In words, such as "CDF of the distance on g0". */
  title: string;
  /** One after another, without gaps. */
  pieces: readonly Piece[];
  /** Of every piece. */
  denominator: Polynomial;
}

export function formulaVariable({ statistic }: DistanceFormula): string {
  return statistic === 'moment' ? 'p' : 'x';
}

/** A moment's position must be from 0 to 1. */
export function formulaAt({ statistic, pieces, denominator }: DistanceFormula, point: number): Fraction {
  const x = toFraction(point);
  const last = pieces[pieces.length - 1];
  if (x.lt(pieces[0].from)) return EXACT_ZERO;
  if (statistic !== 'moment' && x.gte(last.to)) return statistic === 'cdf' ? EXACT_ONE : EXACT_ZERO;
  let [top, bottom] = [(pieces.find(({ to }) => x.lt(to)) ?? last).polynomial, denominator];
  // Where the position has density 0, the moment is the limit from nearby.
  while (exactValueAt(bottom, x).n === 0n)
    [top, bottom] = [polynomialDerivative(top), polynomialDerivative(bottom)];
  return exactValueAt(top, x).div(exactValueAt(bottom, x));
}

export function densityPieces({ statistic, pieces }: DistanceFormula): readonly Piece[] {
  return statistic === 'cdf'
    ? pieces.map((piece) => ({ ...piece, polynomial: polynomialDerivative(piece.polynomial) }))
    : pieces;
}

/** A piece as a worksheet would write it, such as `2/9*x - 1/81*x^2`. */
export function pieceText(formula: DistanceFormula, { polynomial }: Piece): string {
  const write = (terms: Polynomial) => polynomialText(terms, formulaVariable(formula), PLAIN);
  return formula.denominator.length > 1
    ? `(${write(polynomial)}) / (${write(formula.denominator)})`
    : write(polynomial);
}

/** A display that needs the amsmath package. */
export function formulaLatex(formula: DistanceFormula): string {
  const { statistic, pieces, denominator } = formula;
  const variable = formulaVariable(formula);
  const write = (terms: Polynomial) => polynomialText(terms, variable, LATEX);
  const last = pieces[pieces.length - 1];
  const cases = pieces.map((piece) => {
    const value =
      denominator.length > 1
        ? `\\dfrac{${write(piece.polynomial)}}{${write(denominator)}}`
        : write(piece.polynomial);
    const upTo = statistic === 'moment' && piece === last ? '\\le' : '<';
    return `${value} & ${LATEX.number(piece.from)} \\le ${variable} ${upTo} ${LATEX.number(piece.to)}`;
  });
  if (statistic !== 'moment') {
    cases.unshift(`0 & x < ${LATEX.number(pieces[0].from)}`);
    cases.push(`${statistic === 'cdf' ? 1 : 0} & x \\ge ${LATEX.number(last.to)}`);
  }
  const name = { cdf: 'F', pdf: 'f', moment: 'm' }[statistic];
  // The title holds names from a file. TeX reads ^^M as a line break, which would end the comment.
  const comment = formula.title.replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ').replace(/\^{2,}/g, '^');
  return `% ${comment}\n\\[\n${name}(${variable}) = \\begin{cases}\n  ${cases.join(' \\\\\n  ')}\n\\end{cases}\n\\]\n`;
}

interface Notation {
  number(size: Fraction): string;
  power(exponent: number): string;
  times: string;
}

const PLAIN: Notation = {
  number: (size) => size.toFraction(),
  power: (exponent) => `^${exponent}`,
  times: '*',
};

const LATEX: Notation = {
  number: ({ n, d }) => (d === 1n ? `${n}` : `\\frac{${n}}{${d}}`),
  power: (exponent) => `^{${exponent}}`,
  times: ' ',
};

function polynomialText(polynomial: Polynomial, variable: string, notation: Notation): string {
  const terms = polynomial.flatMap((coefficient, exponent) => {
    if (coefficient.n === 0n) return [];
    const size = coefficient.abs();
    const factors = exponent > 0 && size.equals(1) ? [] : [notation.number(size)];
    if (exponent > 0) factors.push(variable + (exponent > 1 ? notation.power(exponent) : ''));
    return [`${coefficient.s < 0n ? '-' : '+'} ${factors.join(notation.times)}`];
  });
  return terms.join(' ').replace(/^\+ /, '').replace(/^- /, '-') || '0';
}
