// The chi-squared tests of fit and of independence.
import { chiSquared } from '../../../math/distributions/chi-squared';
import {
  areTooSmall,
  type ChiSquaredTest,
  type Counts,
  goodnessOfFit,
  independence,
} from '../../../math/inference/chi-squared-tests';
import { extent } from '../../../math/statistics/descriptive';
import { sum } from '../../../math/summation';
import type { Block, Chart } from '../../../protocol';
import type { Context } from '../../core/context';
import { Formatter } from '../../core/formatter';
import { Problem } from '../../core/problems';
import { list } from '../../core/values';
import { tableBlock } from '../../core/view';
import { given, paragraph } from '../../statistics/reports';
import { type CountTable, requireCrossing } from '../data/counts';
import { upperTail } from './null-chart';
import { type TestOutcome, TEST_FIELDS } from './outcome';

const MOST_TERMS_WRITTEN = 6;
const MOST_CELLS_DRAWN = 2500;

export const CHI_FIELDS = {
  ...TEST_FIELDS,
  df: 'The degrees of freedom',
  expected: 'The expected counts',
  effect_size: "Cramér's V, or for a test of fit Cohen's w",
};

export function warnOfSmallCounts(expected: readonly number[], mend: string, context: Context): void {
  const least = new Formatter(3).number(extent(expected)[0]);
  const small = expected.filter((count) => count < 5 - 1e-9).length;
  const found = `${small} of the ${expected.length} expected counts ${small === 1 ? 'is' : 'are'} below 5, and the least is ${least}`;
  if (areTooSmall(expected))
    context.warn('doubtful-result', `${found}, so the p-value is unreliable. ${mend}`);
  else if (small > 0)
    context.inform('doubtful-result', `${found}, so the p-value is a little rough. ${mend}`);
}

/** Without `weights`, all the categories are equally likely. */
export function chiOfFit(
  table: CountTable,
  weights: readonly number[] | undefined,
  estimated: number,
  alpha: number,
  context: Context,
): TestOutcome {
  const [observed] = table.counts;
  if (observed.length < 2)
    throw new Problem(
      'invalid-data',
      'There is only one group: the test needs the counts of at least two categories.',
    );
  if (weights) checkWeights(weights, observed, context);
  if (estimated > observed.length - 2) {
    const message = `${observed.length} categories leave no degree of freedom after ${estimated} estimated parameters.`;
    throw new Problem('invalid-argument', message, { parameter: 'estimated' });
  }
  const test = goodnessOfFit(observed, weights ?? observed.map(() => 1), estimated);
  const [expected] = test.expected;
  const exact =
    observed.length === 2
      ? 'Use the exact binomial test, pvalue --test binom-exact.'
      : 'Join the rare categories.';
  warnOfSmallCounts(expected, exact, context);
  const labels = [...table.columnLabels];
  const x = [...labels.keys()];
  return {
    ...chiOutcome(test, table.counts, alpha, `k − 1${estimated > 0 ? ` − ${estimated}` : ''}`),
    title: 'Chi-squared test of fit',
    hypotheses: [`The categories have ${weights ? 'the expected' : 'equal'} chances`, 'They do not'],
    claim: weights ? 'the chances differ from those expected' : 'the categories are not equally likely',
    effect: { label: "Cohen's w", value: test.effect },
    fields: { expected },
    data: (format) => [
      tableBlock(['Category', 'Observed, O', 'Expected, E', '(O − E)² / E'], observed.length, (place) => [
        labels[place],
        ...[observed[place], expected[place], (observed[place] - expected[place]) ** 2 / expected[place]].map(
          (number) => format.number(number),
        ),
      ]),
    ],
    charts: () =>
      x.length > MOST_CELLS_DRAWN
        ? []
        : [
            {
              kind: 'xy',
              title: 'Observed and expected counts',
              x: { label: 'Category', labels },
              y: { label: 'Count', min: 0 },
              series: [
                { label: 'Observed', style: 'bars', x, y: [...observed] },
                { label: 'Expected', style: 'points', x, y: expected },
              ],
            },
          ],
  };
}

