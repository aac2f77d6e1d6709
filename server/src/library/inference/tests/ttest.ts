import type { Context } from '../../core/context';
import { type Arguments, type CallShape, declare, optional, withDefault } from '../../core/declaration';
import { Problem } from '../../core/problems';
import { choice, finiteNumber, positiveNumber, toggle, truth } from '../../core/types';
import { exactCount } from '../../statistics/arguments';
import { argumentSeries } from '../data/rows';
import {
  byOption,
  differencesOf,
  firstSample,
  numbersArgument,
  readDifferences,
  readSamples,
  secondSample,
  separateSamples,
} from '../data/samples';
import { argumentsFor, commandOptions, NAMED, questionOf, sidedOptions } from '../options';
import { type TestOutcome, testResult } from './outcome';
import { T_FIELDS, tOfSample, tOfSamples, tOfSummaries, tOfSummary } from './t-outcome';

const pooledOption = withDefault(
  truth,
  false,
  "Assume one variance for both groups, in place of Welch's test.",
  {
    ...NAMED,
    aliases: ['equal_var'],
  },
);

/** A call that starts with data, and not with the name of a command's form. */
export function startsWithData(call: CallShape): boolean {
  return call.named.has('x') || (call.values.length > 0 && typeof call.values[0] !== 'string');
}

export const ttestOfData = declare({
  name: 'ttest',
  when: startsWithData,
  summary: 'The t test of one mean, of paired differences, or of the difference between two means.',
  details:
    "Two samples get Welch's test, unless pooled. A difference is the first less the second, and groups go in sorted order.",
  parameters: {
    x: firstSample,
    y: secondSample,
    by: byOption,
    mu: withDefault(finiteNumber, 0, 'The mean, or the difference, under the null hypothesis.', {
      ...NAMED,
      aliases: ['mu0'],
    }),
    paired: toggle('The two lists belong together item by item.'),
    pooled: pooledOption,
    ...sidedOptions,
  },
  columnsOf: 'x',
  fields: T_FIELDS,
  examples: [
    { source: 'ttest([5.1, 4.9, 5.6, 5.8, 6], mu=5).p_value', shows: '0.08256829675' },
    { source: 'ttest(seconds ~ page, read("data/visits.csv")).statistic', shows: '3.684882384' },
  ],
  run({ x, y, by, mu, paired, pooled, ...options }, context) {
    const question = { ...questionOf(options, context), mu, paired, pooled };
    const sources = { x, others: y === undefined ? [] : [y], by };
    const data = paired ? { samples: [readDifferences(sources, context)] } : readSamples(sources, context);
    if (data.samples.length > 1) return testResult(tOfSamples(data, question, context), context.format);
    if (pooled)
      throw new Problem('conflicting-arguments', 'Only two independent samples have variances to pool.', {
        parameter: 'pooled',
      });
    if (!paired && context.sourceOf('mu') === undefined)
      context.inform(
        'missing-argument',
        'This tests whether the mean is 0. To test another value, add mu= and that value.',
      );
    return testResult(tOfSample(data.samples[0], question, context), context.format);
  },
});

const data = {
  values: optional(numbersArgument, 'For one sample: its values.', NAMED),
  mean: optional(finiteNumber, 'For one sample: its mean, in place of the values.', NAMED),
  std: optional(positiveNumber, 'Its standard deviation.', { ...NAMED, aliases: ['sd'] }),
  n: optional(exactCount(2), 'Its size.', { ...NAMED, flags: ['-n'] }),
  values1: optional(numbersArgument, 'For two samples: the first.', NAMED),
  values2: optional(numbersArgument, 'The second.', NAMED),
  mean1: optional(finiteNumber, "The first sample's mean, in place of its values.", NAMED),
  std1: optional(positiveNumber, 'Its standard deviation.', { ...NAMED, aliases: ['sd1'] }),
  n1: optional(exactCount(2), 'Its size.', NAMED),
  mean2: optional(finiteNumber, "The second sample's mean.", NAMED),
  std2: optional(positiveNumber, 'Its standard deviation.', { ...NAMED, aliases: ['sd2'] }),
  n2: optional(exactCount(2), 'Its size.', NAMED),
  pooled: pooledOption,
};

const parameters = {
  design: optional(
    choice('one-sample', 'two-sample', 'paired'),
    'The kind of test. Without it, the other arguments decide.',
  ),
  ...data,
  mu0: withDefault(finiteNumber, 0, 'The mean, or the difference, under the null hypothesis.', {
    ...NAMED,
    aliases: ['mu'],
  }),
  ...sidedOptions,
  ...commandOptions,
};

export const ttest = declare({
  name: 'ttest',
  summary: 'The t test of one mean or two, from lists or from means, standard deviations and sizes.',
  details:
    'As a function it also takes the data directly: ttest(xs, mu=5), ttest(xs, ys) or ttest(y ~ group, t).',
  parameters,
  command: { positional: ['design'] },
  fields: T_FIELDS,
  examples: [
    {
      source: 'ttest one-sample --mean 104 --std 12 --n 25 --mu0 100',
      shows:
        'p = 0.1086 · no clear evidence that the mean differs from 100 · mean 104, 95% CI [99.0466, 108.9534]',
    },
    { source: 'ttest(mean1=20, std1=4, n1=12, mean2=24, std2=5, n2=15).p_value', shows: '0.02946738145' },
  ],
  run: (values, context) => testResult(fromFlags(values, context), context.format),
});

function fromFlags(values: Arguments<typeof parameters>, context: Context): TestOutcome {
  const isAboutTwo = Object.keys(data).some(
    (name) => /\d$/.test(name) && context.sourceOf(name) !== undefined,
  );
  const { design = isAboutTwo ? 'two-sample' : 'one-sample', mu0: mu, pooled } = values;
  const question = { ...questionOf(values, context), mu, pooled, paired: design === 'paired' };
  const form = {
    title: `A ${design} t test`,
    all: Object.keys(data),
    allowed: design === 'two-sample' ? ['pooled'] : [],
  };
  const summary = (name: string, mean: number, sd: number, count: number) => ({
    name,
    label: name,
    mean,
    sd,
    count,
  });

  if (design === 'one-sample') {
    if (values.mean !== undefined) {
      const { mean, std, n } = argumentsFor(values, { ...form, needed: ['mean', 'std', 'n'] }, context);
      return tOfSummary(summary('the data', mean, std, n), question);
    }
    const list = argumentsFor(values, { ...form, needed: ['values'] }, context).values;
    return tOfSample(
      separateSamples([argumentSeries(list, 'values', 'the data', context)], context).samples[0],
      question,
      context,
    );
  }
  if (design === 'two-sample' && (values.mean1 ?? values.mean2) !== undefined) {
    const { mean1, std1, n1, mean2, std2, n2 } = argumentsFor(
      values,
      { ...form, needed: ['mean1', 'std1', 'n1', 'mean2', 'std2', 'n2'] },
      context,
    );
    return tOfSummaries(
      summary('sample 1', mean1, std1, n1),
      summary('sample 2', mean2, std2, n2),
      question,
      context,
    );
  }
  const { values1, values2 } = argumentsFor(values, { ...form, needed: ['values1', 'values2'] }, context);
  const [first, second] = [values1, values2].map((list, place) =>
    argumentSeries(list, `values${place + 1}`, `sample ${place + 1}`, context),
  );
  return design === 'paired'
    ? tOfSample(differencesOf(first, second, context), question, context)
    : tOfSamples(separateSamples([first, second], context), question, context);
}
