// Tests on ranks, which need no normal distribution.
import { chiSquared } from '../../../math/distributions/chi-squared';
import { kruskalWallis, mannWhitney, type RankTest, signedRank } from '../../../math/inference/rank-tests';
import { quantileOfSorted, sorted } from '../../../math/statistics/descriptive';
import type { Block } from '../../../protocol';
import { declare, withDefault } from '../../core/declaration';
import type { Formatter } from '../../core/formatter';
import { asModelFormula } from '../../core/model-formula';
import { Problem } from '../../core/problems';
import { finiteNumber, truth } from '../../core/types';
import { tableBlock } from '../../core/view';
import { given } from '../../statistics/reports';
import {
  byOption,
  firstSample,
  moreSamples,
  readDifferences,
  readSamples,
  requireSeveral,
  requireTwo,
  type DataSample,
  secondSample,
} from '../data/samples';
import { alphaOf, levelOptions, NAMED, type TestQuestion, questionOf, sidedOptions } from '../options';
import { boxCharts } from './groups';
import { tailsOf, upperTail } from './null-chart';
import { hypothesesAbout, type TestOutcome, ALTERNATIVES, TEST_FIELDS, testResult } from './outcome';

const EXACTNESS =
  'It is exact for fewer than 50 values without ties, and otherwise takes the normal approximation with a continuity correction.';
const DIRECTIONS = { two: 'higher or lower', less: 'lower', greater: 'higher' };

const RANK_FIELDS = {
  ...TEST_FIELDS,
  ci: 'The confidence interval of the estimate, where there are enough values for one',
  effect_size: 'The rank-biserial correlation',
  exact: 'Whether the p-value is exact',
};

export const mannwhitney = declare({
  name: 'mannwhitney',
  summary: 'The Mann–Whitney test of whether one of two independent samples tends to be higher.',
  details: `It is also called the Wilcoxon rank-sum test. ${EXACTNESS}`,
  parameters: {
    x: firstSample,
    y: secondSample,
    by: byOption,
    mu: withDefault(finiteNumber, 0, 'The shift under the null hypothesis.', NAMED),
    ...sidedOptions,
  },
  columnsOf: 'x',
  fields: {
    ...RANK_FIELDS,
    statistic: "U of the first sample, which is R's W",
    estimate: 'The median of all differences, the first less the second',
  },
  examples: [{ source: 'mannwhitney([1, 4, 2, 7], [9, 8, 5, 12, 10]).statistic', shows: '1' }],
  run({ x, y, by, mu, ...options }, context) {
    const question = questionOf(options, context);
    const data = readSamples({ x, others: y === undefined ? [] : [y], by }, context);
    const [first, second] = requireTwo(data, 'kruskal');
    const [m, n] = [first.values.length, second.values.length];
    const test = mannWhitney(first.values, second.values, { ...question, hypothesis: mu });
    const rankSum = test.statistic + (m * (m + 1)) / 2;
    const line = `U = R₁ − n₁ (n₁ + 1) / 2 = ${rankSum} − ${(m * (m + 1)) / 2} = ${test.statistic}`;
    const [subject, other] = data.measure
      ? [`${data.measure} for ${first.name}`, `for ${second.name}`]
      : [first.name, second.name];
    const outcome: TestOutcome = {
      ...rankOutcome(
        test,
        'U',
        [`R₁ = the sum of the first sample's ranks = ${rankSum}`, line],
        'shift',
        question,
      ),
      title: 'Mann–Whitney test',
      hypotheses: hypothesesAbout('shift', given(mu), question.sided),
      claim: `${subject} tends to be ${DIRECTIONS[question.sided]} than ${other}${mu === 0 ? '' : ` plus ${given(mu)}`}`,
      count: m + n,
      data: (format) => [medianTable(data.samples, format)],
      charts: () => boxCharts(data),
      assumes:
        'The test assumes two independent samples. The shift assumes that their distributions have one shape.',
    };
    return testResult(outcome, context.format);
  },
});

export const wilcoxon = declare({
  name: 'wilcoxon',
  summary: "Wilcoxon's signed-rank test of one sample, or of the differences within pairs.",
  details: `Differences of 0 are left out. ${EXACTNESS} For two independent samples, use mannwhitney.`,
  parameters: {
    x: { ...firstSample, help: 'A list of numbers.' },
    y: { ...secondSample, help: 'A second list, which is paired with the first.' },
    mu: withDefault(finiteNumber, 0, 'The centre under the null hypothesis.', NAMED),
    paired: withDefault(truth, true, 'Two lists are always paired.', NAMED),
    ...sidedOptions,
  },
  fields: {
    ...RANK_FIELDS,
    statistic: "The sum of the positive ranks, which is R's V",
    estimate: 'The median of the means of all pairs of values',
  },
  examples: [
    { source: 'wilcoxon([12, 15, 9, 20, 17, 14], [10, 11, 10, 13, 12, 11]).p_value', shows: '0.0625' },
  ],
  run({ x, y, mu, paired, ...options }, context) {
    if (asModelFormula(x) || (!paired && y !== undefined))
      throw new Problem(
        'invalid-argument',
        'wilcoxon is for one sample or for pairs. For two independent groups, use mannwhitney.',
      );
    const question = questionOf(options, context);
    const samples =
      y === undefined
        ? readSamples({ x, others: [] }, context).samples
        : [readDifferences({ x, others: [y] }, context)];
    if (samples.length > 1)
      throw new Problem('wrong-type', 'Give the two lists as two arguments.', { parameter: 'x' });
    const [{ name, values }] = samples;
    const test = signedRank(values, { ...question, hypothesis: mu });
    const lines = [
      `n = the number of differences that are not 0 = ${test.count}`,
      `V = the sum of the ranks of the positive ones = ${test.statistic}`,
    ];
    const outcome: TestOutcome = {
      ...rankOutcome(test, 'V', lines, 'centre', question),
      title: 'Wilcoxon signed-rank test',
      hypotheses: hypothesesAbout('centre', given(mu), question.sided),
      claim: `the centre of ${name} ${ALTERNATIVES[question.sided].words} ${given(mu)}`,
      count: values.length,
      data: (format) => [medianTable(samples, format)],
      charts: () => boxCharts({ samples }),
      assumes: `The test assumes independent ${y === undefined ? 'values' : 'pairs, with differences'} from a symmetric distribution.`,
    };
    return testResult(outcome, context.format);
  },
});