export function chiOfCrossing(table: CountTable, alpha: number, context: Context): TestOutcome {
  requireCrossing(table);
  const test = independence(table.counts);
  warnOfSmallCounts(test.expected.flat(), "Use fisher, Fisher's exact test.", context);
  const common = chiOutcome(test, table.counts, alpha, '(rows − 1) (columns − 1)');
  return {
    ...common,
    ...aboutCrossing(table, test),
    title: 'Chi-squared test of independence',
    steps: (format) => ['E = (row total × column total) / n', ...common.steps(format)],
    effect: { label: "Cramér's V", value: test.effect },
    fields: { expected: test.expected.map((row) => list(row)) },
  };
}

/** What the two tests of independence share. */
export function aboutCrossing(table: CountTable, { expected }: ChiSquaredTest) {
  const { counts, rowLabels, columnLabels, names } = table;
  const both = names?.join(' and ') ?? 'the rows and the columns';
  const heatMap = (): Chart => ({
    kind: 'heatmap',
    title: 'Where the counts depart from independence',
    x: { label: names?.[1] ?? '', values: [...columnLabels] },
    y: { label: names?.[0] ?? '', values: rowLabels.toReversed() },
    label: '(O − E) / √E',
    cells: counts
      .map((row, i) => row.map((count, j) => (count - expected[i][j]) / Math.sqrt(expected[i][j])))
      .reverse(),
  });
  return {
    hypotheses: [`${names ? both : 'The rows and the columns'} are independent`, 'They are associated'] as [
      string,
      string,
    ],
    claim: `${both} are associated`,
    data: (format: Formatter): Block[] => [
      paragraph('The observed counts O, with the expected counts E in brackets:'),
      tableBlock([names?.[0] ?? '', ...columnLabels], counts.length, (i) => [
        rowLabels[i],
        ...counts[i].map((count, j) => `${count} (${format.number(expected[i][j])})`),
      ]),
    ],
    charts: () => (counts.length * counts[0].length > MOST_CELLS_DRAWN ? [] : [heatMap()]),
  };
}

function chiOutcome(
  { statistic, df, pValue, expected, total }: ChiSquaredTest,
  counts: Counts,
  alpha: number,
  rule: string,
) {
  return {
    ...{ alpha, sided: 'two' as const, symbol: 'χ²', statistic, df, pValue, count: total },
    nullLaw: upperTail(chiSquared(df), statistic),
    tail: (format: Formatter) => `P(χ² ≥ ${format.number(statistic)})`,
    steps(format: Formatter) {
      const [observed, means] = [counts.flat(), expected.flat()];
      const written = observed.length > MOST_TERMS_WRITTEN ? observed.slice(0, 2) : observed;
      const terms = written.map(
        (count, cell) => `(${count} − ${format.number(means[cell])})^2 / ${format.number(means[cell])}`,
      );
      const rest = written.length < observed.length ? ' + …' : '';
      return [
        `χ² = Σ (O − E)^2 / E = ${terms.join(' + ')}${rest} = ${format.number(statistic)}`,
        `df = ${rule} = ${df}`,
      ];
    },
    assumes:
      'The test assumes that each item is counted once, independently of the others. It has no continuity correction.',
  };
}

function checkWeights(weights: readonly number[], observed: readonly number[], context: Context): void {
  const details = { parameter: 'expected' };
  if (weights.length !== observed.length) {
    const message = `There are ${observed.length} counts and ${weights.length} expected values. They must have the same length.`;
    throw new Problem('invalid-data', message, details);
  }
  const odd = weights.findIndex((weight) => !(weight > 0 && weight < Infinity));
  if (odd >= 0)
    throw new Problem(
      'invalid-data',
      `Each expected value must be positive, and item ${odd + 1} is ${given(weights[odd])}.`,
      details,
    );
  const total = sum(weights);
  if (weights.every((weight) => weight < 1) && Math.abs(total - 1) > 0.02)
    context.inform(
      'unnormalized-weights',
      `The expected chances add up to ${given(total)}, and were scaled to 1. Is a category left out?`,
      details,
    );
}
