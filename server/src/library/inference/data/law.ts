import type { Distribution } from '../../../math/distributions/distribution';
import { natureOf } from '../../../math/variables/questions/law';
import type { Context } from '../../core/context';
import { Problem } from '../../core/problems';
import { asNumber, nounOf, type Value } from '../../core/values';
import { conditioned } from '../../variables/arguments';
import { inquiry } from '../../variables/inquiry';

/** The distribution of a null hypothesis, which a simulation would be too rough for. */
export function exactLaw(value: Value, parameter: string, context: Context): Distribution {
  const subject = asNumber(value) === undefined ? conditioned.convert(value, context, parameter) : undefined;
  if (!subject)
    throw new Problem('wrong-type', `A distribution is needed here, such as N(0, 1), not ${nounOf(value)}.`, {
      parameter,
    });
  const { variable, given } = subject;
  const law = inquiry(context, [variable, given]).law(variable, given).result;
  const { method } = law.quantile(0.5, 'lower');
  if (method === 'simulated' || natureOf(variable) === 'mixed') {
    const message =
      'This needs a distribution that is known without simulation, and is either discrete or continuous throughout.';
    throw new Problem('invalid-argument', message, { parameter });
  }
  context.noteMethod(method);
  return law.distribution;
}
