// Means and spreads, of a random variable or of a list of numbers.
import { type Condition, conjunction, type Variable } from '../../math/variables/model/expression';
import { squareRoot } from '../../math/variables/numeric/estimates';
import { requireSameLength } from '../arithmetic/mapping';
import type { Context } from '../core/context';
import { declare, required } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { completeFloats, finiteNumber, floatsOf, type NumberList } from '../core/types';
import { quantity, type Value } from '../core/values';
import {
  conditioned,
  type Conditioned,
  conditionedOrList,
  defined,
  eachConditioned,
  type Several,
  presentNumbers,
  requireCount,
} from './arguments';
import { inquiry } from './inquiry';
import { type MomentQuestion, momentReport } from './moment-working';
import { markedCharts } from './views';
import * as descriptive from '../../math/statistics/descriptive';

const X = required(
  eachConditioned,
  'A random variable, perhaps with a condition after |, a list of variables, or a list of numbers.',
);
const pair = {
  X: required(
    conditionedOrList,
    'A random variable, perhaps with a condition after |, or a list of numbers.',
  ),
  Y: required(conditionedOrList, 'Another variable, or a list of the same length.'),
};

export const meanFunction = declare({
  name: 'E',
  aliases: ['mean'],
  summary: 'The expected value of a random variable, or the mean of a list.',
  details: 'A mean that does not exist is an error, and one that diverges is inf.',
  parameters: { X },
  examples: [
    { source: 'E(max(1d6, 1d6))', shows: '4.472222222' },
    { source: 'X ~ B(20, 0.5)\nE(X | X > 6)', shows: '10.27458315' },
    { source: 'mean([2, 4, 9])', shows: '5' },
  ],
  run({ X }, context) {
    if ('values' in X) return atScale(presentNumbers(X, 1, context), descriptive.mean);
    return askEach('E', X, context);
  },
});

export const varianceFunction = declare({
  name: 'Var',
  aliases: ['variance'],
  summary: 'The variance of a random variable, or of a list, dividing by n − 1.',
  parameters: { X },
  examples: [
    { source: 'Var(2d6)', shows: '5.833333333' },
    { source: 'variance([2, 4, 9])', shows: '13' },
  ],
  run: ({ X }, context) => ('values' in X ? listVariance(X, context) : askEach('Var', X, context)),
});

export const sdFunction = declare({
  name: 'SD',
  aliases: ['sd'],
  summary: 'The standard deviation of a random variable, or of a list, dividing by n − 1.',
  parameters: { X },
  examples: [{ source: 'SD(N(100, 15) - N(90, 8))', shows: '17' }],
  run: ({ X }, context) =>
    'values' in X
      ? atScale(presentNumbers(X, 2, context), (values) => Math.sqrt(descriptive.variance(values)))
      : askEach('SD', X, context),
});

export const moment = declare({
  name: 'moment',
  summary: 'E(X^k), the raw moment of order k.',
  parameters: {
    X: required(conditioned, 'A random variable.'),
    k: required(finiteNumber, 'The order.', { maps: true }),
  },
  examples: [{ source: 'moment(N(0, 1), 4)', shows: '3' }],
  run({ X: { variable, given }, k }, context) {
    const power: Variable = {
      kind: 'binary',
      operator: '^',
      left: variable,
      right: { kind: 'constant', value: k },
    };
    return ask('E', [power], given, context);
  },
});

export const mgf = declare({
  name: 'mgf',
  summary: 'E(e^(tX)), the moment generating function.',
  parameters: {
    X: required(conditioned, 'A random variable.'),
    t: required(finiteNumber, 'Where to evaluate it.', { maps: true }),
  },
  examples: [{ source: 'mgf(Exp(2), 1)', shows: '2' }],
  run({ X: { variable, given }, t }, context) {
    const operand: Variable = {
      kind: 'binary',
      operator: '*',
      left: { kind: 'constant', value: t },
      right: variable,
    };
    const power: Variable = { kind: 'unary', operator: 'exp', operand };
    return ask('E', [power], given, context);
  },
});

