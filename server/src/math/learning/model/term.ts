// The factors of a likelihood.
import { logDensityAt, logLikelihood } from '../formulas/densities';
import type { Formula, Law } from '../formulas/formula';

/** The form of a term is kept, since the exact methods go by it. */
export type Term =
  | { kind: 'data'; law: Law; values: Float64Array }
  /** One draw, whose value depends on unknowns. */
  | { kind: 'density'; law: Law; at: Formula }
  /** Any other logarithm of a factor. */
  | { kind: 'formula'; formula: Formula };

export function termAt(law: Law, at: Formula): Term {
  return at.kind === 'constant'
    ? { kind: 'data', law, values: Float64Array.of(at.value) }
    : { kind: 'density', law, at };
}

/** What its value depends on. */
export function formulasOf(term: Term): readonly Formula[] {
  if (term.kind === 'formula') return [term.formula];
  return term.kind === 'data' ? term.law.parameters : [...term.law.parameters, term.at];
}

const logarithms = new WeakMap<Term, Formula>();

export function logarithmOf(term: Term): Formula {
  if (term.kind === 'formula') return term.formula;
  let formula = logarithms.get(term);
  formula ??= term.kind === 'data' ? logLikelihood(term.law, term.values) : logDensityAt(term.law, term.at);
  logarithms.set(term, formula);
  return formula;
}
