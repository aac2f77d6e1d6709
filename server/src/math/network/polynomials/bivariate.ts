// Polynomials in p and q with rational coefficients.
import type { Fraction } from '../../rational';
import * as polynomials from './polynomial';
import { EXACT_ONE, type Polynomial, EXACT_ZERO } from './polynomial';

/** For each power of p, a polynomial in q. The last of them is not zero. */
export type Bivariate = readonly Polynomial[];

export function addBivariates(first: Bivariate, second: Bivariate): Bivariate {
  const length = Math.max(first.length, second.length);
  const rows = Array.from({ length }, (_, power) =>
    polynomials.addPolynomials(first[power] ?? [], second[power] ?? []),
  );
  while (rows.at(-1)?.length === 0) rows.pop();
  return rows;
}

export function scaleBivariate(polynomial: Bivariate, factor: Fraction): Bivariate {
  return factor.n === 0n ? [] : polynomial.map((row) => polynomials.scalePolynomial(row, factor));
}

export function multiplyBivariates(first: Bivariate, second: Bivariate): Bivariate {
  return first.reduceRight<Bivariate>(
    (product, row) =>
      addBivariates(
        [[], ...product],
        second.map((other) => polynomials.multiplyPolynomials(row, other)),
      ),
    [],
  );
}

/** The highest sum of the two powers. */
export function totalDegree(polynomial: Bivariate): number {
  return Math.max(0, ...polynomial.map((row, power) => power + row.length - 1));
}

/** With p and q swapped. */
export function exchangePQ(polynomial: Bivariate): Bivariate {
  const length = Math.max(0, ...polynomial.map((row) => row.length));
  return Array.from({ length }, (_, power) =>
    polynomials.trimmed(polynomial.map((row) => row[power] ?? EXACT_ZERO)),
  );
}

/** With 1 − p in place of p. */
export function mirrorP(polynomial: Bivariate): Bivariate {
  return exchangePQ(mirrorQ(exchangePQ(polynomial)));
}

export function mirrorQ(polynomial: Bivariate): Bivariate {
  return polynomial.map((row) => polynomials.composeLinear(row, EXACT_ONE, EXACT_ONE.neg()));
}

/** The integral over q from 0 to 1, as a polynomial in p. */
export function marginal(polynomial: Bivariate): Polynomial {
  return polynomials.trimmed(polynomial.map((row) => polynomials.integral(row)));
}

/**
 * The density of q given p, for a joint density. Where p itself has density 0, as at the ends of a beta
 * density, it is the limit from nearby, by l'Hôpital's rule.
 */
export function conditionOn(joint: Bivariate, p: Fraction): Polynomial {
  for (let columns = exchangePQ(joint); ; columns = columns.map(polynomials.polynomialDerivative)) {
    const section = polynomials.trimmed(columns.map((column) => polynomials.exactValueAt(column, p)));
    const total = polynomials.integral(section);
    if (total.n !== 0n) return polynomials.scalePolynomial(section, total.inverse());
  }
}

/**
 * Numbers in proportion to the density of p under each of several joint densities. Where that is 0 for all
 * the weighted ones, the proportions are the limits from nearby, as in `conditionOn`.
 */
export function marginalsAt(
  joints: readonly Bivariate[],
  isWeighted: readonly boolean[],
  p: Fraction,
): Fraction[] {
  let marginals = joints.map((joint, index) => (isWeighted[index] ? marginal(joint) : []));
  for (; ; marginals = marginals.map(polynomials.polynomialDerivative)) {
    const values = marginals.map((each) => polynomials.exactValueAt(each, p).abs());
    if (values.some(({ n }) => n !== 0n)) return values;
  }
}

/** Equal for equal polynomials. */
export function polynomialKey(polynomial: Bivariate): string {
  return polynomial.map((row) => row.map((term) => term.toFraction()).join()).join(';');
}