export const cov = declare({
  name: 'Cov',
  aliases: ['cov'],
  summary: 'The covariance of two random variables, or of two lists, dividing by n − 1.',
  details: 'A condition after either variable holds for both.',
  parameters: pair,
  examples: [{ source: 'X ~ B(20, 0.5)\nCov(X, X + Po(3))', shows: '5' }],
  run({ X, Y }, context) {
    if ('values' in X || 'values' in Y) return listMoments(X, Y, context).shared;
    const given = conjunction([X.given, Y.given]);
    return ask('Cov', [X.variable, Y.variable], given, context);
  },
});

export const corr = declare({
  name: 'Corr',
  aliases: ['corr', 'cor'],
  summary: "The correlation of two random variables, or Pearson's r of two lists.",
  parameters: pair,
  examples: [{ source: 'X ~ N(0, 3)\nCorr(X, X + N(0, 4))', shows: '0.6' }],
  run({ X, Y }, context) {
    if ('values' in X || 'values' in Y) {
      const { shared, spreads } = listMoments(X, Y, context);
      if (spreads.includes(0))
        throw new Problem('undefined-result', 'There is no correlation with a list that is constant.');
      return Math.max(-1, Math.min(1, shared / Math.sqrt(spreads[0]) / Math.sqrt(spreads[1])));
    }
    const given = conjunction([X.given, Y.given]);
    return ask('Corr', [X.variable, Y.variable], given, context);
  },
});

function listVariance(numbers: NumberList, context: Context): number {
  const variance = defined(descriptive.variance(presentNumbers(numbers, 2, context)));
  if (variance === Infinity) throw pastLargestNumber('variance');
  return variance;
}

/** A statistic that grows in step with the values, also where their sum or their squares would leave the range of a number. */
function atScale(values: Float64Array, statistic: (values: Float64Array) => number): number {
  const largest = Math.max(...descriptive.extent(values).map(Math.abs));
  const unit = largest > 1e140 ? 2 ** 600 : largest < 1e-140 ? 2 ** -600 : 1;
  return defined(unit * statistic(unit === 1 ? values : values.map((value) => value / unit)));
}

export function pastLargestNumber(noun: string): Problem {
  return new Problem(
    'limit',
    `This ${noun} is finite, but past 1.8e308, the largest number that can be held.`,
  );
}

function listMoments(first: Conditioned | NumberList, second: Conditioned | NumberList, context: Context) {
  if (!('values' in first && 'values' in second))
    throw new Problem('wrong-type', 'This takes two random variables or two lists, not one of each.');
  requireSameLength([first, second].map((numbers) => floatsOf(numbers).length));
  const [xs, ys] = completeFloats([first, second], context);
  requireCount(xs.length, 2);
  const [centreX, centreY] = [xs, ys].map(descriptive.mean);
  const products = xs.map((x, index) => (x - centreX) * (ys[index] - centreY));
  return {
    shared: defined((descriptive.mean(products) * xs.length) / (xs.length - 1)),
    spreads: [xs, ys].map(descriptive.variance),
  };
}

function askEach(name: 'E' | 'Var' | 'SD', subject: Conditioned | Several, context: Context): Value {
  const one = ({ variable, given }: Conditioned) => ask(name, [variable], given, context);
  return 'each' in subject ? subject.each(one) : one(subject);
}

function ask(name: MomentQuestion['name'], variables: Variable[], given: Condition, context: Context): Value {
  const [x, y = x] = variables;
  const asker = inquiry(context, [...variables, given]);
  const found =
    name === 'E' ? asker.mean(x, given) : asker[name === 'Corr' ? 'correlation' : 'covariance'](x, y, given);
  const estimate = name === 'SD' ? squareRoot(found.result) : found.result;
  const report = (format: Formatter) =>
    momentReport({ name, variables, given }, { ...found, result: estimate }, format);
  if (name !== 'E' || !Number.isFinite(estimate.value)) return quantity(estimate, { report });
  return quantity(estimate, {
    report,
    ...markedCharts({ variable: x, given }, estimate, 'mean', asker.forViews()),
  });
}
