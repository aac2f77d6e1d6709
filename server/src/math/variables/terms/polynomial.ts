// Multiplies out products and powers of sums, so that the mean of each monomial can be taken alone.
import { constantOf, type Term } from './term';

export interface Monomial {
  coefficient: number;
  powers: ReadonlyMap<Term, number>;
}

const MOST_MONOMIALS = 6000;
const HIGHEST_DEGREE = 32;

/** Nothing if it would grow too long. */
export function expand(term: Term, known = new Map<Term, Monomial[] | undefined>()): Monomial[] | undefined {
  if (!known.has(term)) known.set(term, expandOnce(term, known));
  return known.get(term);
}

function expandOnce(term: Term, known: Map<Term, Monomial[] | undefined>): Monomial[] | undefined {
  const partAt = (index: number) => expand(term.operands[index], known);
  if (term.kind === 'linear') {
    const parts = term.coefficients.map((factor, index) =>
      partAt(index)?.map(({ coefficient, powers }) => ({ coefficient: factor * coefficient, powers })),
    );
    if (!parts.every((part) => part !== undefined)) return undefined;
    return collect([{ coefficient: term.constant, powers: new Map() }, ...parts.flat()]);
  }
  if (term.kind === 'binary' && term.operator === '*') return multiply(partAt(0), partAt(1));
  const exponent = term.kind === 'binary' && term.operator === '^' ? (constantOf(term.operands[1]) ?? 0) : 0;
  if (!Number.isInteger(exponent) || exponent < 1 || exponent > HIGHEST_DEGREE) {
    return [{ coefficient: 1, powers: new Map([[term, 1]]) }];
  }
  let product = partAt(0);
  for (let power = 1; power < exponent; power++) product = multiply(product, partAt(0));
  return product;
}

function multiply(left: Monomial[] | undefined, right: Monomial[] | undefined): Monomial[] | undefined {
  if (!left || !right || left.length * right.length > 2 * MOST_MONOMIALS) return undefined;
  const products = left.flatMap((first) =>
    right.map((second) => {
      const powers = new Map(first.powers);
      for (const [term, power] of second.powers) powers.set(term, (powers.get(term) ?? 0) + power);
      return { coefficient: first.coefficient * second.coefficient, powers };
    }),
  );
  const isTooHigh = products.some(({ powers }) =>
    [...powers.values()].some((power) => power > HIGHEST_DEGREE),
  );
  return isTooHigh ? undefined : collect(products);
}

function collect(monomials: readonly Monomial[]): Monomial[] | undefined {
  const byPowers = new Map<string, Monomial>();
  for (const { coefficient, powers } of monomials) {
    const key = [...powers]
      .map(([term, power]) => `${term.id}^${power}`)
      .sort()
      .join();
    byPowers.set(key, { coefficient: coefficient + (byPowers.get(key)?.coefficient ?? 0), powers });
  }
  const collected = [...byPowers.values()].filter(({ coefficient }) => coefficient !== 0);
  return collected.length > MOST_MONOMIALS ? undefined : collected;
}
