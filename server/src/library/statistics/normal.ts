import type { Distribution } from '../../math/distributions/distribution';
import { normal as normalLaw } from '../../math/distributions/normal';
import type { Chance } from '../../math/statistics/chance';
import type { Context } from '../core/context';
import { declare, optional, withDefault } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import {
  anyNumber,
  finiteNumber,
  outputFormat,
  positiveNumber,
  precision,
  strictChance,
  tuple,
} from '../core/types';
import { record, type Value } from '../core/values';
import type { View } from '../core/view';
import { distributionCharts } from '../distributions/charts';
import { chanceAndPercent, chanceText, chanceValue, facts, given, givenPercent, paragraph } from './reports';

const bounds = tuple<[number, number]>('two numbers', anyNumber, anyNumber);

export const normalCommand = declare({
  name: 'normal',
  summary:
    'The density and both tails at a point, the chance of an interval, or a quantile of a normal curve.',
  details: 'For a normal random variable, write N(mean, sd).',
  parameters: {
    value: optional(finiteNumber, 'Give the density and both tails here.', { flags: ['-x'], aliases: ['x'] }),
    mean: withDefault(finiteNumber, 0, 'The mean.', { flags: ['-m'], aliases: ['mu'] }),
    std: withDefault(positiveNumber, 1, 'The standard deviation.', {
      flags: ['-s'],
      aliases: ['sd', 'sigma'],
    }),
    between: optional(bounds, 'Give P(LOW ≤ X ≤ HIGH).'),
    quantile: optional(strictChance, 'Find the x with this P(X ≤ x).', { flags: ['-q'] }),
    format: outputFormat('text'),
    precision: precision(6),
  },
  command: {},
  oneOf: [['value', 'between', 'quantile']],
  fields: {
    z: 'How many standard deviations x lies above the mean',
    pdf: 'The density at x',
    cdf: 'P(X ≤ x)',
    at_least: 'P(X ≥ x)',
    value: 'With between: the probability. With quantile: x',
  },
  examples: [
    { source: 'normal -x 75 -m 70 -s 5 -P 4', shows: '0.8413 at most 75 · 0.1587 at least · z = 1' },
    { source: 'normal --between -1.96 1.96 -P 4', shows: '0.9500 between -1.96 and 1.96' },
    { source: 'normal(quantile=0.975).value', shows: '1.959963985' },
  ],
  run({ value, mean, std, between, quantile }, context) {
    warnOfDistribution(context);
    const curve = { law: normalLaw(mean, std), mean, std };
    if (between) return interval(curve, between, context);
    return quantile === undefined ? point(curve, value ?? mean) : inverse(curve, quantile);
  },
});

interface Curve {
  law: Distribution;
  mean: number;
  std: number;
}

/** `normal(0, 1)` looks like the standard normal variable, but asks about x = 0 where the mean is 1. */
function warnOfDistribution(context: Context): void {
  const [x, mean] = [context.sourceOf('value'), context.sourceOf('mean')];
  const isCall = context.spell('value') === 'value';
  if (
    !isCall ||
    !x ||
    !mean ||
    context.sourceOf('std') ||
    context.isNamed('value') ||
    context.isNamed('mean')
  )
    return;
  const message = `This asks about x = ${x}, with a mean of ${mean} and a standard deviation of 1. For a normal variable, write N(${x}, ${mean}).`;
  context.warn('doubtful-result', message);
}

function point(curve: Curve, x: number): Value {
  const z = (x - curve.mean) / curve.std;
  const density = curve.law.density(x);
  const below = chanceWithin(curve, -Infinity, x);
  const above = chanceWithin(curve, x, Infinity);
  return record(
    { z, pdf: density, cdf: chanceValue(below), at_least: chanceValue(above) },
    {
      text: (format) =>
        `${chanceText(below, format)} at most ${given(x)} · ${chanceText(above, format)} at least · z = ${format.number(z)}`,
      report: (format) => [
        describe(curve),
        facts(
          ['z', format.number(z)],
          [`Density at ${given(x)}`, format.number(density)],
          [`P(X ≤ ${given(x)})`, chanceAndPercent(below, format)],
          [`P(X ≥ ${given(x)})`, chanceAndPercent(above, format)],
        ),
      ],
      ...shaded(curve, -Infinity, x, () => `X ≤ ${given(x)}`),
    },
  );
}

function interval(curve: Curve, [low, high]: [number, number], context: Context): Value {
  if (low > high) {
    const message = `${context.spell('between')} runs backwards, from ${given(low)} to ${given(high)}. Put the lower bound first.`;
    throw new Problem('invalid-argument', message, { parameter: 'between' });
  }
  const inside = chanceWithin(curve, low, high);
  const event = `${given(low)} ≤ X ≤ ${given(high)}`;
  return record(
    { value: chanceValue(inside) },
    {
      text: (format) => `${chanceText(inside, format)} between ${given(low)} and ${given(high)}`,
      report: (format) => [
        describe(curve),
        facts(
          [`P(${event})`, chanceAndPercent(inside, format)],
          [`P(X < ${given(low)})`, chanceAndPercent(chanceWithin(curve, -Infinity, low), format)],
          [`P(X > ${given(high)})`, chanceAndPercent(chanceWithin(curve, high, Infinity), format)],
        ),
      ],
      ...shaded(curve, low, high, () => event),
    },
  );
}

function inverse(curve: Curve, share: number): Value {
  const x = curve.law.quantile(share);
  const z = normalLaw(0, 1).quantile(share);
  return record(
    { value: x, z },
    {
      text: (format) => `${format.number(x)} has ${givenPercent(share)} below it`,
      report: (format) => [
        describe(curve),
        facts([`The x with P(X ≤ x) = ${given(share)}`, format.number(x)], ['z', format.number(z)]),
      ],
      ...shaded(curve, -Infinity, x, (format) => `X ≤ ${format.number(x)}`),
    },
  );
}

function chanceWithin({ law }: Curve, low: number, high: number): Chance {
  const uncertain = low < high && (Number.isFinite(low) || Number.isFinite(high));
  return { value: law.between(low, high), complement: law.cdf(low) + law.sf(high), uncertain };
}

function describe({ mean, std }: Curve) {
  return paragraph(`X is normal, with mean ${given(mean)} and standard deviation ${given(std)}.`);
}

function shaded({ law }: Curve, low: number, high: number, label: (format: Formatter) => string): View {
  const intervals = [{ low, high, lowClosed: Number.isFinite(low), highClosed: Number.isFinite(high) }];
  return {
    charts: (request) => distributionCharts(law, 'X', request, { intervals, label: label(request.format) }),
    hasViews: true,
  };
}
