import { BETA } from '../../math/distributions/beta';
import { CAUCHY } from '../../math/distributions/cauchy';
import { CHI_SQUARED } from '../../math/distributions/chi-squared';
import type { Family } from '../../math/distributions/distribution';
import { EXPONENTIAL } from '../../math/distributions/exponential';
import { CHANCE, POSITIVE } from '../../math/distributions/family';
import { FISHER_F } from '../../math/distributions/fisher-f';
import { GAMMA } from '../../math/distributions/gamma';
import { GUMBEL } from '../../math/distributions/gumbel';
import { LAPLACE } from '../../math/distributions/laplace';
import { LOG_NORMAL } from '../../math/distributions/log-normal';
import { LOGISTIC } from '../../math/distributions/logistic';
import { NORMAL } from '../../math/distributions/normal';
import { PARETO } from '../../math/distributions/pareto';
import { PERT } from '../../math/distributions/pert';
import { STUDENT_T } from '../../math/distributions/student-t';
import { TRIANGULAR } from '../../math/distributions/triangular';
import { UNIFORM } from '../../math/distributions/uniform';
import { WEIBULL } from '../../math/distributions/weibull';
import { type Declaration, declare } from '../core/declaration';
import { Problem } from '../core/problems';
import { numberWhere, strictChance } from '../core/types';
import { betaByMoments, gammaByMoments, logNormalByMoments, usualOrByMoments } from './by-moments';
import { requireOrder } from './domains';
import { normalFamily } from './normal';
import { alternative, amountIn, combine, drawFrom, needed, positive, real } from './parameters';

const moments = {
  mean: alternative(positive, 'The mean of the variable itself. With sd, it replaces the other parameters.', {
    namedOnly: true,
  }),
  sd: alternative(positive, 'The standard deviation of the variable itself.', { namedOnly: true }),
};

const degreesOfFreedom = needed(positive, 'The degrees of freedom, which need not be whole.');

