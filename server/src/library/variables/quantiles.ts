// The questions that need a variable's whole law.
import { finite } from '../../math/distributions/finite';
import { checkpoint } from '../../math/job';
import { quantileOfSorted, sorted } from '../../math/statistics/descriptive';
import { drawsOf, entropyOf, lawOf } from '../../math/variables/questions/law';
import type { Block } from '../../protocol';
import { mapOverLists } from '../arithmetic/mapping';
import type { Context } from '../core/context';
import { declare, optional, type ParameterType, required } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { chance, type NumberList, wholeNumber } from '../core/types';
import { asNumber, isKind, list, operand, quantity, type Value } from '../core/values';
import { conditioned, type Conditioned, conditionedOrList, presentNumbers } from './arguments';
import { methodNote, workingReport } from './explanation';
import { defined, tooLarge } from './moments';
import { givenText, write } from './notation';
import { markedCharts } from './views';

const MOST_DRAWS = 10_000_000;

/** A list stays whole, so that the data is sorted, or the law is found, only once. */
const chances: ParameterType<Value> = {
  expected: 'a probability between 0 and 1, or a list of them',
  convert(value, context, parameter) {
    const inner = operand(value);
    const items = isKind(inner, 'list') ? inner.items : [inner];
    return items.every((item) => chance.convert(item, context, parameter) !== undefined) ? inner : undefined;
  },
};

const X = required(conditionedOrList, 'A random variable, or a list of numbers.');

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
  parameters: { X: required(conditionedOrList, 'A random variable, or probabilities that sum to 1.') },
  examples: [
    { source: 'entropy(1d8)', shows: '3' },
    { source: 'entropy([0.5, 0.25, 0.25])', shows: '1.5' },
  ],
  run({ X }, context) {
    if (!('values' in X)) return quantity(entropyOf(X.variable, X.given));
    const probabilities = presentNumbers(X, 1, context);
    return finite([...probabilities.keys()], probabilities).entropy();
  },
});

export const draw = declare({
  name: 'draw',
  summary: 'Random values of a variable, the same on every run until the seed changes.',
  parameters: {
    X: required(conditioned, 'A random variable.'),
    n: optional(wholeNumber(0, MOST_DRAWS), 'How many, as a list. Without it, one number.'),
  },
  examples: [{ source: 'count(draw(2d6, 100))', shows: '100' }],
  run({ X, n }, context) {
    const values = drawsOf(X.variable, X.given, n ?? 1, context.random());
    if (!values.every(Number.isFinite)) throw tooLarge('draw');
    return n === undefined ? values[0] : list(values);
  },
});

function quantiles(
  subject: Conditioned | NumberList,
  levels: Value,
  tail: 'lower' | 'upper',
  context: Context,
): Value {
  if ('values' in subject) {
    const ascending = sorted(presentNumbers(subject, 1, context));
    checkpoint();
    return mapOverLists([levels], ([p]) => defined(quantileOfSorted(ascending, asNumber(p) ?? NaN)));
  }
  const law = lawOf(subject.variable, subject.given, () => context.random());
  return mapOverLists([levels], ([level]) => {
    const p = asNumber(level) ?? NaN;
    // A probability next to 1 has kept its digits only in its complement.
    const rest = isKind(level, 'quantity') && p > 0.999 ? level.complement : undefined;
    const estimate = rest ? law.quantile(rest, tail === 'lower' ? 'upper' : 'lower') : law.quantile(p, tail);
    if (!Number.isFinite(estimate.value) && p > 0 && (rest ?? 1 - p) > 0) throw tooLarge('quantile');
    const report = (format: Formatter): Block[] => {
      const name = write(subject.variable, format);
      const condition = `P(${name} ${tail === 'lower' ? '≤' : '>'} x${givenText(subject.given, format)})`;
      const goal = `${condition} ${tail === 'lower' ? '≥' : '≤'} ${format.probability(p, rest)}`;
      return workingReport(
        [`The least x with ${goal} is ${format.estimate(estimate)}`],
        methodNote(estimate, format),
      );
    };
    const label = `${context.format.percent(p)} ${tail === 'lower' ? 'below' : 'above'}`;
    return quantity(estimate, { report, ...markedCharts(subject, estimate, label) });
  });
}
