// Products, running sums and the different values of a list.
import { isMissing as isMissingText } from '../../data/numbers';
import { checkpoint } from '../../math/job';
import { Sum } from '../../math/summation';
import { pickItems } from '../columns/select';
import { singleDate } from '../columns/typed';
import type { Context } from '../core/context';
import { declare, type ParameterType, required, rest } from '../core/declaration';
import { Problem } from '../core/problems';
import { anyValue, completeFloats, packedNumbers } from '../core/types';
import {
  asNumber,
  isKind,
  nounOf,
  itemAt,
  lengthOf,
  list,
  type ListValue,
  numbersOf,
  operand,
  type Value,
} from '../core/values';
import { labelled, LONG_LIST, nestedList } from './mapping';
import { add, arithmetic, isMissingItem, notANumber, numericColumn, packedColumn } from './operators';
import { truthsAsNumbers } from './packed-totals';

export const anyList: ParameterType<ListValue> = {
  expected: 'a list',
  takesColumn: true,
  convert(value) {
    const inner = operand(value);
    return isKind(inner, 'list') ? inner : undefined;
  },
};

export const listFunctions = [
  declare({
    name: 'prod',
    summary: 'The product of numbers or random variables.',
    details: 'It is exact for whole numbers, and a product of many chances does not underflow.',
    parameters: { values: rest(anyValue, 'Numbers or random variables, one by one or as lists.') },
    examples: [
      { source: 'prod(1..8)', shows: '40320' },
      { source: '1 - prod((365 - (0..22)) / 365)', shows: '0.5072972343' },
    ],
    run: ({ values }, context) => productOf(list(values), context),
  }),
  declare({
    name: 'cumsum',
    summary: 'The running sums of a list. From a missing value on, they are missing too.',
    parameters: { data: required(anyList, 'Numbers or random variables.') },
    examples: [{ source: 'cumsum([1, 2, 3])', shows: '[1, 3, 6]' }],
    run: ({ data }, context) => runningSums(numericColumn(data) as ListValue, context),
  }),
  declare({
    name: 'unique',
    summary: 'The different items of a list, in the order in which they first come.',
    parameters: { data: required(anyList, 'Numbers, texts or dates.') },
    examples: [{ source: 'unique([3, 1, 3, 2, 1])', shows: '[3, 1, 2]' }],
    run: ({ data }, context) => itemsAt(data, tally(data, context).firstPlaces),
  }),
];

/** Multiplies each half and then the two results, which keeps long whole numbers quick and an expression of random variables shallow. */
function productOf(factors: ListValue, context: Context): Value {
  const from = numericColumn(factors) as ListValue;
  if (countPresent(factors, context) === 0) return 1;
  const over = (start: number, end: number): Value => {
    if (end - start > 1) {
      if (end - start > 64) checkpoint();
      const middle = Math.ceil((start + end) / 2);
      return arithmetic('*', over(start, middle), over(middle, end));
    }
    const item = operand(itemAt(from, start));
    return isKind(item, 'list') ? productOf(item, context) : isMissingItem(item) ? 1 : asTerm(item);
  };
  return over(0, lengthOf(from));
}

function runningSums(terms: ListValue, context: Context): ListValue {
  const length = lengthOf(terms);
  const numbers = terms.truths ? truthsAsNumbers(terms.truths) : numbersOf(terms);
  const sums = length >= LONG_LIST && numbers ? plainRunningSums(numbers) : undefined;
  let total: Value = 0;
  const made = sums
    ? list(sums, terms.rowsOf)
    : nestedList(
        Array.from({ length }, (_, index) => {
          if (index % 64 === 63) checkpoint();
          return (total = add(total, asTerm(operand(itemAt(terms, index)))));
        }),
        terms.rowsOf,
      );
  if (length > 0 && isMissingItem(itemAt(made, length - 1)))
    context.warn('missing-values', 'A value is missing, and so are all the sums from there on.');
  return labelled(made, terms.mappedFrom);
}

/** Nothing where a sum overflows, or one of whole numbers passes 2^53 and so must be worked out exactly. */
function plainRunningSums(numbers: Float64Array): Float64Array | undefined {
  const total = new Sum();
  const sums = new Float64Array(numbers.length);
  for (let index = 0; index < sums.length; index++) {
    total.add(numbers[index]);
    sums[index] = total.value;
    if (Math.abs(sums[index]) > Number.MAX_SAFE_INTEGER) return undefined;
  }
  return sums;
}

/** True is 1 and false is 0, as in `sum`. */
function asTerm(item: Value): Value {
  if (typeof item === 'boolean') return Number(item);
  if (isKind(item, 'condition')) return arithmetic('*', 1, item);
  if (asNumber(item) === undefined && !isKind(item, 'variable')) throw notANumber(item);
  return item;
}

/** The number of items that are not missing. It warns of the others. */
export function countPresent(data: ListValue, context: Context): number {
  const floats =
    data.numbers ??
    new Float64Array(lengthOf(data)).map((_, at) => (isMissingItem(itemAt(data, at)) ? NaN : 0));
  return completeFloats([packedNumbers(floats, { origin: data.origin })], context)[0].length;
}

/** For each different item that is not missing: where it first comes, from 0, and how often. */
export function tally(data: ListValue, context: Context): { firstPlaces: number[]; counts: number[] } {
  const from = packedColumn(data) as ListValue;
  const [firstPlaces, counts]: number[][] = [[], []];
  const slots = new Map<unknown, number>();
  const present = new Float64Array(lengthOf(from));
  for (let place = 0; place < present.length; place++) {
    if (place % 4096 === 4095) checkpoint();
    const key = keyOf(
      from.numbers && !from.refinement?.marks[place] ? from.numbers[place] : itemAt(from, place),
    );
    if (Number.isNaN(key) || (typeof key === 'string' && data.origin && isMissingText(key))) {
      present[place] = NaN;
      continue;
    }
    const slot = slots.get(key) ?? firstPlaces.push(place) - 1;
    if (slot === counts.length) slots.set(key, slot);
    counts[slot] = (counts[slot] ?? 0) + 1;
  }
  completeFloats([packedNumbers(present, { origin: data.origin })], context);
  return { firstPlaces, counts };
}

function keyOf(item: Value): unknown {
  const inner = operand(item);
  if (typeof inner !== 'object') return inner;
  // Tiny numbers all have the double 0.
  if (inner.kind === 'quantity')
    return inner.hidden?.form === 'tiny'
      ? `\0${inner.hidden.size.sign * inner.hidden.size.log}`
      : inner.value;
  const date = singleDate(inner);
  if (date) return `\0${date.text(0)}`;
  const hint =
    inner.kind === 'variable' ? ' For how many different values random items take, use distinct.' : '';
  throw new Problem(
    'wrong-type',
    `This needs numbers, texts or dates, and the list holds ${nounOf(inner)}.${hint}`,
  );
}

export function itemsAt(data: ListValue, places: readonly number[]): ListValue {
  return data.origin ? pickItems(data, places) : nestedList(places.map((place) => itemAt(data, place)));
}
