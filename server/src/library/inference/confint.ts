import { studentT } from '../../math/distributions/student-t';
import { oneMean, type SampleSummary, summarize } from '../../math/inference/means';
import { countInterval, exactInterval, scoreInterval, waldInterval } from '../../math/inference/proportions';
import { around } from '../../math/inference/sides';
import { type Bounds, criticalZ } from '../../math/statistics/inference';
import type { XYChart } from '../../protocol';
import type { Context } from '../core/context';
import { type Arguments, declare, optional, required } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { anyValue, choice, finiteNumber, positiveNumber, withSynonyms } from '../core/types';
import { record, type Value } from '../core/values';
import { exactCount } from '../statistics/arguments';
import { confidenceFor, curvePoints, given, paragraph, working } from '../statistics/reports';
import { sum } from '../../math/summation';
import { argumentSeries, CompleteRows, isConstant } from './data/rows';
import { numbersArgument, requireValues } from './data/samples';
import { successesIn } from './data/successes';
import { intervalTable } from './models/coefficients';
import { fittedModelOf } from './models/fitted-model';
import { alphaOf, argumentsFor, commandOptions, levelOptions, NAMED } from './options';
import { requirePossible } from './tests/proportion-outcome';
import { startsWithData } from './tests/ttest';

interface Method {
  /** What is estimated. */
  subject: string;
  name: string;
  estimate: number;
  at(alpha: number): Bounds;
  steps(alpha: number, format: Formatter): string[];
}

const FIELDS = {
  value: 'The interval, as a list',
  ci: 'The same',
  lower: 'Its lower end',
  upper: 'Its upper end',
  estimate: 'The proportion, the mean or the count',
};

const figures = {
  n: optional(exactCount(1), 'The number of trials, or the size of the sample.', { ...NAMED, flags: ['-n'] }),
  k: optional(exactCount(0), 'For a proportion: the number of successes.', { ...NAMED, flags: ['-k'] }),
  mean: optional(finiteNumber, "For a mean: the sample's mean.", NAMED),
  std: optional(
    positiveNumber,
    "The sample's standard deviation, or with the normal method the population's.",
    { ...NAMED, aliases: ['sd', 'sigma'] },
  ),
  values: optional(numbersArgument, 'For a mean: the data, in place of those figures.', NAMED),
  count: optional(exactCount(0), 'For a Poisson mean: the number of events.', NAMED),
};

const methods = withSynonyms(choice('wilson', 'clopper-pearson', 'normal', 't', 'poisson'), {
  wald: 'normal',
  z: 'normal',
  exact: 'clopper-pearson',
});

const parameters = {
  method: optional(methods, 'Without it: wilson for a proportion, t for a mean and poisson for a count.'),
  ...figures,
  ...levelOptions,
  ...commandOptions,
};

export const confint = declare({
  name: 'confint',
  summary: 'A confidence interval for a proportion, a mean or the mean of a Poisson count.',
  parameters,
  command: { positional: ['method'] },
  fields: FIELDS,
  examples: [
    {
      source: 'confint --method wilson --n 120 --k 45',
      shows: '[0.2935, 0.4642] · 95% interval for the proportion, estimated as 0.375',
    },
    { source: 'confint(mean=104, std=12, n=25).upper', shows: '108.9533565' },
  ],
  run: (values, context) => resultOf(methodOf(values, context), alphaOf(values, context)),
});

export const confintOfData = declare({
  name: 'confint',
  when: startsWithData,
  summary:
    "A confidence interval for a list's mean, for the proportion of true in a column, or for a model's coefficients.",
  parameters: {
    x: required(anyValue, 'A list of numbers, a column with two outcomes, or the result of lm or glm.'),
    ...levelOptions,
    confidence: { ...levelOptions.confidence, namedOnly: false },
  },
  fields: FIELDS,
  examples: [{ source: 'confint([5.1, 4.9, 5.6, 5.8, 6]).lower', shows: '4.901592446' }],
  run({ x, ...options }, context) {
    const alpha = alphaOf(options, context);
    const model = fittedModelOf(x);
    if (model)
      return intervalTable(model, (context.sourceOf('alpha') ?? options.confidence) ? alpha : model.alpha);
    if (typeof x === 'number')
      throw new Problem(
        'wrong-type',
        'Name the figures, as in confint(k=45, n=120) or confint(mean=104, std=12, n=25).',
        { parameter: 'x' },
      );
    const series = argumentSeries(x, 'x', 'the list', context);
    if (series.column.isNumeric) return resultOf(ofMean(summaryOf(x, 'x', context), 't'), alpha);
    const { flags, event } = successesIn(series, new CompleteRows([series], context), '');
    return resultOf(
      { ...ofProportion(sum(flags), flags.length, 'wilson'), subject: `proportion with ${event}` },
      alpha,
    );
  },
});

function methodOf(values: Arguments<typeof parameters>, context: Context): Method {
  const isAboutMean = values.mean !== undefined || values.values !== undefined;
  const { method = values.count !== undefined ? 'poisson' : isAboutMean ? 't' : 'wilson' } = values;
  const form = { title: `The ${method} interval`, all: Object.keys(figures) };
  if (method === 'poisson')
    return ofCount(argumentsFor(values, { ...form, needed: ['count'] }, context).count);
  if (method === 't' && values.values)
    return ofMean(
      summaryOf(argumentsFor(values, { ...form, needed: ['values'] }, context).values, 'values', context),
      method,
    );
  if (method === 't' || (method === 'normal' && isAboutMean)) {
    const { n, mean, std } = argumentsFor(values, { ...form, needed: ['n', 'mean', 'std'] }, context);
    if (method === 't' && n < 2)
      throw new Problem('invalid-argument', 'A t interval needs at least 2 values.', { parameter: 'n' });
    return ofMean({ count: n, mean, sd: std }, method);
  }
  const { n, k } = argumentsFor(values, { ...form, needed: ['n', 'k'] }, context);
  requirePossible({ successes: k, trials: n }, 'k');
  if (method === 'normal' && Math.min(k, n - k) < 5)
    context.warn(
      'doubtful-result',
      'With fewer than 5 successes or failures, the normal interval is much too narrow. Use wilson.',
      { parameter: 'method' },
    );
  return ofProportion(k, n, method);
}

