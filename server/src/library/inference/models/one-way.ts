// The analysis of variance for one set of groups, with the comparison of each pair.
import { fisherF } from '../../../math/distributions/fisher-f';
import { analyseGroups, comparePairs, type PairTest } from '../../../math/inference/variance-analysis';
import type { Block } from '../../../protocol';
import type { Context } from '../../core/context';
import type { Formatter } from '../../core/formatter';
import { inWords, Problem } from '../../core/problems';
import type { Value } from '../../core/values';
import { tableBlock } from '../../core/view';
import { confidenceFor, paragraph } from '../../statistics/reports';
import { measured, requireSeveral, type Samples } from '../data/samples';
import {
  boxCharts,
  summarizeSample,
  summaryTable,
  warnOfUnequalSpread,
  warnOfWildValue,
} from '../tests/groups';
import { upperTail } from '../tests/null-chart';
import { type TestOutcome, pValueItem, pValueText, testResult } from '../tests/outcome';
import { effectOf, varianceBlock, varianceValue } from './anova-table';
import { resultTable } from './coefficients';
import { requireRoomFor } from './design';

const MOST_PAIRED_GROUPS = 50;
const METHODS = { tukey: "Tukey's method", bonferroni: "Bonferroni's method" };

export type PostHoc = keyof typeof METHODS | 'none';

export function oneWay(data: Samples, posthoc: PostHoc, alpha: number, context: Context): Value {
  requireSeveral(data);
  const { samples, grouping } = data;
  const groups = samples.map(summarizeSample);
  const count = groups.reduce((total, group) => total + group.count, 0);
  requireRoomFor(groups.length, count);
  if (groups.every(({ sd }) => sd === 0))
    throw new Problem(
      'invalid-data',
      'The values are constant within each group, so there is no variation to compare the groups with.',
    );
  const { tests, residual } = analyseGroups(samples.map(({ values }) => values));
  warnOfWildValue(samples, 'kruskal', context);
  warnOfUnequalSpread(groups, 'Use kruskal, or ttest for one pair of groups.', context);

  const table = { names: [grouping ?? 'group'], tests, residual };
  const [{ f, df, squares, pValue }] = tests;
  if (posthoc !== 'none' && groups.length > MOST_PAIRED_GROUPS)
    context.inform('limit', `Pairs are compared only for up to ${MOST_PAIRED_GROUPS} groups.`);
  const method = posthoc === 'none' || groups.length > MOST_PAIRED_GROUPS ? undefined : posthoc;
  const pairs = method && comparePairs(groups, residual, method, alpha);
  const labels = groups.map(({ label }) => label);
  const outcome: TestOutcome = {
    ...{ alpha, sided: 'two', symbol: 'F', statistic: f, df: [df, residual.df], pValue, count },
    title: 'One-way analysis of variance',
    hypotheses: ['All the groups have one mean', 'At least one differs'],
    claim: grouping
      ? `the ${measured('mean', data)} differs by ${grouping}`
      : 'the groups differ in their means',
    effect: { label: 'η²', value: effectOf(tests[0], residual) },
    nullLaw: upperTail(fisherF(df, residual.df), f),
    fields: {
      means: groups.map(({ mean }) => mean),
      table: varianceValue(table),
      pairs: pairs && pairsValue(pairs, labels),
    },
    data: (format) => [summaryTable(groups, format), varianceBlock(table, format)],
    steps: (format) => [
      `F = MSB / MSW = ${format.number(squares / df)} / ${format.number(residual.squares / residual.df)} = ${format.number(f)}`,
      `df₁ = k − 1 = ${df}`,
      `df₂ = N − k = ${residual.df}`,
    ],
    tail: (format) => `P(F ≥ ${format.number(f)})`,
    sequel: (format) => (method && pairs ? pairsBlocks(pairs, labels, METHODS[method], alpha, format) : []),
    charts: () => boxCharts(data),
    assumes: 'The test assumes independent samples of roughly normal values, with one variance.',
  };
  return testResult(outcome, context.format);
}

function pairsValue(pairs: PairTest[], labels: string[]): Value {
  return resultTable({
    first: pairs.map(({ first }) => labels[first]),
    second: pairs.map(({ second }) => labels[second]),
    difference: pairs.map(({ difference }) => difference),
    lower: pairs.map(({ interval }) => interval[0]),
    upper: pairs.map(({ interval }) => interval[1]),
    p_value: pairs.map(({ pValue }) => pValueItem(pValue)),
  });
}

function pairsBlocks(
  pairs: PairTest[],
  labels: string[],
  method: string,
  alpha: number,
  format: Formatter,
): Block[] {
  const clear = pairs
    .filter(({ pValue }) => pValue < alpha)
    .map(
      ({ first, second, difference }) =>
        `${labels[first]} is ${difference > 0 ? 'above' : 'below'} ${labels[second]}`,
    );
  return [
    { kind: 'heading', text: `Pairs, by ${method}` },
    tableBlock(
      ['Pair', 'Difference', `${confidenceFor(alpha)} interval`, 'Adjusted p'],
      pairs.length,
      (place) => {
        const { first, second, difference, interval, pValue } = pairs[place];
        return [
          `${labels[first]} − ${labels[second]}`,
          format.number(difference),
          format.interval(...interval),
          pValueText(pValue, format),
        ];
      },
    ),
    paragraph(
      `Allowing for the number of pairs, ${clear.length > 0 ? `there is evidence that ${inWords(clear)}` : 'no pair clearly differs'}.`,
    ),
  ];
}
