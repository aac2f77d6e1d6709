import { binomial } from '../../math/distributions/binomial';
import { declare, required } from '../core/declaration';
import { counted } from '../core/plurals';
import { chance, outputFormat, precision } from '../core/types';
import { exactCount, insistTogether } from './arguments';
import { countFields, countResult, targetParameters } from './count-result';
import { given } from './reports';

export const binom = declare({
  name: 'binom',
  summary: 'The chances of exactly, at most and at least k successes in n trials.',
  parameters: {
    trials: required(exactCount(0), 'The number of independent trials.', { flags: ['-n'], aliases: ['n'] }),
    successes: required(exactCount(0), 'The number of successes.', { flags: ['-k'], aliases: ['k'] }),
    prob: required(chance, 'The chance of success in each trial.', { flags: ['-p'], aliases: ['p'] }),
    ...targetParameters,
    format: outputFormat('text'),
    precision: precision(6),
  },
  command: {},
  fields: countFields,
  examples: [
    {
      source: 'binom -n 4 -k 1 -p 0.5',
      shows: '0.25 for exactly 1 · 0.3125 at most · 0.9375 at least',
    },
    { source: 'binom(n=10, k=3, p=0.4).cdf', shows: '0.3822806016' },
  ],
  run(values, context) {
    const { trials, successes, prob, target, min_prob: threshold } = values;
    insistTogether(values, [['min_prob', 'target']], context);
    for (const parameter of ['successes', 'target'] as const) {
      if ((values[parameter] ?? 0) <= trials) continue;
      const message = `${values[parameter]} successes cannot happen in ${counted(trials, 'trial')}.`;
      context.warn('impossible-event', message, { parameter });
    }
    const description = `X counts the successes in ${counted(trials, 'independent trial')}, each with a chance of ${given(prob)}.`;
    return countResult({ law: binomial(trials, prob), description, k: successes, target, threshold });
  },
});
