// Polynomials in one variable with rational coefficients.
import { choose as chooseWhole } from '../../integers/combinatorics';
import { Fraction } from '../../rational';

/** The constant term first, and no zeros at the end. The zero polynomial is empty. */
export type Polynomial = readonly Fraction[];

export const EXACT_ZERO = new Fraction(0);
export const EXACT_ONE = new Fraction(1);

export function addPolynomials(first: Polynomial, second: Polynomial): Polynomial {
  const [longer, shorter] = first.length < second.length ? [second, first] : [first, second];
  return trimmed(longer.map((term, power) => (power < shorter.length ? term.add(shorter[power]) : term)));
}

export function scalePolynomial(polynomial: Polynomial, factor: Fraction): Polynomial {
  return factor.n === 0n ? [] : polynomial.map((term) => term.mul(factor));
}

export function negate(polynomial: Polynomial): Polynomial {
  return polynomial.map((term) => term.neg());
}

export function multiplyPolynomials(first: Polynomial, second: Polynomial): Polynomial {
  const product = Array.from({ length: first.length + second.length - 1 }, () => EXACT_ZERO);
  first.forEach((a, i) => {
    if (a.n !== 0n) second.forEach((b, j) => (product[i + j] = product[i + j].add(a.mul(b))));
  });
  return trimmed(product);
}

/** The quotient, or nothing where the division leaves a remainder. */
export function dividePolynomials(dividend: Polynomial, divisor: Polynomial): Polynomial | undefined {
  let quotient: Polynomial = [];
  let rest = dividend;
  while (rest.length >= divisor.length) {
    const term = monomial(
      rest[rest.length - 1].div(divisor[divisor.length - 1]),
      rest.length - divisor.length,
    );
    quotient = addPolynomials(quotient, term);
    rest = addPolynomials(rest, negate(multiplyPolynomials(term, divisor)));
  }
  return rest.length === 0 ? quotient : undefined;
}

export function monomial(coefficient: Fraction, power: number): Polynomial {
  return trimmed([...Array.from({ length: power }, () => EXACT_ZERO), coefficient]);
}

export function exactValueAt(polynomial: Polynomial, x: Fraction): Fraction {
  return polynomial.reduceRight((value, term) => value.mul(x).add(term), EXACT_ZERO);
}

/** The polynomial with `offset + slope · x` in place of x. */
export function composeLinear(polynomial: Polynomial, offset: Fraction, slope: Fraction): Polynomial {
  return polynomial.reduceRight<Polynomial>(
    (value, term) => addPolynomials(multiplyPolynomials(value, [offset, slope]), [term]),
    [],
  );
}

export function polynomialDerivative(polynomial: Polynomial): Polynomial {
  return polynomial.slice(1).map((term, power) => term.mul(power + 1));
}

/** The one that is 0 at 0. */
export function antiderivative(polynomial: Polynomial): Polynomial {
  return trimmed([EXACT_ZERO, ...polynomial.map((term, power) => term.div(power + 1))]);
}

export function integral(polynomial: Polynomial, low = EXACT_ZERO, high = EXACT_ONE): Fraction {
  const primitive = antiderivative(polynomial);
  return exactValueAt(primitive, high).sub(exactValueAt(primitive, low));
}

/** The polynomial of least degree through the points, by Newton's divided differences. */
export function interpolatingPolynomial(xs: Fraction[], ys: Fraction[]): Polynomial {
  const differences = [...ys];
  for (let order = 1; order < xs.length; order++) {
    for (let k = xs.length - 1; k >= order; k--) {
      differences[k] = differences[k].sub(differences[k - 1]).div(xs[k].sub(xs[k - order]));
    }
  }
  return differences.reduceRight<Polynomial>(
    (value, term, k) => addPolynomials(multiplyPolynomials(value, [xs[k].neg(), EXACT_ONE]), [term]),
    [],
  );
}

/** The coefficients of t^k (1 − t)^(degree − k). */
export function toBernstein(polynomial: Polynomial, degree = Math.max(0, polynomial.length - 1)): Fraction[] {
  return Array.from({ length: degree + 1 }, (_, k) =>
    polynomial
      .slice(0, k + 1)
      .reduce((total, term, i) => total.add(term.mul(binomialCount(degree - i, k - i))), EXACT_ZERO),
  );
}

export function binomialCount(n: number, k: number): bigint {
  return chooseWhole(BigInt(n), BigInt(k));
}

export function trimmed(terms: Fraction[]): Polynomial {
  while (terms.at(-1)?.n === 0n) terms.pop();
  return terms;
}
