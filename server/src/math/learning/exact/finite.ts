// The answers that a Bayesian network gives, as random variables.
import { finite } from '../../distributions/finite';
import { extent } from '../../statistics/descriptive';
import { tableLaw } from '../../variables/exact/table';
import type { Variable } from '../../variables/model/expression';
import type { JointLaw, JointTable } from '../../variables/model/joint';
import type { WorkingWriter } from '../../variables/model/resolution';
import { ancestorsOf, evaluateFormula, type NumericFormula, total, type Unknown } from '../formulas/formula';
import { Ranges } from '../formulas/range';
import { contradiction } from '../model/model';
import { logPriorOf, priorOf } from '../model/priors';
import { nameOfUnknown, namesOf, type Learnt } from '../posterior';
import { jointTableOf } from './network';

const MOST_LISTED_VALUES = 8;

/** The `asked` formulas, where the priors are weighted by these factors. Nothing if the network is too large. */
export function byElimination(
  asked: readonly NumericFormula[],
  logFactors: readonly NumericFormula[],
): Learnt | undefined {
  const table = jointTableOf(asked, logFactors);
  if (!table) return undefined;
  if (table.masses.length === 0) throw contradiction();
  return {
    variables: variablesOf(table),
    method: 'exact',
    working: (writer) => workingOf(ancestorsOf([...logFactors, ...asked]), logFactors, writer),
  };
}

function variablesOf({ columns, masses }: JointTable): Variable[] {
  const supports = columns.map(extent).map(([min, max]) => ({ min, max }));
  if (columns.length === 1)
    return [{ kind: 'source', distribution: tableLaw({ outcomes: columns[0], masses }, supports[0]) }];
  let rows: ReturnType<typeof finite> | undefined;
  const law: JointLaw = {
    title: 'Posterior',
    traits: (index) => ({
      values: columns[index].every(Number.isInteger) ? 'whole' : 'discrete',
      support: supports[index],
    }),
    table: (indexes) => ({ columns: indexes.map((index) => columns[index]), masses }),
    draw(indexes, count, random) {
      const law = (rows ??= finite(
        masses.map((_, row) => row),
        masses,
      ));
      const drawn = new Float64Array(count).map(() => law.draw(random));
      return indexes.map((index) => drawn.map((row) => columns[index][row]));
    },
  };
  const draw = { law };
  return columns.map((_, index) => ({ kind: 'component', draw, index }));
}

function workingOf(
  unknowns: readonly Unknown[],
  logFactors: readonly NumericFormula[],
  { number }: WorkingWriter,
): string[] {
  const named = unknowns.filter(({ name }) => name !== undefined);
  if (unknowns.length !== 1) {
    const over = named.length > 0 ? namesOf(named) : `${unknowns.length} draws`;
    return [`Bayesian network: summed over ${over}, one variable at a time (variable elimination)`];
  }
  const [only] = unknowns;
  const rule = `Bayes' rule: P(${nameOfUnknown(only)} = k | data) ∝ prior × likelihood, for each k`;
  const outcomes = new Ranges().outcomesOf(priorOf(only), MOST_LISTED_VALUES) ?? [];
  const rows = outcomes.map((k) => {
    const chanceOf = (logarithm: NumericFormula) =>
      Math.exp(evaluateFormula(logarithm, new Map([[only, k]])));
    return { k, prior: chanceOf(logPriorOf(only)), likelihood: chanceOf(total(logFactors)) };
  });
  const evidence = rows.reduce((sum, { prior, likelihood }) => sum + prior * likelihood, 0);
  if (!(evidence > 1e-300)) return [rule];
  return [
    rule,
    ...rows.map(
      ({ k, prior, likelihood }) =>
        `  k = ${number(k)}: ${number(prior)} × ${number(likelihood)} / ${number(evidence)} = ${number((prior * likelihood) / evidence)}`,
    ),
  ];
}