export const kruskal = declare({
  name: 'kruskal',
  summary: 'The Kruskal–Wallis test of whether some of several groups tend to be higher than others.',
  details: 'It takes the chi-squared approximation, corrected for ties.',
  parameters: { x: firstSample, others: moreSamples, by: byOption, ...levelOptions },
  columnsOf: 'x',
  fields: {
    ...TEST_FIELDS,
    df: 'The degrees of freedom',
    effect_size: 'ε², the share of the variance of the ranks that lies between the groups',
  },
  examples: [{ source: 'kruskal([1, 2, 3], [4, 5, 6], [7, 8, 9]).statistic', shows: '7.2' }],
  run({ x, others, by, ...options }, context) {
    const data = readSamples({ x, others, by }, context);
    requireSeveral(data);
    const { statistic, df, pValue, meanRanks, correction, count } = kruskalWallis(
      data.samples.map(({ values }) => values),
    );
    const outcome: TestOutcome = {
      ...{ alpha: alphaOf(options, context), sided: 'two', symbol: 'H', statistic, df, pValue, count },
      title: 'Kruskal–Wallis test',
      hypotheses: ['All the groups have one distribution', 'Some tend to be higher than others'],
      claim: data.measure
        ? `${data.measure} tends to differ by ${data.grouping}`
        : 'some groups tend to be higher than others',
      effect: { label: 'ε²', value: statistic / (count - 1) },
      nullLaw: upperTail(chiSquared(df), statistic),
      data: (format) => [medianTable(data.samples, format, meanRanks)],
      steps: (format) => [
        ...(correction < 1
          ? [`C = 1 − Σ (t^3 − t) / (N^3 − N) = ${format.number(correction)}, for each set of t ties`]
          : []),
        `H = 12 / (N (N + 1)${correction < 1 ? ' C' : ''}) × Σ n_i (r_i − (N + 1) / 2)^2 = ${format.number(statistic)}`,
        `df = k − 1 = ${df}`,
      ],
      tail: (format) => `P(χ² ≥ ${format.number(statistic)})`,
      charts: () => boxCharts(data),
      assumes:
        'The test assumes independent samples. Its p-value is rough where a group has fewer than 5 values.',
    };
    return testResult(outcome, context.format);
  },
});

function rankOutcome(test: RankTest, symbol: string, lines: string[], label: string, question: TestQuestion) {
  const { statistic, most, law, pValue, shift, interval, hasTies } = test;
  const { sided } = question;
  const side = sided === 'less' || (sided === 'two' && statistic < most / 2) ? '≤' : '≥';
  const edge =
    law.discrete || (sided === 'two' && statistic === most / 2)
      ? statistic
      : statistic + (side === '≤' ? 0.5 : -0.5);
  const approximation = (format: Formatter) =>
    `${symbol} ≈ N(${most / 2}, ${format.number(Math.sqrt(law.variance()))})${hasTies ? ', allowing for ties' : ''}`;
  return {
    ...{ ...question, symbol, statistic, pValue },
    estimate: { label, value: shift, interval },
    effect: { label: 'the rank-biserial correlation', value: (2 * statistic) / most - 1 },
    fields: { exact: law.discrete },
    nullLaw: tailsOf(law, statistic, sided, most / 2),
    steps: (format: Formatter) => (law.discrete ? lines : [...lines, approximation(format)]),
    tail: () => {
      const chance = `P(${symbol} ${side} ${edge})`;
      return sided !== 'two' ? chance : pValue < 1 ? `2 ${chance}` : `min(1, 2 ${chance})`;
    },
  };
}

function medianTable(samples: readonly DataSample[], format: Formatter, meanRanks?: number[]): Block {
  return tableBlock(
    ['Sample', 'n', 'Median', ...(meanRanks ? ['Mean rank, r'] : [])],
    samples.length,
    (place) => {
      const { label, values } = samples[place];
      const numbers = [
        values.length,
        quantileOfSorted(sorted(values), 0.5),
        ...(meanRanks ? [meanRanks[place]] : []),
      ];
      return [label, ...numbers.map((number) => format.number(number))];
    },
  );
}
