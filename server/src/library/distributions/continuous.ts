import { beta } from '../../math/distributions/beta';
import { chiSquared } from '../../math/distributions/chi-squared';
import { exponential } from '../../math/distributions/exponential';
import { fisherF } from '../../math/distributions/fisher-f';
import { gamma } from '../../math/distributions/gamma';
import { logNormal } from '../../math/distributions/log-normal';
import { normal } from '../../math/distributions/normal';
import { studentT } from '../../math/distributions/student-t';
import { uniform } from '../../math/distributions/uniform';
import { weibull } from '../../math/distributions/weibull';
import { declare, optional, required } from '../core/declaration';
import { finiteNumber, numberWhere, positiveNumber } from '../core/types';
import { normalFamily } from './normal';
import { source } from './source';

const degreesOfFreedom = required(positiveNumber, 'The degrees of freedom, which need not be whole.');

export const continuousFamilies = [
  normalFamily,
  declare({
    name: 'U',
    aliases: ['Uniform'],
    summary: 'The uniform distribution: any value between a and b, equally likely.',
    details: 'For whole numbers, use DiscreteUniform.',
    parameters: { a: required(finiteNumber, 'The lower end.'), b: required(finiteNumber, 'The upper end.') },
    examples: [{ source: 'P(U(0, 8) > 6)', shows: '0.25' }],
    run: ({ a, b }) => source(uniform(a, b)),
  }),
  declare({
    name: 'Exp',
    aliases: ['Exponential'],
    summary: 'The exponential distribution: the wait for an event that happens at a steady rate.',
    parameters: {
      rate: optional(positiveNumber, 'Events in a unit of time.', { aliases: ['lambda', 'λ'] }),
      mean: optional(positiveNumber, 'The mean wait, which is 1/rate, in place of rate.', {
        namedOnly: true,
      }),
    },
    oneOf: [['rate', 'mean']],
    examples: [
      { source: 'P(Exp(2.5) <= 1.2)', shows: '0.9502129316' },
      { source: 'P(Exp(mean=4) > 4)', shows: '0.3678794412' },
    ],
    run: ({ rate, mean = 1 }) => source(exponential(rate ?? 1 / mean)),
  }),
  declare({
    name: 'LogNormal',
    summary: 'The log-normal distribution: a variable whose natural logarithm is normal.',
    parameters: {
      mu: required(finiteNumber, 'The mean of the logarithm.', { aliases: ['μ'] }),
      sigma: required(positiveNumber, 'The standard deviation of the logarithm.', { aliases: ['σ'] }),
    },
    examples: [{ source: 'E(LogNormal(2.5, 0.5))', shows: '13.80457419' }],
    run: ({ mu, sigma }) => source(logNormal(mu, sigma)),
  }),
  declare({
    name: 'Gamma',
    summary: 'The gamma distribution, with mean shape × scale.',
    details: 'The second argument is the scale. For a rate, write Gamma(shape, rate=r).',
    parameters: {
      shape: required(
        positiveNumber,
        'For a whole shape, the number of exponential waits that are added up.',
      ),
      scale: optional(positiveNumber, 'The mean of each wait.'),
      rate: optional(positiveNumber, '1/scale, in place of scale.', { namedOnly: true }),
    },
    oneOf: [['scale', 'rate']],
    examples: [
      { source: 'P(Gamma(2.5, 4) <= 6)', shows: '0.3000141641' },
      { source: 'E(Gamma(3, rate=2))', shows: '1.5' },
    ],
    run: ({ shape, scale, rate = 1 }) => source(gamma(shape, scale ?? 1 / rate)),
  }),
  declare({
    name: 'Weibull',
    summary: 'The Weibull distribution: a lifetime that outlasts x with probability exp(−(x/scale)^shape).',
    parameters: {
      shape: required(positiveNumber, 'Above 1 the failure rate rises with age, and below 1 it falls.'),
      scale: required(positiveNumber, 'The age by which 63.2% have failed.'),
    },
    examples: [{ source: 'P(Weibull(2.5, 4) <= 1.2)', shows: '0.04809975103' }],
    run: ({ shape, scale }) => source(weibull(shape, scale)),
  }),
  declare({
    name: 'Beta',
    summary: 'The beta distribution: a proportion between 0 and 1, with mean a/(a + b).',
    parameters: {
      a: required(positiveNumber, 'The shape that pulls towards 1.', { aliases: ['alpha'] }),
      b: required(positiveNumber, 'The shape that pulls towards 0.', { aliases: ['beta'] }),
    },
    examples: [{ source: 'P(Beta(2.5, 4) <= 0.4)', shows: '0.5558019216' }],
    run: ({ a, b }) => source(beta(a, b)),
  }),
  declare({
    name: 'T',
    summary: 'Student’s t distribution.',
    details:
      'Its mean exists only for df > 1, and its variance is finite only for df > 2. T(inf) is N(0, 1).',
    parameters: { df: { ...degreesOfFreedom, type: numberWhere(positiveNumber.expected, (df) => df > 0) } },
    examples: [{ source: 'quantile(T(10), 0.975)', shows: '2.228138852' }],
    run: ({ df }) => source(df === Infinity ? normal(0, 1) : studentT(df)),
  }),
  declare({
    name: 'ChiSq',
    summary: 'The chi-squared distribution: the sum of the squares of df standard normal variables.',
    parameters: { df: degreesOfFreedom },
    examples: [{ source: 'quantile(ChiSq(1), 0.95)', shows: '3.841458821' }],
    run: ({ df }) => source(chiSquared(df)),
  }),
  declare({
    name: 'F',
    summary: 'The F distribution: the ratio of two independent estimates of one variance.',
    parameters: {
      df1: required(positiveNumber, 'The degrees of freedom of the numerator.'),
      df2: required(positiveNumber, 'The degrees of freedom of the denominator.'),
    },
    examples: [{ source: 'P(F(5, 20) <= 1.2)', shows: '0.6551985001' }],
    run: ({ df1, df2 }) => source(fisherF(df1, df2)),
  }),
];