export const continuousFamilies = [
  normalFamily,
  declare({
    name: 'U',
    aliases: ['Uniform'],
    summary: 'The uniform distribution: any value between a and b, equally likely.',
    details: 'For whole numbers, use DiscreteUniform.',
    parameters: { a: needed(real, 'The lower end.'), b: needed(real, 'The upper end.') },
    examples: [{ source: 'P(U(0, 8) > 6)', shows: '0.25' }],
    run({ a, b }) {
      requireOrder(['a', a], '<', ['b', b]);
      return drawFrom(UNIFORM, a, b);
    },
  }),
  declare({
    name: 'Exp',
    aliases: ['Exponential'],
    summary: 'The exponential distribution: the wait for an event that happens at a steady rate.',
    parameters: {
      rate: alternative(positive, 'Events in a unit of time.', { aliases: ['lambda', 'λ'] }),
      mean: alternative(positive, 'The mean wait, which is 1/rate, in place of rate.', {
        namedOnly: true,
      }),
    },
    oneOf: [['rate', 'mean']],
    examples: [
      { source: 'P(Exp(2.5) <= 1.2)', shows: '0.9502129316' },
      { source: 'P(Exp(mean=4) > 4)', shows: '0.3678794412' },
    ],
    run: ({ rate, mean = 1 }) => drawFrom(EXPONENTIAL, rate ?? combine(1, '/', mean)),
  }),
  declare({
    name: 'LogNormal',
    summary: 'The log-normal distribution: a variable whose natural logarithm is normal.',
    parameters: {
      mu: alternative(real, 'The mean of the logarithm.', { aliases: ['μ'] }),
      sigma: alternative(positive, 'The standard deviation of the logarithm.', { aliases: ['σ'] }),
      ...moments,
    },
    examples: [
      { source: 'E(LogNormal(2.5, 0.5))', shows: '13.80457419' },
      { source: 'SD(LogNormal(mean=100, sd=30))', shows: '30' },
    ],
    run: ({ mu, sigma, mean, sd }) =>
      drawFrom(
        LOG_NORMAL,
        ...usualOrByMoments(
          LOG_NORMAL,
          'mu and sigma of the logarithm',
          [mu, sigma],
          [mean, sd],
          logNormalByMoments,
        ),
      ),
  }),
  declare({
    name: 'Gamma',
    summary: 'The gamma distribution, with mean shape × scale.',
    details: 'The second argument is the scale. For a rate, write Gamma(shape, rate=r).',
    parameters: {
      shape: alternative(positive, 'For a whole shape, the number of exponential waits that are added up.'),
      scale: alternative(positive, 'The mean of each wait.'),
      rate: alternative(positive, '1/scale, in place of scale.', { namedOnly: true }),
      ...moments,
    },
    examples: [
      { source: 'P(Gamma(2.5, 4) <= 6)', shows: '0.3000141641' },
      { source: 'E(Gamma(3, rate=2))', shows: '1.5' },
      { source: 'Var(Gamma(mean=10, sd=4))', shows: '16' },
    ],
    run({ shape, scale, rate, mean, sd }) {
      if (scale !== undefined && rate !== undefined)
        throw new Problem('conflicting-arguments', 'scale and rate exclude each other. Keep one of them.', {
          parameter: 'rate',
        });
      const stretch = rate === undefined ? scale : combine(1, '/', rate);
      return drawFrom(
        GAMMA,
        ...usualOrByMoments(
          GAMMA,
          'a shape and a scale or rate',
          [shape, stretch],
          [mean, sd],
          gammaByMoments,
        ),
      );
    },
  }),
  declare({
    name: 'Weibull',
    summary: 'The Weibull distribution: a lifetime that outlasts x with probability exp(−(x/scale)^shape).',
    parameters: {
      shape: needed(positive, 'Above 1 the failure rate rises with age, and below 1 it falls.'),
      scale: needed(positive, 'The age by which 63.2% have failed.'),
    },
    examples: [{ source: 'P(Weibull(2.5, 4) <= 1.2)', shows: '0.04809975103' }],
    run: ({ shape, scale }) => drawFrom(WEIBULL, shape, scale),
  }),
  declare({
    name: 'Beta',
    summary: 'The beta distribution: a proportion between 0 and 1, with mean a/(a + b).',
    parameters: {
      a: alternative(positive, 'The shape that pulls towards 1.', { aliases: ['alpha'] }),
      b: alternative(positive, 'The shape that pulls towards 0.', { aliases: ['beta'] }),
      mean: { ...moments.mean, type: amountIn({ ...CHANCE, excludesMin: true }, strictChance) },
      sd: moments.sd,
    },
    examples: [
      { source: 'P(Beta(2.5, 4) <= 0.4)', shows: '0.5558019216' },
      { source: 'SD(Beta(mean=0.3, sd=0.1))', shows: '0.1' },
    ],
    run: ({ a, b, mean, sd }) =>
      drawFrom(BETA, ...usualOrByMoments(BETA, 'the shapes a and b', [a, b], [mean, sd], betaByMoments)),
  }),
  declare({
    name: 'T',
    aliases: ['StudentT'],
    summary: 'Student’s t distribution.',
    details:
      'Its mean exists only for df > 1, and its variance is finite only for df > 2. T(inf) is N(0, 1).',
    parameters: {
      df: {
        ...degreesOfFreedom,
        type: amountIn(
          POSITIVE,
          numberWhere(POSITIVE.expected, (df) => df > 0),
        ),
      },
    },
    examples: [{ source: 'quantile(T(10), 0.975)', shows: '2.228138852' }],
    run: ({ df }) => (df === Infinity ? drawFrom(NORMAL, 0, 1) : drawFrom(STUDENT_T, df)),
  }),
  declare({
    name: 'ChiSq',
    aliases: ['ChiSquared'],
    summary: 'The chi-squared distribution: the sum of the squares of df standard normal variables.',
    parameters: { df: degreesOfFreedom },
    examples: [{ source: 'quantile(ChiSq(1), 0.95)', shows: '3.841458821' }],
    run: ({ df }) => drawFrom(CHI_SQUARED, df),
  }),
  declare({
    name: 'F',
    summary: 'The F distribution: the ratio of two independent estimates of one variance.',
    parameters: {
      df1: needed(positive, 'The degrees of freedom of the numerator.'),
      df2: needed(positive, 'The degrees of freedom of the denominator.'),
    },
    examples: [{ source: 'P(F(5, 20) <= 1.2)', shows: '0.6551985001' }],
    run: ({ df1, df2 }) => drawFrom(FISHER_F, df1, df2),
  }),
  byThreePoints(TRIANGULAR, {
    summary:
      'The triangular distribution: its density rises straight from low to the mode, and falls straight to high.',
    examples: [{ source: 'P(Triangular(2, 7, 10) > 6)', shows: '0.6' }],
  }),
  byThreePoints(PERT, {
    summary: 'The PERT distribution: a smooth estimate from a least, a likeliest and a greatest value.',
    details: 'It is the beta distribution from low to high whose mean is (low + 4 × mode + high)/6.',
    examples: [{ source: 'E(PERT(2, 5, 14))', shows: '6' }],
  }),
  declare({
    name: 'Pareto',
    summary: 'The Pareto distribution: a size that passes x with probability (minimum/x)^shape.',
    details: 'Its mean is finite only for a shape above 1, and its variance only for a shape above 2.',
    parameters: {
      shape: needed(positive, 'The smaller it is, the heavier the tail.', { aliases: ['alpha'] }),
      minimum: needed(positive, 'The least value.', { aliases: ['scale'] }),
    },
    examples: [{ source: 'P(Pareto(2, 7) > 50)', shows: '0.0196' }],
    run: ({ shape, minimum }) => drawFrom(PARETO, shape, minimum),
  }),
  byLocationAndScale(CAUCHY, 'The median.', 'The distance from the median to each quartile.', {
    summary: 'The Cauchy distribution: a bell whose tails are so heavy that it has no mean.',
    examples: [{ source: 'P(Cauchy(0, 5) > 5)', shows: '0.25' }],
  }),
  byLocationAndScale(LAPLACE, 'The mean.', 'The mean distance from it. The sd is scale × √2.', {
    summary: 'The Laplace distribution: an exponential tail on each side of a peak.',
    examples: [{ source: 'Var(Laplace(0, 3))', shows: '18' }],
  }),
  byLocationAndScale(LOGISTIC, 'The mean.', 'The spread. The sd is scale × π/√3.', {
    summary: 'The logistic distribution: the bell whose CDF is the logistic curve.',
    examples: [{ source: 'P(Logistic(0, 1) <= ln(3))', shows: '0.75' }],
  }),
  byLocationAndScale(GUMBEL, 'The mode.', 'The spread. The sd is scale × π/√6.', {
    summary: 'The Gumbel distribution: the greatest of many values, such as a year’s highest flood.',
    details: 'For the least of many values, write -Gumbel(-location, scale).',
    examples: [{ source: 'P(Gumbel(30, 5) <= 30)', shows: '0.3678794412' }],
  }),
];

type Help = Pick<Declaration, 'summary' | 'details' | 'examples'>;

function byThreePoints(family: Family, help: Help): Declaration {
  return declare({
    name: family.name,
    ...help,
    parameters: {
      low: needed(real, 'The least value.', { aliases: ['min'] }),
      mode: needed(real, 'The likeliest value.'),
      high: needed(real, 'The greatest value.', { aliases: ['max'] }),
    },
    run({ low, mode, high }) {
      requireOrder(['low', low], '<=', ['mode', mode]);
      requireOrder(['mode', mode], '<=', ['high', high]);
      requireOrder(['low', low], '<', ['high', high]);
      return drawFrom(family, low, mode, high);
    },
  });
}

function byLocationAndScale(
  family: Family,
  locationHelp: string,
  scaleHelp: string,
  help: Help,
): Declaration {
  return declare({
    name: family.name,
    ...help,
    parameters: {
      location: needed(real, locationHelp, { aliases: ['loc'] }),
      scale: needed(positive, scaleHelp),
    },
    run: ({ location, scale }) => drawFrom(family, location, scale),
  });
}
