import { expectedPairs, type BirthdayPool, uniformPool } from '../../math/statistics/birthday';
import { opposite } from '../../math/statistics/chance';
import { weightedPool } from '../../math/statistics/weighted-birthday';
import type { XYChart } from '../../protocol';
import type { Context } from '../core/context';
import { declare, optional, type ParameterType, withDefault } from '../core/declaration';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import {
  chance,
  completeRows,
  type NumberList,
  numberList,
  numberWhere,
  outputFormat,
  precision,
  wholeNumber,
} from '../core/types';
import { operand, record, table, type Value, whole } from '../core/values';
import { tableBlock } from '../core/view';
import { rowsOfRange, wholeRange } from './arguments';
import {
  chanceAndPercent,
  chanceText,
  chanceValue,
  facts,
  given,
  paragraph,
  wholeCurvePoints,
} from './reports';

export const poolNumber = numberWhere('a number from 1 to 1e300', (x) => x >= 1 && x <= 1e300);

/** Keeps a whole number past 2^53 exact. */
const poolSize: ParameterType<number | bigint> = {
  expected: poolNumber.expected,
  convert(value, context, parameter) {
    const size = poolNumber.convert(value, context, parameter);
    const inner = operand(value);
    return size !== undefined && typeof inner === 'bigint' ? inner : size;
  },
};

export const birthday = declare({
  name: 'birthday',
  summary: 'The chance that at least two in a group share a birthday, or any other value from a pool.',
  parameters: {
    group_size: optional(wholeNumber(0), 'Give the chance for a group of this size.', {
      flags: ['-n'],
      aliases: ['n', 'group'],
    }),
    pool_size: withDefault(poolSize, 365.25, 'The number of equally likely values.', {
      flags: ['-p'],
      aliases: ['pool'],
    }),
    target_prob: optional(chance, 'Find the least group with at least this chance.', { flags: ['-t'] }),
    range: optional(wholeRange(0), 'Give a table for the group sizes from MIN to MAX.', { flags: ['-r'] }),
    weights: optional(numberList, 'How common each value is, where they differ.', { flags: ['-w'] }),
    format: outputFormat('table', ['-f']),
    precision: precision(6),
  },
  command: {},
  oneOf: [['group_size', 'target_prob', 'range']],
  fields: {
    value: 'The chance of a match. With target_prob: the group size',
    pairs: 'The expected number of matching pairs',
    probability: 'With target_prob: the chance that the group reaches',
    table: 'With range: n, probability and pairs',
  },
  examples: [
    { source: 'birthday -n 23 -P 4', shows: '0.5071 for a match in a group of 23' },
    { source: 'birthday(target_prob=0.5, pool_size=2^64).value', shows: '5056937541' },
    { source: 'birthday(3, weights=[2, 1, 1]).value', shows: '0.8125' },
  ],
  run({ group_size: group, pool_size: size, target_prob: target, range, weights }, context) {
    const described = weights ? weighted(weights, size, context) : uniform(size);
    if (range) return groupTable(described, rowsOfRange(range, 1, 'range', context));
    return target === undefined ? oneGroup(described, group ?? 0) : leastGroup(described, target);
  },
});

interface DescribedPool {
  pool: BirthdayPool;
  description: string;
}

function uniform(size: number | bigint): DescribedPool {
  const description = `Each member takes one of ${given(size)} equally likely values, independently.`;
  return { pool: uniformPool(size), description };
}

function weighted(weights: NumberList, size: number | bigint, context: Context): DescribedPool {
  const [values] = completeRows([weights], context);
  if (context.sourceOf('pool_size') !== undefined && size !== values.length) {
    const message = `${context.spell('weights')} makes a pool of ${values.length}, not ${given(size)}. Leave out ${context.spell('pool_size')}.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'pool_size' });
  }
  const description = `Each member takes one of ${values.length} values, independently and in proportion to their weights.`;
  return { pool: weightedPool(values), description };
}

function oneGroup({ pool, description }: DescribedPool, group: number): Value {
  const [match] = pool.matchChances([group]);
  const pairs = expectedPairs(group, pool);
  return record(
    { value: chanceValue(match), pairs },
    {
      text: (format) => `${chanceText(match, format)} for a match in a group of ${given(group)}`,
      report: (format) => [
        paragraph(description),
        facts(
          ['At least one match', chanceAndPercent(match, format)],
          ['No match', chanceAndPercent(opposite(match), format)],
          ['Expected matching pairs', format.number(pairs)],
        ),
      ],
      charts: () => [curveAround(pool, group)],
    },
  );
}

function leastGroup({ pool, description }: DescribedPool, target: number): Value {
  const size = BigInt(pool.leastGroup(target));
  const [before, match] = pool.matchChances([Number(size) - 1, Number(size)]);
  const pairs = expectedPairs(Number(size), pool);
  return record(
    { value: whole(size), probability: chanceValue(match), pairs },
    {
      text: (format) => `${size} in the group, for a chance of ${chanceText(match, format)}`,
      report: (format) => [
        paragraph(`${description} The least group with a chance of ${given(target)} or more is ${size}.`),
        facts(
          [`A match in ${size - 1n}`, chanceAndPercent(before, format)],
          [`A match in ${size}`, chanceAndPercent(match, format)],
          ['Expected matching pairs', format.number(pairs)],
        ),
      ],
      charts: () => [curveAround(pool, Number(size), target)],
    },
  );
}

function groupTable({ pool, description }: DescribedPool, groups: number[]): Value {
  const chances = pool.matchChances(groups);
  const pairs = groups.map((group) => expectedPairs(group, pool));
  const last = groups.length - 1;
  return record(
    { table: table({ n: groups, probability: chances.map(chanceValue), pairs }) },
    {
      text: (format) =>
        `${chanceText(chances[0], format)} in a group of ${groups[0]}, to ${chanceText(chances[last], format)} in ${groups[last]} · ${counted(groups.length, 'row')}`,
      report: (format) => [
        paragraph(description),
        tableBlock(['Group', 'Chance of a match', 'Expected pairs'], groups.length, (index) => [
          String(groups[index]),
          chanceText(chances[index], format),
          format.number(pairs[index]),
        ]),
      ],
      charts: () => [curve(pool, groups[0], groups[last])],
    },
  );
}

/** The whole rise of the curve, unless the group is so small that it would be lost at its foot. */
function curveAround(pool: BirthdayPool, group: number, target?: number): XYChart {
  const nearlyCertain = Math.ceil(3.5 / Math.sqrt(pool.pairChance)) + 1;
  const chart = curve(
    pool,
    1,
    Math.max(5, Math.min(nearlyCertain, 20 * group), Math.min(1.2 * group, 1e308)),
  );
  const level = target === undefined ? [] : [{ axis: 'y' as const, value: target, label: given(target) }];
  return { ...chart, markers: [{ axis: 'x', value: group, label: `Group of ${given(group)}` }, ...level] };
}

function curve(pool: BirthdayPool, low: number, high: number): XYChart {
  const x = wholeCurvePoints(low, high);
  const y = pool.matchChances(x).map(({ value }) => value);
  return {
    kind: 'xy',
    title: 'The chance of at least one match',
    x: { label: 'Group size', integer: true },
    y: { label: 'Probability', min: 0 },
    series: [{ label: 'P(match)', style: x.length > 1 ? 'line' : 'points', x, y }],
  };
}
