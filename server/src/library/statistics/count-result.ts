// The result that `binom` and `poisson -k` share: the chances below, at and above a count.
import type { Distribution } from '../../math/distributions/distribution';
import { reachesTarget } from '../../math/statistics/chance';
import { atLeast, atMost, exactly } from '../../math/statistics/counts';
import type { Block, Series, XYChart } from '../../protocol';
import { optional } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { chance } from '../core/types';
import { record, type Value } from '../core/values';
import type { ChartRequest } from '../core/view';
import { distributionCharts } from '../distributions/charts';
import { exactCount } from './arguments';
import { chanceAndPercent, chanceText, chanceValue, facts, given, paragraph } from './reports';

const MOST_CLEAR_BARS = 100;

export const targetParameters = {
  target: optional(exactCount(0), 'Also give the chance of at least this count.', { namedOnly: true }),
  min_prob: optional(chance, 'Say whether the chance of the target is at least this.', { namedOnly: true }),
};

export const countFields = {
  pmf: 'P(X = k)',
  cdf: 'P(X ≤ k)',
  at_least: 'P(X ≥ k)',
  target_prob: 'P(X ≥ target)',
  meets: 'Whether target_prob is at least min_prob',
};

interface CountQuestion {
  law: Distribution;
  /** A sentence that says what X counts. */
  description: string;
  k: number;
  target?: number;
  threshold?: number;
}

export function countResult({ law, description, k, target, threshold }: CountQuestion): Value {
  const [pmf, cdf, upper] = [exactly(k, law), atMost(k, law), atLeast(k, law)];
  const reached = target === undefined ? undefined : atLeast(target, law);
  const meets = reached && threshold !== undefined ? reachesTarget(threshold)(reached) : undefined;
  const verdict =
    threshold === undefined ? '' : `, which ${meets ? 'meets' : 'is below'} ${given(threshold)}`;
  return record(
    {
      pmf: chanceValue(pmf),
      cdf: chanceValue(cdf),
      at_least: chanceValue(upper),
      target_prob: reached && chanceValue(reached),
      meets,
    },
    {
      text: (format) =>
        [
          `${chanceText(pmf, format)} for exactly ${k}`,
          `${chanceText(cdf, format)} at most`,
          `${chanceText(upper, format)} at least`,
          ...(reached ? [`${chanceText(reached, format)} for ${target} or more${verdict}`] : []),
        ].join(' · '),
      report: (format) => [
        paragraph(description),
        facts(
          [`P(X = ${k})`, chanceAndPercent(pmf, format)],
          [`P(X ≤ ${k})`, chanceAndPercent(cdf, format)],
          [`P(X ≥ ${k})`, chanceAndPercent(upper, format)],
          reached && [`Target: P(X ≥ ${target})`, chanceAndPercent(reached, format) + verdict],
          ...momentRows(law, format),
        ),
        splitBar(law, k),
      ],
      charts: (request) => splitCharts(law, k, target, request),
      hasViews: true,
    },
  );
}

function momentRows(law: Distribution, format: Formatter): [string, string][] {
  return [
    ['Mean', format.number(law.mean())],
    ['Standard deviation', format.number(Math.sqrt(law.variance()))],
  ];
}

function sideLabels(k: number): string[] {
  return [`X < ${k}`, `X = ${k}`, `X > ${k}`];
}

function splitBar(law: Distribution, k: number): Block {
  const shares = [law.cdf(k - 1), law.density(k), law.sf(k)];
  return { kind: 'bar', parts: sideLabels(k).map((label, side) => ({ label, share: shares[side] })) };
}

/** The distribution's own charts, with the masses in a colour for each side of k. */
function splitCharts(
  law: Distribution,
  k: number,
  target: number | undefined,
  request: ChartRequest,
): XYChart[] {
  const event = { intervals: [{ low: k, high: k, lowClosed: true, highClosed: true }], label: `X = ${k}` };
  return distributionCharts(law, 'X', request, event).map((chart) => {
    const [masses] = chart.series;
    if (masses.style !== 'bars') return chart;
    const series = sideLabels(k).map((label, side): Series => {
      const isOnSide = (_: unknown, index: number) => Math.sign(masses.x[index] - k) === side - 1;
      return {
        label,
        style: 'bars',
        x: masses.x.filter(isOnSide),
        y: masses.y.filter(isOnSide),
        colour: side,
      };
    });
    // A bar that is too thin or too low to see needs a line to show its place.
    const tallest = Math.max(...masses.y.map((mass) => mass ?? 0));
    const isLost = masses.x.length > MOST_CLEAR_BARS || law.density(k) < tallest / 100;
    const { min = -Infinity, max = Infinity } = chart.x;
    const markers = [
      ...(isLost ? [{ axis: 'x' as const, value: k, label: `k = ${k}` }] : []),
      ...(target === undefined ? [] : [{ axis: 'x' as const, value: target, label: `Target ${target}` }]),
    ].filter(({ value }) => min <= value && value <= max);
    return {
      ...chart,
      title: `Below, at and above ${k}`,
      series: series.filter(({ x }) => x.length > 0),
      markers,
    };
  });
}
