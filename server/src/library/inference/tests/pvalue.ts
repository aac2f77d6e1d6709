import type { Context } from '../../core/context';
import { type Arguments, declare, optional, required } from '../../core/declaration';
import { Problem } from '../../core/problems';
import { choice, finiteNumber, numberList, positiveNumber, strictChance } from '../../core/types';
import { exactCount } from '../../statistics/arguments';
import { countTableOfRows } from '../data/counts';
import { argumentsFor, commandOptions, NAMED, questionOf, sidedOptions } from '../options';
import { chiOfFit } from './chi-squared-outcome';
import { type TestOutcome, TEST_FIELDS, testResult } from './outcome';
import { exactOfProportion, requirePossible, zOfProportion } from './proportion-outcome';
import { tOfSummary } from './t-outcome';
import { zOfMean } from './z-outcome';

const figures = {
  n: optional(exactCount(1), 'The number of trials, or the size of the sample.', { ...NAMED, flags: ['-n'] }),
  k: optional(exactCount(0), 'The number of successes.', { ...NAMED, flags: ['-k'] }),
  p0: optional(strictChance, 'The proportion under the null hypothesis.', NAMED),
  mean: optional(finiteNumber, "The sample's mean.", NAMED),
  std: optional(positiveNumber, "The sample's standard deviation, or for a z test the population's.", {
    ...NAMED,
    aliases: ['sd', 'sigma'],
  }),
  mu0: optional(finiteNumber, 'The mean under the null hypothesis.', { ...NAMED, aliases: ['mu'] }),
  observed: optional(numberList, 'For chi2: the counts.', NAMED),
  expected: optional(numberList, 'For chi2: the expected counts, chances or ratios.', NAMED),
};

const parameters = {
  test: required(
    choice('z', 'binom-exact', 't', 'chi2'),
    'The test: z for a proportion or a mean, binom-exact, t, or chi2 for a fit.',
  ),
  ...figures,
  ...sidedOptions,
  ...commandOptions,
};

export const pvalue = declare({
  name: 'pvalue',
  summary: 'A test of one proportion, one mean or one list of counts, from summary figures.',
  parameters,
  command: { positional: ['test'] },
  fields: {
    ...TEST_FIELDS,
    df: 'For t and chi2: the degrees of freedom',
    estimate: 'The proportion or the mean',
    ci: 'Its confidence interval',
    effect_size: "Cohen's h, d or w",
  },
  examples: [
    {
      source: 'pvalue --test binom-exact --n 20 --k 15 --p0 0.5',
      shows:
        'p = 0.0414 · evidence that the proportion differs from 0.5 · proportion 0.75, 95% CI [0.509, 0.9134]',
    },
    { source: 'pvalue("z", n=100, mean=103, std=15, mu0=100).statistic', shows: '2' },
  ],
  run: (values, context) => testResult(outcomeOf(values, context), context.format),
});

function outcomeOf(values: Arguments<typeof parameters>, context: Context): TestOutcome {
  const { test } = values;
  const question = questionOf(values, context);
  const form = { title: `The ${test} test`, all: Object.keys(figures) };
  if (test === 'chi2') {
    const { observed } = argumentsFor(
      values,
      { ...form, all: [...form.all, 'sided'], needed: ['observed'], allowed: ['expected'] },
      context,
    );
    return chiOfFit(
      countTableOfRows([observed.values], 'observed', context),
      values.expected?.values,
      0,
      question.alpha,
      context,
    );
  }
  if (test === 't' || (test === 'z' && values.mean !== undefined)) {
    const { n, mean, std, mu0 } = argumentsFor(
      values,
      { ...form, needed: ['n', 'mean', 'std', 'mu0'] },
      context,
    );
    const sample = { name: 'the data', label: 'the data', count: n, mean, sd: std };
    if (test === 'z') return zOfMean(sample, { ...question, mu: mu0 });
    if (n < 2) throw new Problem('invalid-argument', 'A t test needs at least 2 values.', { parameter: 'n' });
    return tOfSummary(sample, { ...question, mu: mu0 });
  }
  const { n, k, p0 } = argumentsFor(values, { ...form, needed: ['n', 'k', 'p0'] }, context);
  const share = { name: 'proportion', successes: k, trials: n };
  requirePossible(share, 'k');
  return test === 'z' ? zOfProportion(share, p0, question, context) : exactOfProportion(share, p0, question);
}
