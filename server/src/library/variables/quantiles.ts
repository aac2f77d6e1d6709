// The questions that need a variable's whole law.
import { finite } from '../../math/distributions/finite';
import { extent } from '../../math/statistics/descriptive';
import { OrderStatistics } from '../../math/variables/sampling/order-statistics';
import { ALWAYS, labelsOf, sourceLaw } from '../../math/variables/model/expression';
import { mayBeInfinite } from '../../math/variables/model/walk';
import type { Block } from '../../protocol';
import { mapOverLists } from '../arithmetic/mapping';
import { arithmetic, toVariable } from '../arithmetic/operators';
import { Problem } from '../core/problems';
import type { Context } from '../core/context';
import { declare, optional, type ParameterType, required } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { chance, type NumberList, wholeNumber } from '../core/types';
import { asNumber, isKind, list, operand, quantity, type Value } from '../core/values';
import { areChances, lawAtPoints } from '../distributions/points';
import {
  conditioned,
  type Conditioned,
  conditionedOrList,
  conditionedOutcome,
  defined,
  eachConditioned,
  type Several,
  presentNumbers,
  splitConditional,
} from './arguments';
import { inquiry } from './inquiry';
import { premisesOf } from './model-working';
import { atRandomPoint } from './random-points';
import { methodNote, workingReport } from './explanation';
import { pastLargestNumber } from './moments';
import { givenText, write } from './notation';
import { markedCharts } from './views';

const MOST_DRAWS = 10_000_000;

/** A list stays whole, so that the data is sorted, or the law is found, only once. */
const chances: ParameterType<Value> = {
  expected: 'a probability between 0 and 1, or a list of them',
  convert(value, context, parameter) {
    const inner = operand(value);
    if (isKind(inner, 'variable')) return inner;
    if (isKind(inner, 'list') && inner.numbers) return areChances(inner.numbers) ? inner : undefined;
    const items = isKind(inner, 'list') ? inner.items : [inner];
    return items.every((item) => chance.convert(item, context, parameter) !== undefined) ? inner : undefined;
  },
};

const percentages: ParameterType<Value> = {
  expected: 'a percentage between 0 and 100, or a list of them',
  convert(value) {
    const inner = operand(value);
    const numbers = (isKind(inner, 'list') ? inner.items : [inner]).map(asNumber);
    return numbers.every((k) => k !== undefined && k >= 0 && k <= 100) ? inner : undefined;
  },
};

const outcomesOrList: ParameterType<Conditioned | NumberList> = {
  ...conditionedOrList,
  convert: (value, ...rest) =>
    (isKind(splitConditional(value).subject, 'variable') ? conditionedOutcome : conditionedOrList).convert(
      value,
      ...rest,
    ),
};

const X = required(eachConditioned, 'A random variable, a list of them, or a list of numbers.');

export const quantile = declare({
  name: 'quantile',
  summary: 'The least x with P(X ≤ x) ≥ p, or the quantile of a list.',
  details: "For a list it interpolates between the sorted values, as R's default does.",
  parameters: { X, p: required(chances, 'The probability, or a list of them.') },
  examples: [
    { source: 'quantile(N(0, 1), 0.975)', shows: '1.959963985' },
    { source: 'quantile([2, 4, 4, 4, 5, 5, 7, 9], 0.9)', shows: '7.6' },
  ],
  run: ({ X, p }, context) => quantiles(X, p, 'lower', context),
});

export const percentile = declare({
  name: 'percentile',
  summary: 'The value that k% lie at or below, which is quantile(X, k / 100).',
  parameters: { X, k: required(percentages, 'The percentage, or a list of them.') },
  examples: [{ source: 'percentile(N(100, 15), 90)', shows: '119.2232735' }],
  run({ X, k }, context) {
    const share = asNumber(k) ?? 0;
    if (share >= 0.05 && share < 1 && share !== 0.5 && share !== 0.1) {
      const [given, meant] = [share, 100 * share].map((value) => context.format.number(value));
      context.warn(
        'doubtful-result',
        `percentile takes a percentage, so this asks for the lowest ${given}%. For ${meant}%, write ${meant}.`,
        {
          parameter: 'k',
          fixes: [{ title: `Change to ${meant}`, replace: meant }],
        },
      );
    } else if (share === 0.5 || share === 0.1) {
      context.inform(
        'doubtful-result',
        `percentile takes a percentage, so this asks for the lowest ${share}%.`,
        { parameter: 'k' },
      );
    }
    return quantiles(X, arithmetic('/', k, 100), 'lower', context);
  },
});

export const isf = declare({
  name: 'isf',
  summary: 'The least x with P(X > x) ≤ p, which stays accurate where 1 − p would round to 1.',
  parameters: {
    X: required(conditioned, 'A random variable.'),
    p: required(chances, 'The probability of the upper tail, or a list of them.'),
  },
  examples: [{ source: 'isf(N(0, 1), 1e-20)', shows: '9.26234009' }],
  run: ({ X, p }, context) => quantiles(X, p, 'upper', context),
});

