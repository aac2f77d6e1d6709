// Sums and extremes: of several values, or of independent copies of one variable.
import { checkpoint } from '../../math/job';
import { sum as compensatedSum } from '../../math/summation';
import {
  type AggregateOperator,
  bare,
  sourceLaw,
  type Variable,
} from '../../math/variables/model/expression';
import { traitsOfVariable } from '../../math/variables/terms/normal-form';
import { add, notANumber, toVariable } from '../arithmetic/operators';
import { packedExtreme, packedSum } from '../arithmetic/packed-totals';
import { isScalar } from '../arithmetic/quantities';
import { orderOfScalars } from '../arithmetic/scalars';
import type { Context } from '../core/context';
import { type Declaration, declare, type Example, required, rest } from '../core/declaration';
import { anyValue, completeRows, wholeNumber } from '../core/types';
import { isKind, operand, type Value, variable } from '../core/values';
import { asCount, defined, isRandom, orRandom, randomVariable, requireCount } from './arguments';
import { compound } from './compound';

const MOST_COPIES = 1e15;

const values = rest(anyValue, 'Numbers or random variables, one by one or as lists.');

export const sumFunction = declare({
  name: 'sum',
  summary: 'The sum of numbers or random variables. Of true and false, it counts the true ones.',
  parameters: { values },
  examples: [
    { source: 'sum(1..100)', shows: '5050' },
    { source: 'sum([3, 8, 9] > 5)', shows: '2' },
  ],
  run({ values }, context) {
    const packed = packedSum(values, context);
    if (packed !== undefined) return packed;
    const items = itemsOf(values, context).map(asCount);
    if (looksLikeCopies(values.map(operand))) {
      const message =
        'This adds the two. For that many independent copies, write sum_of(n, X). To add them, write n + X.';
      context.warn('doubtful-result', message);
    }
    if (items.some(isRandom)) return inPairs('+', items);
    if (items.every((item) => typeof item === 'number') && !mayOutgrowDoubles(items))
      return defined(compensatedSum(items));
    let total: Value = 0;
    for (const [index, item] of items.entries()) {
      if (index % 1024 === 0) checkpoint();
      total = add(total, item);
    }
    return total;
  },
});

export const min = extreme('min', 'least', { source: 'min(3, 1, 2)', shows: '1' });
export const max = extreme('max', 'greatest', { source: 'P(max(1d6, 1d6) = 6)', shows: '0.3055555556' });

export const ofCopies = [
  copies('sum', 'sum', { source: 'P(sum_of(5, Exp(3)) > 2)', shows: '0.2850565003' }),
  copies('mean', 'mean', { source: 'P(mean_of(25, N(100, 15)) > 104)', shows: '0.09121121973' }),
  copies('max', 'greatest', { source: 'P(max_of(3, 1d6) = 6)', shows: '0.4212962963' }),
  copies('min', 'least', { source: 'E(min_of(4, Exp(0.5)))', shows: '0.5' }),
];

function extreme(name: 'min' | 'max', adjective: string, example: Example): Declaration {
  return declare({
    name,
    summary: `The ${adjective} of some numbers or random variables.`,
    parameters: { values },
    examples: [example],
    run({ values }, context) {
      const packed = packedExtreme(name, values, context);
      if (packed !== undefined) return packed;
      const items = itemsOf(values, context);
      requireCount(items.length, 1);
      if (items.some(isRandom)) {
        const draws = new Set(items.flatMap((item) => (isKind(item, 'variable') ? bare(item.variable) : [])));
        const warnings = [...draws].flatMap((draw) => sourceLaw(draw)?.warningInExtremes ?? []);
        if (warnings.length > 1) context.warn('doubtful-result', warnings[0]);
        return inPairs(name, items);
      }
      const beats = (item: Value, best: Value) => {
        if (!isScalar(item)) throw notANumber(item);
        return isScalar(best) && orderOfScalars(item, best) === (name === 'max' ? 1 : -1);
      };
      return items.reduce((best, item) => (beats(item, best) ? item : best), items[0]);
    },
  });
}

function copies(operator: AggregateOperator, noun: string, example: Example): Declaration {
  return declare({
    name: `${operator}_of`,
    summary: `The ${noun} of n independent copies of a random variable.`,
    details: 'The copies share any random parameter that has a name.',
    parameters: {
      n: required(
        orRandom(wholeNumber(operator === 'sum' ? 0 : 1, MOST_COPIES)),
        'How many copies. It may be a random variable.',
        { maps: true },
      ),
      X: required(randomVariable, 'The variable to copy.'),
    },
    examples: [example],
    drawsAfresh: true,
    run({ n, X }) {
      if (typeof n === 'object') return variable(compound(operator, n.variable, X, 'n'));
      return variable(
        n === 0 ? { kind: 'constant', value: 0 } : { kind: 'aggregate', operator, count: n, of: X },
      );
    },
  });
}

/** A count and then a variable, as in sum(10, X), or sum(claims, size) with a continuous size. */
function looksLikeCopies([count, one, ...others]: readonly Value[]): boolean {
  if (one === undefined || others.length > 0 || !isKind(one, 'variable')) return false;
  if (!isKind(count, 'variable')) return typeof count === 'number' && Number.isInteger(count) && count > 1;
  const { values: counts, support } = traitsOfVariable(count.variable);
  return counts === 'whole' && support.min >= 0 && traitsOfVariable(one.variable).values === 'continuous';
}

/** Whole numbers must stay exact, also where their sum passes 2^53. */
function mayOutgrowDoubles(numbers: readonly number[]): boolean {
  const size = numbers.reduce((total, number) => total + Math.abs(number), 0);
  return size > Number.MAX_SAFE_INTEGER && numbers.every(Number.isSafeInteger);
}

/** The arguments with their lists opened, and without missing cells. */
function itemsOf(given: readonly Value[], context: Context): readonly Value[] {
  const parts = given.map(operand).map((value): readonly Value[] => {
    if (!isKind(value, 'list')) return [value];
    const { origin } = value;
    if (origin) return completeRows([{ values: origin.column.numbers(), origin }], context)[0];
    const { items } = value;
    if (items.some(Number.isNaN))
      completeRows([{ values: items.map((item) => (Number.isNaN(item) ? NaN : 0)) }], context);
    const present = items.filter((item) => !Number.isNaN(item));
    return present.some((item) => typeof item === 'object') ? itemsOf(present, context) : present;
  });
  return parts.length === 1 ? parts[0] : parts.flat();
}

/** A balanced tree, which stays shallow however many items there are. */
function inPairs(operator: '+' | 'min' | 'max', items: readonly Value[]): Value {
  const join = (from: number, to: number): Variable => {
    if (to - from === 1) return toVariable(items[from]);
    const middle = Math.ceil((from + to) / 2);
    return { kind: 'binary', operator, left: join(from, middle), right: join(middle, to) };
  };
  return variable(join(0, items.length));
}
