import type { AggregateOperator, Variable } from '../../math/variables/model/expression';
import { traitsOfVariable } from '../../math/variables/terms/normal-form';
import { Problem } from '../core/problems';

/** A random number of copies, combined. `parameter` is the argument that gave their number. */
export function compound(
  operator: AggregateOperator,
  count: Variable,
  of: Variable,
  parameter?: string,
): Variable {
  const { values, support } = traitsOfVariable(count);
  const refuse = (message: string) => new Problem('invalid-argument', message, { parameter });
  if (values !== 'whole')
    throw refuse('The number of copies must be whole, and this one need not be. Round it, as in round(…).');
  if (support.min < 0)
    throw refuse(
      'The number of copies can be negative here. Rule that out with max(…, 0) or truncate(…, 0, inf).',
    );
  if (support.min < 1 && operator !== 'sum')
    throw refuse(
      `The number of copies can be 0 here, and none have no ${operator}. Rule that out with max(…, 1) or truncate(…, 1, inf).`,
    );
  return { kind: 'compound', operator, count, of };
}
