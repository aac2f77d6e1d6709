// The three t tests, from data or from summary figures.
import { studentT } from '../../../math/distributions/student-t';
import {
  meanDifference,
  type MeanEstimate,
  meanInterval,
  oneMean,
  testMean,
} from '../../../math/inference/means';
import type { Context } from '../../core/context';
import type { Formatter } from '../../core/formatter';
import { Problem } from '../../core/problems';
import { given } from '../../statistics/reports';
import { measured, requireTwo, requireValues, type DataSample, type Samples } from '../data/samples';
import type { TestQuestion } from '../options';
import {
  boxCharts,
  type Described,
  summarizeSample,
  summaryTable,
  warnOfUnequalSpread,
  warnOfWildValue,
} from './groups';
import { tailsOf } from './null-chart';
import {
  hypothesesAbout,
  type TestOutcome,
  ALTERNATIVES,
  subtracted,
  symmetricTail,
  TEST_FIELDS,
} from './outcome';

export const T_FIELDS = {
  ...TEST_FIELDS,
  df: 'The degrees of freedom',
  estimate: 'The mean, or the first mean less the second',
  se: 'Its standard error',
  ci: 'Its confidence interval',
  effect_size: "Cohen's d",
};

export interface MeanQuestion extends TestQuestion {
  mu: number;
  pooled?: boolean;
  paired?: boolean;
}

export function tOfSample(sample: DataSample, question: MeanQuestion, context: Context): TestOutcome {
  requireValues(sample, 2);
  warnOfWildValue([sample], 'wilcoxon', context);
  return { ...tOfSummary(summarizeSample(sample), question), charts: () => boxCharts({ samples: [sample] }) };
}

export function tOfSamples(data: Samples, question: MeanQuestion, context: Context): TestOutcome {
  const samples = requireTwo(data, 'anova');
  for (const sample of samples)
    requireValues(sample, question.pooled && samples.some(({ values }) => values.length > 1) ? 1 : 2);
  warnOfWildValue(samples, 'mannwhitney', context);
  const outcome = tOfSummaries(
    summarizeSample(samples[0]),
    summarizeSample(samples[1]),
    question,
    context,
    measured('mean', data),
  );
  return { ...outcome, charts: () => boxCharts(data) };
}

export function tOfSummary(sample: Described, question: MeanQuestion): TestOutcome {
  const { mu, sided, paired } = question;
  const { name, count, mean, sd } = sample;
  const estimate = oneMean(sample);
  const common = tOutcome(estimate, question, [sample], paired ? 'mean difference' : 'mean');
  return {
    ...common,
    title: paired ? 'Paired t test' : 'One-sample t test',
    hypotheses: hypothesesAbout('μ', given(mu), sided),
    claim: `the mean${name === 'the data' ? '' : ` of ${name}`} ${ALTERNATIVES[sided].words} ${given(mu)}`,
    steps: (format) => [
      `SE = s / √(n) = ${format.number(sd)} / √(${count}) = ${format.number(estimate.error)}`,
      `t = (x̄ − μ₀) / SE = (${format.number(mean)} − ${subtracted(mu, format)}) / ${format.number(estimate.error)} = ${format.number(common.statistic)}`,
      `df = n − 1 = ${estimate.df}`,
    ],
    assumes: `The test assumes independent ${paired ? 'pairs, with differences' : 'values'} that are roughly normal, which matters less in a large sample.`,
  };
}

export function tOfSummaries(
  first: Described,
  second: Described,
  question: MeanQuestion,
  context: Context,
  subject = 'mean',
): TestOutcome {
  const { mu, sided, pooled = false } = question;
  const estimate = meanDifference(first, second, pooled);
  const common = tOutcome(estimate, question, [first, second], 'difference');
  if (pooled)
    warnOfUnequalSpread([first, second], `Leave out ${context.spell('pooled')} for Welch's test.`, context);
  const of = subject === 'mean' ? 'of' : 'for';
  return {
    ...common,
    title: pooled ? 'Two-sample t test, with a pooled variance' : "Welch's two-sample t test",
    hypotheses: hypothesesAbout('μ₁ − μ₂', given(mu), sided),
    claim: `the ${subject} ${of} ${first.name} ${ALTERNATIVES[sided].words} that ${of} ${second.name}${mu === 0 ? '' : ` plus ${given(mu)}`}`,
    steps(format) {
      const [error, df] = (pooled ? pooledSteps : welchSteps)(first, second, estimate, format);
      const [symbols, numbers] = mu === 0 ? ['', ''] : [' − d₀', ` − ${subtracted(mu, format)}`];
      const difference = `${format.number(first.mean)} − ${subtracted(second.mean, format)}${numbers}`;
      return [
        ...error,
        `t = (x̄₁ − x̄₂${symbols}) / SE = (${difference}) / ${format.number(estimate.error)} = ${format.number(common.statistic)}`,
        ...df,
      ];
    },
    assumes: `The test assumes two independent samples of roughly normal values${pooled ? ' with one variance' : ', which matters less in large samples'}.`,
  };
}

function pooledSteps(
  first: Described,
  second: Described,
  { spread, error, df }: MeanEstimate,
  format: Formatter,
) {
  const lines = [
    `s_p = √(((n₁ − 1) s₁^2 + (n₂ − 1) s₂^2) / (n₁ + n₂ − 2)) = ${format.number(spread)}`,
    `SE = s_p √(1 / n₁ + 1 / n₂) = ${format.number(spread)} √(1 / ${first.count} + 1 / ${second.count}) = ${format.number(error)}`,
  ];
  return [lines, [`df = n₁ + n₂ − 2 = ${df}`]];
}

function welchSteps(first: Described, second: Described, { error, df }: MeanEstimate, format: Formatter) {
  const parts = [first, second].map(({ sd, count }) => `${format.number(sd)}^2 / ${count}`).join(' + ');
  return [
    [`SE = √(s₁^2 / n₁ + s₂^2 / n₂) = √(${parts}) = ${format.number(error)}`],
    [`df = SE^4 / ((s₁^2 / n₁)^2 / (n₁ − 1) + (s₂^2 / n₂)^2 / (n₂ − 1)) = ${format.number(df)}`],
  ];
}

function tOutcome(
  estimate: MeanEstimate,
  { mu, alpha, sided, paired }: MeanQuestion,
  samples: Described[],
  label: string,
) {
  // What is left of equal values after rounding is no variation.
  if (!(estimate.error > 10 * Number.EPSILON * Math.max(...samples.map(({ mean }) => Math.abs(mean))))) {
    const what = paired ? 'The differences are' : samples.length > 1 ? 'Both samples are' : 'The data are';
    throw new Problem('invalid-data', `${what} constant, so there is no variation to judge the ${label} by.`);
  }
  const { t, pValue, cohensD } = testMean(estimate, mu, sided);
  return {
    ...{ alpha, sided, pValue, symbol: 't', statistic: t, df: estimate.df },
    tail: symmetricTail('T', t, sided),
    nullLaw: tailsOf(studentT(estimate.df), t, sided),
    estimate: { label, value: estimate.value, interval: meanInterval(estimate, alpha, sided) },
    effect: { label: "Cohen's d", value: cohensD },
    count: samples.reduce((total, { count }) => total + count, 0),
    fields: { se: estimate.error },
    data: (format: Formatter) => [summaryTable(samples, format)],
  };
}
