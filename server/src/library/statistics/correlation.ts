import { permutationTest, testCorrelation } from '../../math/statistics/correlation';
import { extent, ranks } from '../../math/statistics/descriptive';
import { fitLine } from '../../math/statistics/line';
import { regress } from '../../math/inference/simple-regression';
import type { Block, XYChart } from '../../protocol';
import { declare, required, withDefault } from '../core/declaration';
import { choice, numberWhere, outputFormat, precision, strictChance, toggle } from '../core/types';
import { probability, record, table } from '../core/values';
import { tableBlock } from '../core/view';
import { checkAlpha, exactCount } from './arguments';
import {
  type CorrelationFinding,
  FINDING_FIELDS,
  findingFields,
  findingReport,
  findingText,
} from './correlation-report';
import { pairParameters, type Pairs, readPairs, sourceParameters } from './pairs';
import { given } from './reports';
import { scatterChart } from './scatter';

/** Past this many pairs, the table of ranks is made only when it is asked for. */
const MOST_UNASKED_RANKS = 10_000;

const testParameters = {
  alpha: withDefault(strictChance, 0.05, 'The significance level of the test and the interval.'),
  sided: withDefault(choice('one', 'two'), 'two', 'A one-sided test looks for a positive correlation.'),
};

export const pearson = declare({
  name: 'pearson',
  summary: 'How closely two variables follow a straight line, with a test and a confidence interval.',
  parameters: {
    ...pairParameters,
    ...testParameters,
    ...sourceParameters,
    format: outputFormat('text'),
    precision: precision(6),
  },
  command: { positional: ['x', 'y'] },
  oneOf: [['x', 'file']],
  fields: FINDING_FIELDS,
  examples: [
    { source: 'pearson --x 1,2,3,4,5 --y 2,4,5,4,5 -P 3', shows: '0.775 · strong positive · p = 0.124' },
    { source: 'pearson([1, 2, 3, 4], [1, 3, 2, 4]).value', shows: '0.8' },
  ],
  run(values, context) {
    const { alpha, sided: sides } = values;
    checkAlpha(alpha, context);
    const pairs = readPairs(values, context);
    const { r, unexplained, count } = fitLine(pairs.xs, pairs.ys);
    const finding = tested({ symbol: 'r', shape: 'linear', r, unexplained, count, alpha, sides });
    return record(findingFields(finding), {
      text: (format) => findingText(finding, format),
      report: (format) => findingReport(finding, format),
      charts: ({ format }) => [scatterWithLine(`Pearson's r = ${format.number(r)}`, pairs)],
    });
  },
});

export const spearman = declare({
  name: 'spearman',
  summary: 'How steadily one variable rises or falls with another: the correlation of their ranks.',
  details: 'Tied values share their mean rank. The test and the interval are those of pearson, on the ranks.',
  parameters: {
    ...pairParameters,
    ...testParameters,
    show_ranks: toggle('Add the table of ranks to the report.'),
    ...sourceParameters,
    format: outputFormat('text'),
    precision: precision(6),
  },
  command: { positional: ['x', 'y'] },
  oneOf: [['x', 'file']],
  fields: {
    ...FINDING_FIELDS,
    exact_p: 'For up to 8 pairs: the p-value over all pairings of the ranks',
    ranks: `A table of x, y, x_rank and y_rank. Past ${MOST_UNASKED_RANKS} pairs, or for CSV, it needs show_ranks`,
  },
  examples: [
    {
      source: 'spearman --x 1,2,3,4,5 --y 2,4,5,4,5 -P 3',
      shows: '0.738 · strong positive · p = 0.155 (exact 0.200)',
    },
    { source: 'spearman([1, 2, 2, 7], [4, 3, 2, 1]).ranks.x_rank', shows: '[1, 2.5, 2.5, 4]' },
  ],
  run(values, context) {
    const { alpha, sided: sides, show_ranks: showRanks } = values;
    checkAlpha(alpha, context);
    const pairs = readPairs(values, context);
    const [xs, ys] = [ranks(pairs.xs), ranks(pairs.ys)];
    const ranked = { xs, ys, xLabel: `Rank of ${pairs.xLabel}`, yLabel: `Rank of ${pairs.yLabel}` };
    const { r, unexplained, count } = fitLine(xs, ys);
    const exactP = permutationTest(xs, ys, sides);
    const finding = tested({ symbol: 'ρ', shape: 'monotonic', r, unexplained, count, alpha, sides, exactP });
    // CSV prints a result's table where it has one, and unasked ranks must not stand in for the correlation.
    const hasTable = showRanks || (count <= MOST_UNASKED_RANKS && values.format !== 'csv');
    return record(
      {
        ...findingFields(finding),
        exact_p: exactP === undefined ? undefined : probability(exactP),
        ranks: hasTable ? table({ x: pairs.xs, y: pairs.ys, x_rank: xs, y_rank: ys }) : undefined,
      },
      {
        text: (format) => findingText(finding, format),
        report: (format) => [
          ...findingReport(finding, format),
          ...(showRanks ? [rankTable(pairs, ranked)] : []),
        ],
        charts: ({ format }) => [
          scatterChart(`Spearman's ρ = ${format.number(r)}`, pairs),
          scatterWithLine('The ranks', ranked),
        ],
      },
    );
  },
});

export const correlationTest = declare({
  name: 'correlation_test',
  summary: 'The test and the confidence interval for a correlation that is already known.',
  parameters: {
    r: required(
      numberWhere('a number from -1 to 1', (x) => Math.abs(x) <= 1),
      'The correlation.',
    ),
    n: required(exactCount(3), 'The number of pairs.'),
    ...testParameters,
  },
  fields: FINDING_FIELDS,
  examples: [{ source: 'correlation_test(0.6, 18).t', shows: '3' }],
  run({ r, n: count, alpha, sided: sides }, context) {
    checkAlpha(alpha, context);
    const finding = tested({
      symbol: 'r',
      shape: 'linear',
      r,
      unexplained: (1 - r) * (1 + r),
      count,
      alpha,
      sides,
    });
    return record(findingFields(finding), {
      text: (format) => findingText(finding, format),
      report: (format) => findingReport(finding, format),
    });
  },
});

function tested(found: Omit<CorrelationFinding, 't' | 'pValue' | 'interval'>): CorrelationFinding {
  return { ...found, ...testCorrelation(found, found.alpha, found.sides) };
}

function scatterWithLine(title: string, pairs: Pairs): XYChart {
  const { predict } = regress(pairs.xs, pairs.ys, 0.05);
  const x = extent(pairs.xs);
  const y = x.map((end) => predict(end).value);
  return scatterChart(title, pairs, [{ label: 'Least-squares line', style: 'line', x, y }]);
}

function rankTable(pairs: Pairs, ranked: Pairs): Block {
  const columns = [pairs.xs, ranked.xs, pairs.ys, ranked.ys];
  return tableBlock([pairs.xLabel, ranked.xLabel, pairs.yLabel, ranked.yLabel], pairs.xs.length, (row) =>
    columns.map((column) => given(column[row])),
  );
}
