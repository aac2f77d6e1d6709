import { complementOf } from '../../math/statistics/chance';
import { proportionError, wilsonInterval } from '../../math/statistics/inference';
import { declare, required, withDefault } from '../core/declaration';
import { chance, strictChance, wholeNumber } from '../core/types';
import { list } from '../core/values';

const seen = {
  p: required(chance, 'The share of the trials that succeeded.', { aliases: ['p_hat'] }),
  n: required(wholeNumber(1), 'The number of trials.', { aliases: ['trials'] }),
};

export const wilsonCi = declare({
  name: 'wilson_ci',
  summary: "Wilson's confidence interval for a proportion, which holds up near 0 and 1.",
  parameters: { ...seen, confidence: withDefault(strictChance, 0.95, 'The confidence level.') },
  examples: [{ source: 'wilson_ci(8/20, 20)', shows: '[0.2188065324, 0.6134184992]' }],
  run: ({ p, n, confidence }) => list(wilsonInterval(p, n, complementOf(confidence))),
});

export const standardError = declare({
  name: 'standard_error',
  summary: 'The standard error of a proportion, √(p(1 − p)/n).',
  parameters: seen,
  examples: [{ source: 'standard_error(0.5, 100)', shows: '0.05' }],
  run: ({ p, n }) => proportionError(p, n),
});
