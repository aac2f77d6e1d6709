// The few numbers that a lens gives of a derived variable. They are better simulated soon than computed late.
import type { Estimate } from '../../estimate';
import type { Random } from '../../random';
import { MathError } from '../../errors';
import type { Condition, Variable } from '../model/expression';
import { areIndependent } from '../terms/term';
import { quickLawOf } from './law';
import { Means } from './means';
import { prepare } from './prepare';

export interface Summary {
  /** Nothing where it does not exist, or is out of quick reach. */
  mean?: Estimate;
  /** The 5% and 95% quantiles. */
  low: Estimate;
  high: Estimate;
}

export function summaryOf(variable: Variable, given: Condition, random: () => Random): Summary {
  const law = quickLawOf(variable, given, random);
  const [low, high] = [0.05, 0.95].map((p) => law.quantile(p, 'lower'));
  try {
    const { graph, terms, given: statement } = prepare([variable], given);
    const byRule = areIndependent(terms[0], statement) ? new Means(graph, true).of(terms[0]) : undefined;
    return { mean: byRule ?? law.mean(), low, high };
  } catch (error) {
    if (error instanceof MathError) return { low, high };
    throw error;
  }
}