function summaryOf(list: Value, parameter: string, context: Context): SampleSummary {
  const series = argumentSeries(list, parameter, 'the list', context);
  const values = new CompleteRows([series], context).numbers(series);
  requireValues({ name: series.name, label: series.name, values }, 2);
  if (isConstant(values))
    throw new Problem(
      'invalid-data',
      'The data are constant, so there is no variation to judge the mean by.',
      { parameter },
    );
  return summarize(values);
}

function ofProportion(
  successes: number,
  trials: number,
  method: 'wilson' | 'clopper-pearson' | 'normal',
): Method {
  const [name, interval, formula] = (
    {
      wilson: [
        "Wilson's score interval",
        scoreInterval,
        '(p̂ + z^2 / (2 n) ± z √(p̂ (1 − p̂) / n + z^2 / (4 n^2))) / (1 + z^2 / n)',
      ],
      normal: ['the normal approximation', waldInterval, 'p̂ ± z √(p̂ (1 − p̂) / n)'],
      'clopper-pearson': ["Clopper and Pearson's exact interval", exactInterval, undefined],
    } as const
  )[method];
  return {
    subject: 'proportion',
    name,
    estimate: successes / trials,
    at: (alpha) => interval({ successes, trials }, alpha, 'two'),
    steps: (alpha, format) => [
      `p̂ = ${successes} / ${trials} = ${format.number(successes / trials)}`,
      ...(formula
        ? [`z = ${format.number(criticalZ(alpha))}`, formula]
        : exactEnds((end) => `B(${trials}, ${end})`, successes, trials, alpha)),
    ],
  };
}

function ofMean(sample: SampleSummary, method: 't' | 'normal'): Method {
  const { value, error, df } = oneMean(sample);
  const critical = (alpha: number) => (method === 't' ? studentT(df).isf(alpha / 2) : criticalZ(alpha));
  const [symbol, spread] = method === 't' ? ['t', 's'] : ['z', 'σ'];
  return {
    subject: 'mean',
    name:
      method === 't'
        ? `the t distribution with ${df} degrees of freedom`
        : 'the normal distribution, for a known standard deviation',
    estimate: value,
    at: (alpha) => around(value, critical(alpha) * error),
    steps: (alpha, format) => [
      `x̄ ± ${symbol} ${spread} / √(n) = ${format.number(value)} ± ${format.number(critical(alpha))} × ${format.number(sample.sd)} / √(${sample.count}) = ${format.number(value)} ± ${format.number(critical(alpha) * error)}`,
    ],
  };
}

function ofCount(count: number): Method {
  return {
    subject: 'mean count',
    name: "Garwood's exact interval",
    estimate: count,
    at: (alpha) => countInterval(count, alpha),
    steps: (alpha) => exactEnds((end) => `Po(${end})`, count, Infinity, alpha),
  };
}

function exactEnds(law: (end: string) => string, seen: number, most: number, alpha: number): string[] {
  return [
    seen === 0 ? 'lower = 0' : `P(${law('lower')} ≥ ${seen}) = ${given(alpha / 2)}`,
    seen === most ? 'upper = 1' : `P(${law('upper')} ≤ ${seen}) = ${given(alpha / 2)}`,
  ];
}

function resultOf(method: Method, alpha: number): Value {
  const { subject, name, estimate } = method;
  const ci = method.at(alpha);
  const confidence = confidenceFor(alpha);
  return record(
    { value: ci, ci, lower: ci[0], upper: ci[1], estimate },
    {
      text: (format) =>
        `${format.interval(...ci)} · ${confidence} interval for the ${subject}, estimated as ${format.number(estimate)}`,
      report: (format) => [
        paragraph(
          `The ${confidence} confidence interval for the ${subject} is ${format.interval(...ci)}, by ${name}. About ${confidence} of the intervals that are made in this way, from independent values, hold the true one.`,
        ),
        working(...method.steps(alpha, format)),
      ],
      charts: () => [widthChart(method, alpha)],
    },
  );
}

function widthChart(method: Method, alpha: number): XYChart {
  const levels = curvePoints(Math.min(0.5, 1 - alpha), Math.max(0.995, 1 - alpha));
  const [x, ends] = [
    levels.map((level) => 100 * level),
    levels.map((level) => method.at(Math.max(1 - level, Math.min(alpha, 0.005)))),
  ];
  return {
    kind: 'xy',
    title: 'The interval by its confidence',
    x: { label: 'Confidence, in percent' },
    y: { label: method.subject },
    series: [
      {
        label: 'Interval',
        style: 'band',
        x,
        y: ends.map(([low]) => low),
        upper: ends.map(([, high]) => high),
      },
    ],
    markers: [
      { axis: 'x', value: 100 * (1 - alpha), label: confidenceFor(alpha) },
      { axis: 'y', value: method.estimate, label: 'Estimate' },
    ],
  };
}
