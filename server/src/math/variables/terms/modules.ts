import { type Term, termsBelow } from './term';
import { lookUp } from '../model/walk';

/**
 * The terms whose leaves can be reached only through them, and which are so independent of all the rest. By the
 * dates of a depth-first walk: everything below such a term is visited only during its own first visit
 * (Dutuit and Rauzy, 1996, for fault trees).
 */
export function findModules(roots: readonly Term[]): Set<Term> {
  const visits = new Map<Term, { first: number; exit: number; last: number }>();
  let date = 0;
  const visit = (term: Term) => {
    const earlier = visits.get(term);
    if (earlier) {
      earlier.last = ++date;
      return;
    }
    const dates = { first: ++date, exit: 0, last: 0 };
    visits.set(term, dates);
    randomOperands(term).forEach(visit);
    dates.exit = dates.last = ++date;
  };
  roots.forEach(visit);

  const modules = new Set<Term>();
  const spans = new Map<Term, { first: number; last: number }>();
  for (const term of termsBelow(roots).filter(({ leaves }) => leaves.size > 0)) {
    const own = lookUp(visits, term);
    let [first, last] = [Infinity, 0];
    for (const operand of randomOperands(term)) {
      first = Math.min(first, lookUp(spans, operand).first);
      last = Math.max(last, lookUp(spans, operand).last);
    }
    if (first > own.first && last < own.exit) modules.add(term);
    spans.set(term, { first: Math.min(first, own.first), last: Math.max(last, own.last) });
  }
  return modules;
}

/**
 * A key for each module that stands only in sums. Those with the same key stand in the same sums in the same
 * proportions, as X and Y do in `X + Y > 3 and X + Y + Z > 5`, so only their own sum matters.
 */
export function proportionKeys(roots: readonly Term[], modules: ReadonlySet<Term>): Map<Term, string> {
  const uses = new Map<Term, [sum: number, coefficient: number][]>();
  const usedOtherwise = new Set(roots);
  for (const term of termsBelow(roots)) {
    term.operands.forEach((operand, index) => {
      if (term.kind !== 'linear') usedOtherwise.add(operand);
      else if (modules.has(operand))
        uses.set(operand, [...(uses.get(operand) ?? []), [term.id, term.coefficients[index]]]);
    });
  }
  const keys = new Map<Term, string>();
  for (const [term, places] of uses) {
    const key = places.map(([sum, coefficient]) => `${sum}:${(coefficient / places[0][1]).toPrecision(15)}`);
    if (!usedOtherwise.has(term)) keys.set(term, key.join());
  }
  return keys;
}

function randomOperands(term: Term): Term[] {
  return term.operands.filter(({ leaves }) => leaves.size > 0);
}
