import type { Distribution } from '../../math/distributions/distribution';
import { poisson as poissonLaw } from '../../math/distributions/poisson';
import { checkpoint } from '../../math/job';
import { atLeast, atMost, exactly } from '../../math/statistics/counts';
import { declare, optional, required } from '../core/declaration';
import { counted } from '../core/plurals';
import { numberWhere, outputFormat, positiveNumber, precision } from '../core/types';
import { record, table, type Value } from '../core/values';
import { type ChartRequest, tableBlock } from '../core/view';
import { distributionCharts } from '../distributions/charts';
import { exactCount, insistTogether, rowsOfRange, wholeRange } from './arguments';
import { countFields, countResult, targetParameters } from './count-result';
import { chanceAndPercent, chanceText, chanceValue, facts, given, paragraph } from './reports';

const reachable = numberWhere('a probability below 1, since no count is certain', (x) => x >= 0 && x < 1);

export const poissonCommand = declare({
  name: 'poisson',
  summary: 'The chances of a number of independent events that come at a known mean rate.',
  parameters: {
    rate: required(positiveNumber, 'The mean number of events.', {
      flags: ['-l'],
      aliases: ['lam', 'lambda'],
    }),
    events: optional(exactCount(0), 'Give the chances of this count.', { flags: ['-k'], aliases: ['k'] }),
    target_prob: optional(reachable, 'Find the least k with P(X ≤ k) at least this.', { flags: ['-t'] }),
    range: optional(wholeRange(0), 'Give a table for the counts from MIN to MAX.', { flags: ['-r'] }),
    ...targetParameters,
    format: outputFormat('table', ['-f']),
    precision: precision(6),
  },
  command: {},
  oneOf: [['events', 'target_prob', 'range']],
  fields: {
    ...countFields,
    value: 'With target_prob: the least count',
    table: 'With range: k, pmf, cdf and at_least',
  },
  examples: [
    { source: 'poisson(3, 7).at_least', shows: '0.03350853531' },
    { source: 'poisson -l 3 -t 0.95 -P 4', shows: '6 events or fewer, with a chance of 0.9665' },
  ],
  run(values, context) {
    const { rate, events, target_prob: wanted, range, target, min_prob: threshold } = values;
    insistTogether(
      values,
      [
        ['target', 'events'],
        ['min_prob', 'target'],
      ],
      context,
    );
    const law = poissonLaw(rate);
    const description = `X counts independent events that come at a mean rate of ${given(rate)}.`;
    if (range) return countTable(law, description, rowsOfRange(range, 1, 'range', context));
    if (events !== undefined) return countResult({ law, description, k: events, target, threshold });
    return leastCount(law, description, wanted ?? 0);
  },
});

function leastCount(law: Distribution, description: string, wanted: number): Value {
  const k = law.quantile(wanted);
  const covered = atMost(k, law);
  return record(
    { value: k, cdf: chanceValue(covered) },
    {
      text: (format) => `${counted(k, 'event')} or fewer, with a chance of ${chanceText(covered, format)}`,
      report: (format) => [
        paragraph(`${description} The least k with P(X ≤ k) ≥ ${given(wanted)} is ${given(k)}.`),
        facts(k > 0 ? [`P(X ≤ ${k - 1})`, chanceAndPercent(atMost(k - 1, law), format)] : undefined, [
          `P(X ≤ ${k})`,
          chanceAndPercent(covered, format),
        ]),
      ],
      charts: (request) => shadedCounts(law, 0, k, request),
      hasViews: true,
    },
  );
}

function countTable(law: Distribution, description: string, counts: number[]): Value {
  const [low, high] = [counts[0], counts[counts.length - 1]];
  const rows = counts.map((k, index) => {
    if (index % 256 === 0) checkpoint(index / counts.length);
    return [exactly(k, law), atMost(k, law), atLeast(k, law)];
  });
  const [pmf, cdf, upper] = [0, 1, 2].map((column) => rows.map((row) => chanceValue(row[column])));
  const inside = {
    value: law.between(low - 1, high),
    complement: law.cdf(low - 1) + law.sf(high),
    uncertain: true,
  };
  return record(
    { table: table({ k: counts, pmf, cdf, at_least: upper }) },
    {
      text: (format) =>
        `${chanceText(inside, format)} for ${low} to ${high} events · ${counted(counts.length, 'row')}`,
      report: (format) => [
        paragraph(description),
        tableBlock(['k', 'P(X = k)', 'P(X ≤ k)', 'P(X ≥ k)'], counts.length, (index) => [
          String(counts[index]),
          ...rows[index].map((chance) => chanceText(chance, format)),
        ]),
      ],
      charts: (request) => shadedCounts(law, low, high, request),
      hasViews: true,
    },
  );
}

function shadedCounts(law: Distribution, low: number, high: number, request: ChartRequest) {
  const intervals = [{ low, high, lowClosed: true, highClosed: true }];
  return distributionCharts(law, 'X', request, { intervals, label: `${low} ≤ X ≤ ${high}` });
}
