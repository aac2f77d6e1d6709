// A law's functions at a point that is itself random, as in cdf(N(0, 1), Z).
import type { Distribution } from '../../math/distributions/distribution';
import { quantileAt, tailAt } from '../../math/variables/laws/transforms';
import { binary, constant, described, type Variable } from '../../math/variables/model/expression';
import { lastingLaw } from '../../math/variables/questions/law';
import { traitsOfVariable } from '../../math/variables/terms/normal-form';
import type { Context } from '../core/context';
import { Problem } from '../core/problems';
import { type Value, variable } from '../core/values';
import type { Conditioned } from './arguments';
import { newVariable } from './conditioned';

export type LawFunction = 'pdf' | 'cdf' | 'sf' | 'quantile' | 'isf';

export function atRandomPoint(
  name: LawFunction,
  subject: Conditioned,
  point: Variable,
  context: Context,
): Value {
  const { law, factor, shift } = requireLastingLaw(subject, context, 'X');
  const call = { label: name, operands: [subject.variable, point] };
  const tail = (name === 'cdf' || name === 'quantile') === factor > 0 ? 'lower' : 'upper';
  if (name === 'quantile' || name === 'isf') {
    const { min, max } = traitsOfVariable(point).support;
    if (min < 0 || max > 1) {
      const message =
        'A random p must lie between 0 and 1, and this one can leave that range. Keep it there with truncate(…, 0, 1).';
      throw new Problem('invalid-argument', message, { parameter: 'p' });
    }
    return variable(described(rescaled(quantileAt(law, tail, point), factor, shift), { call }));
  }
  const standard = rescaled(point, 1 / factor, -shift / factor);
  if (name !== 'pdf') return variable(described(tailAt(law, tail, standard), { call }));
  const apply = ([x]: number[]) => law.density(x) / Math.abs(factor);
  return variable(described({ kind: 'call', label: name, apply, operands: [standard] }, { call }));
}

/** The variable is `factor` times one with the law, plus `shift`. */
export function requireLastingLaw(
  subject: Conditioned,
  context: Context,
  parameter: string,
): { law: Distribution; factor: number; shift: number } {
  const found = lastingLaw(newVariable(subject, context));
  if (found) return found;
  const message =
    'This needs a distribution such as Gamma(2, 1), or one with a table of outcomes, and not a variable whose law has to be integrated or simulated. For such a variable, use Empirical(draw(X, 10000)).';
  throw new Problem('invalid-argument', message, { parameter });
}

export function rescaled(subject: Variable, factor: number, shift: number): Variable {
  return factor === 1 && shift === 0
    ? subject
    : binary('+', binary('*', constant(factor), subject), constant(shift));
}