export const median = declare({
  name: 'median',
  summary: 'The least x with P(X ≤ x) ≥ 1/2, or the middle of a list.',
  parameters: { X },
  examples: [
    { source: 'median(3d6)', shows: '10' },
    { source: 'median([1, 2, 4, 9])', shows: '3' },
  ],
  run: ({ X }, context) => quantiles(X, 0.5, 'lower', context),
});

export const entropy = declare({
  name: 'entropy',
  summary: 'The entropy in bits, of a random variable or of a list of probabilities.',
  details: 'For a continuous variable it is the differential entropy.',
  parameters: { X: required(outcomesOrList, 'A random variable, or probabilities that sum to 1.') },
  examples: [
    { source: 'entropy(1d8)', shows: '3' },
    { source: 'entropy([0.5, 0.25, 0.25])', shows: '1.5' },
  ],
  run({ X }, context) {
    if (!('values' in X))
      return quantity(inquiry(context, [X.variable, X.given]).entropy(X.variable, X.given).result);
    const probabilities = presentNumbers(X, 1, context);
    return finite([...probabilities.keys()], probabilities).entropy();
  },
});

export const draw = declare({
  name: 'draw',
  summary: 'Random values of a variable, the same on every run until the seed changes.',
  parameters: {
    X: required(conditionedOutcome, 'A random variable.'),
    n: optional(wholeNumber(0, MOST_DRAWS), 'How many, as a list. Without it, one number.'),
  },
  examples: [{ source: 'count(draw(2d6, 100))', shows: '100' }],
  run({ X, n }, context) {
    const values = inquiry(context, [X.variable, X.given]).draws(X.variable, X.given, n ?? 1);
    const labels = labelsOf(X.variable);
    if (labels) return n === undefined ? labels[values[0]] : list(Array.from(values, (code) => labels[code]));
    if (values.length > 0 && !extent(values).every(Number.isFinite) && !mayBeInfinite(X.variable))
      throw pastLargestNumber('draw');
    return n === undefined ? values[0] : list(values);
  },
});

export function quantiles(
  subject: Conditioned | NumberList | Several,
  levels: Value,
  tail: 'lower' | 'upper',
  context: Context,
): Value {
  if ('each' in subject) return subject.each((item) => quantiles(item, levels, tail, context));
  if (isKind(levels, 'variable')) {
    if (!('values' in subject))
      return atRandomPoint(tail === 'lower' ? 'quantile' : 'isf', subject, toVariable(levels), context);
    throw new Problem(
      'wrong-type',
      'A random p needs a distribution, not a list. Write Empirical(data) for the list.',
    );
  }
  if ('values' in subject) {
    const ranked = new OrderStatistics(new Float64Array(presentNumbers(subject, 1, context)));
    return mapOverLists([levels], ([p]) => defined(ranked.interpolated(asNumber(p) ?? NaN)));
  }
  const asker = inquiry(context, [subject.variable, subject.given]);
  const { result: law, resolution } = asker.law(subject.variable, subject.given);
  const forViews = asker.forViews();
  const single = (level: Value) => {
    const p = asNumber(level) ?? NaN;
    // A probability next to 1 has kept its digits only in its complement.
    const rest = isKind(level, 'quantity') && p > 0.999 ? level.complement : undefined;
    const estimate = rest ? law.quantile(rest, tail === 'lower' ? 'upper' : 'lower') : law.quantile(p, tail);
    if (!Number.isFinite(estimate.value) && p > 0 && (rest ?? 1 - p) > 0 && !mayBeInfinite(subject.variable))
      throw pastLargestNumber('quantile');
    const report = (format: Formatter): Block[] => {
      const name = write(subject.variable, format);
      const condition = `P(${name} ${tail === 'lower' ? '≤' : '>'} x${givenText(subject.given, format)})`;
      const goal = `${condition} ${tail === 'lower' ? '≥' : '≤'} ${format.probability(p, rest)}`;
      return workingReport(
        [
          ...premisesOf([subject.variable], subject.given, format, resolution).lines,
          `The least x with ${goal} is ${format.estimate(estimate)}`,
        ],
        methodNote(estimate, format, resolution),
      );
    };
    const label = `${context.format.percent(p)} ${tail === 'lower' ? 'below' : 'above'}`;
    return quantity(estimate, { report, ...markedCharts(subject, estimate, label, forViews) });
  };
  const own = subject.given === ALWAYS && !asker.isObserved ? sourceLaw(subject.variable) : undefined;
  const batch =
    isKind(levels, 'list') && lawAtPoints(own, tail === 'lower' ? 'quantile' : 'isf', levels, single);
  return batch || mapOverLists([levels], ([level]) => single(level), 'p');
}
