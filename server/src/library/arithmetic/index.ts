import { ranks, sorted } from '../../math/statistics/descriptive';
import { declare, type ParameterType, required, type Subject, unevaluated } from '../core/declaration';
import { anyValue, completeFloats, floatsOf, numberList, type NumberList } from '../core/types';
import {
  isKind,
  list,
  MISSING_TRUTH,
  truthsOf,
  type ListValue,
  operand,
  type TableValue,
  type Value,
} from '../core/values';
import { countingFunctions } from './counting';
import { countPresent, listFunctions } from './list-functions';
import { numberFunctions } from './number-functions';
import { chooseBranch } from './operators';
import type { Scalar } from './quantities';
import { orderOfScalars } from './scalars';
import { isTiny } from './tiny';

const listOrTable: ParameterType<ListValue | TableValue> = {
  expected: 'a list or a table',
  convert(value) {
    const inner = operand(value);
    return isKind(inner, 'list') || isKind(inner, 'table') ? inner : undefined;
  },
};

/** Keeps the items as they are where doubles would spoil their order: whole numbers past 2^53, and tiny numbers. */
const exactNumberList: ParameterType<NumberList | Scalar[]> = {
  expected: numberList.expected,
  takesColumn: true,
  convert(value, context, parameter) {
    const numbers = numberList.convert(value, context, parameter);
    const inner = operand(value);
    if (
      !numbers ||
      !isKind(inner, 'list') ||
      (inner.numbers && !(inner.refinement && inner.numbers.includes(0)))
    )
      return numbers;
    const isBeyondDoubles = (item: Value): item is Scalar => typeof item === 'bigint' || isTiny(item);
    if (!inner.items.some(isBeyondDoubles) || floatsOf(numbers).includes(NaN)) return numbers;
    return inner.items.map((item, index) => (isBeyondDoubles(item) ? item : numbers.values[index]));
  },
};

/** Replaces each number by its place in the sorted list, so that doubles can rank what they cannot hold. */
function placesInOrder(numbers: Scalar[]): number[] {
  const order = [...numbers.keys()].sort((a, b) => orderOfScalars(numbers[a], numbers[b]));
  const places = new Array<number>(numbers.length);
  order.forEach((index, place) => {
    const isTie = place > 0 && orderOfScalars(numbers[index], numbers[order[place - 1]]) === 0;
    places[index] = isTie ? places[order[place - 1]] : place;
  });
  return places;
}

export const arithmeticSubject: Subject = {
  title: 'Numbers and lists',
  declarations: [
    ...numberFunctions,
    ...countingFunctions,
    declare({
      name: 'if',
      summary: 'One value where the condition holds, and another where it does not.',
      details: 'Where the condition is simply true or false, only the value that is chosen is evaluated.',
      parameters: {
        condition: required(anyValue, 'A comparison, of numbers, lists or random variables.'),
        then: unevaluated(anyValue, 'The value where it holds.'),
        otherwise: unevaluated(anyValue, 'The value where it does not.'),
      },
      examples: [{ source: 'if(2 > 1, 10, 20)', shows: '10' }],
      run({ condition, then, otherwise }) {
        if (typeof condition === 'boolean') return condition ? then() : otherwise();
        return chooseBranch(condition, then(), otherwise());
      },
    }),
    declare({
      name: 'count',
      summary: 'The number of items in a list, without missing ones, or of rows in a table.',
      parameters: { data: required(listOrTable, 'A list or a table.') },
      examples: [{ source: 'count(5..9)', shows: '5' }],
      run({ data }, context) {
        if (data.kind === 'table') return data.rowCount;
        if (!data.origin && truthsOf(data)?.some((truth) => truth !== MISSING_TRUTH)) {
          const message =
            'This counts every item, whether true or false. To count the true ones, write sum in place of count.';
          context.warn('doubtful-result', message);
        }
        return countPresent(data, context);
      },
    }),
    declare({
      name: 'sort',
      summary: 'The numbers in ascending order.',
      parameters: { data: required(exactNumberList, 'A list of numbers.') },
      examples: [{ source: 'sort([3, 1, 2])', shows: '[1, 2, 3]' }],
      run({ data }, context) {
        if (Array.isArray(data)) return list(data.toSorted(orderOfScalars));
        return list(sorted(completeFloats([data], context)[0]));
      },
    }),
    declare({
      name: 'ranks',
      summary: 'The rank of each number, from 1, where ties share their mean rank.',
      parameters: { data: required(exactNumberList, 'A list of numbers.') },
      examples: [{ source: 'ranks([10, 20, 20, 30])', shows: '[1, 2.5, 2.5, 4]' }],
      run({ data }, context) {
        if (Array.isArray(data)) return list(ranks(placesInOrder(data)));
        // A missing value keeps its place, so that the ranks still line up with the other columns.
        const known = ranks(completeFloats([data], context)[0]).reverse();
        return list(floatsOf(data).map((value) => (Number.isNaN(value) ? NaN : (known.pop() ?? NaN))));
      },
    }),
    ...listFunctions,
  ],
};
