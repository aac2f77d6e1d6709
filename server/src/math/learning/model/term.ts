// The factors of a likelihood.
import { logDensityAt, logLikelihood } from '../formulas/densities';
import type { NumericFormula, Law } from '../formulas/formula';

/** The form of a term is kept, since the exact methods go by it. */
export type LikelihoodTerm =
  | { kind: 'data'; law: Law; values: Float64Array }
  /** One draw, whose value depends on unknowns. */
  | { kind: 'density'; law: Law; at: NumericFormula }
  /** Any other logarithm of a factor, with the data that it stands for. */
  | { kind: 'formula'; formula: NumericFormula; values?: Float64Array };

export function termAt(law: Law, at: NumericFormula): LikelihoodTerm {
  return at.kind === 'constant'
    ? { kind: 'data', law, values: Float64Array.of(at.value) }
    : { kind: 'density', law, at };
}

/** What its value depends on. */
export function formulasOf(term: LikelihoodTerm): readonly NumericFormula[] {
  if (term.kind === 'formula') return [term.formula];
  return term.kind === 'data' ? term.law.parameters : [...term.law.parameters, term.at];
}

const logarithms = new WeakMap<LikelihoodTerm, NumericFormula>();

export function logFactorOf(term: LikelihoodTerm): NumericFormula {
  if (term.kind === 'formula') return term.formula;
  let formula = logarithms.get(term);
  formula ??= term.kind === 'data' ? logLikelihood(term.law, term.values) : logDensityAt(term.law, term.at);
  logarithms.set(term, formula);
  return formula;
}

/** Values around the data, near which a location, a bound or a spread is likely to lie. */
export function hintsFrom(terms: readonly LikelihoodTerm[]): number[] {
  let [least, most, total, count] = [Infinity, -Infinity, 0, 0];
  for (const term of terms) {
    for (const x of term.kind === 'data' ? term.values : (term.kind === 'formula' && term.values) || []) {
      least = Math.min(least, x);
      most = Math.max(most, x);
      total += x;
      count++;
    }
  }
  if (count === 0) return [];
  const span = most - least || Math.abs(most) || 1;
  return [
    least - span / 20,
    least + span / 4,
    (least + most) / 2,
    total / count,
    most - span / 4,
    most + span / 20,
    span / 4,
  ];
}

/** Such as "5 values". */
export function rowCountOf(terms: readonly LikelihoodTerm[]): string {
  const count = terms.reduce(
    (total, term) => total + (term.kind === 'density' ? 1 : (term.values?.length ?? 0)),
    0,
  );
  return count === 0 ? 'what is observed' : count === 1 ? '1 value' : `${count} values`;
}
