import type { Distribution } from '../../../math/distributions/distribution';
import { tailOf } from '../../../math/inference/sides';
import { firstWhole } from '../../../math/roots';
import { declare, required, withDefault } from '../../core/declaration';
import type { Formatter } from '../../core/formatter';
import { Problem } from '../../core/problems';
import { anyValue, strictChance } from '../../core/types';
import { probability, record } from '../../core/values';
import { checkAlpha } from '../../statistics/arguments';
import { given, paragraph, working } from '../../statistics/reports';
import { exactLaw } from '../data/law';
import { sidedOption } from '../options';
import { tailChart } from './null-chart';

/** A tail of exactly the level, such as 1/16 for 0.0625, belongs to the region whatever its last bit. */
const SLACK = 1 + 1e-12;

interface Tail {
  relation: '≤' | '≥';
  /** NaN where even the most extreme outcome is too likely. */
  edge: number;
  size: number;
  /** For a discrete law: the next outcome inwards, which would make the region too large. */
  rejected?: { edge: number; size: number };
}

export const critical = declare({
  name: 'critical',
  summary: 'The critical region of a test: the most extreme outcomes, whose chance is at most alpha.',
  details: 'The edge belongs to the region. A two-sided region has at most alpha/2 in each tail.',
  parameters: {
    X: required(anyValue, 'The distribution of the statistic under the null hypothesis.'),
    alpha: withDefault(strictChance, 0.05, 'The significance level.'),
    sided: { ...sidedOption, namedOnly: false },
  },
  fields: {
    value: "The region's edge. For two sides, a list of both",
    size: 'The true level: the chance of the region',
    lower: 'The region holds the outcomes up to this',
    upper: 'The region holds the outcomes from this on',
  },
  examples: [
    { source: 'critical(B(20, 0.3), 0.05, sided="greater").value', shows: '10' },
    { source: 'critical(T(9), 0.05).upper', shows: '2.262157163' },
  ],
  run({ X, alpha, sided }, context) {
    checkAlpha(alpha, context);
    const law = exactLaw(X, 'X', context);
    const level = tailOf(alpha, sided);
    const [lower, upper] = [
      sided === 'greater' ? undefined : tailAt(law, '≤', level),
      sided === 'less' ? undefined : tailAt(law, '≥', level),
    ];
    const tails = [lower, upper].filter((tail) => tail !== undefined);
    const filled = tails.filter(({ edge }) => !Number.isNaN(edge));
    if (filled.length === 0) {
      const least = context.format.number(Math.min(...tails.map(({ rejected }) => rejected?.size ?? 1)));
      throw new Problem(
        'undefined-result',
        `There is no critical region: even the most extreme outcome has a chance of ${least}, which is above ${given(level)}. Take a larger sample.`,
      );
    }
    if (sided === 'two' && context.sourceOf('sided') === undefined && /^(ChiSq|F)$/.test(law.family))
      context.inform(
        'doubtful-result',
        'This region has two sides. Tests of fit, of independence and of several means use only the upper one: add sided="greater".',
      );
    const size = tails.reduce((total, tail) => total + tail.size, 0);
    const event = (relation: string, edge: number, format: Formatter) =>
      `X ${relation} ${format.number(edge)}`;
    const region = (format: Formatter) =>
      filled.map(({ relation, edge }) => event(relation, edge, format)).join(' or ');
    const steps = ({ relation, edge, size: chance, rejected }: Tail, format: Formatter) => [
      ...(Number.isNaN(edge)
        ? []
        : [
            `P(${event(relation, edge, format)}) = ${format.number(chance)}${rejected ? ` ≤ ${given(level)}` : ''}`,
          ]),
      ...(rejected
        ? [`P(${event(relation, rejected.edge, format)}) = ${format.number(rejected.size)} > ${given(level)}`]
        : []),
    ];
    const edges = filled.map(({ edge }) => edge);
    const bound = (tail: Tail | undefined, none: number) =>
      tail && filled.includes(tail) ? tail.edge : none;
    return record(
      {
        value: sided === 'two' ? tails.map(({ edge }) => edge) : edges[0],
        size: probability(size),
        lower: lower?.edge,
        upper: upper?.edge,
      },
      {
        text: (format) => `${region(format)} · true level ${format.number(size)}`,
        report: (format) => [
          working(...tails.flatMap((tail) => steps(tail, format))),
          paragraph(
            `Reject the null hypothesis if ${region(format)}. Where it is true, that happens with a chance of ${format.number(size)}.`,
          ),
        ],
        charts({ format }) {
          const chart = tailChart(
            { law, lower: bound(lower, -Infinity), upper: bound(upper, Infinity) },
            edges,
            region(format),
          );
          const markers = edges.map((value) => ({ axis: 'x' as const, value, label: format.number(value) }));
          return [{ ...chart, title: 'The critical region', x: { ...chart.x, label: 'X' }, markers }];
        },
      },
    );
  },
});

function tailAt(law: Distribution, relation: Tail['relation'], level: number): Tail {
  const isLower = relation === '≤';
  if (!law.discrete) return { relation, edge: isLower ? law.quantile(level) : law.isf(level), size: level };
  const { outcomes, support } = law;
  const [first, last] = outcomes ? [0, outcomes.length - 1] : [support.min, support.max];
  const at = (place: number) => (place < first || place > last ? NaN : (outcomes?.[place] ?? place));
  const tail = (place: number) => {
    const edge = at(place);
    return {
      edge,
      size: Number.isNaN(edge) ? 0 : isLower ? law.cdf(edge) : law.sf(edge) + law.density(edge),
    };
  };
  const guess = outcomes ? 0 : law.quantile(0.5);
  const turn = firstWhole((place) => tail(place).size > level * SLACK === isLower, first, last + 1, guess);
  return isLower
    ? { relation, ...tail(turn - 1), rejected: tail(turn) }
    : { relation, ...tail(turn), rejected: tail(turn - 1) };
}
