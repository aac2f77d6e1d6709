// Work on whole packed lists. A quick loop settles the ordinary items and leaves NaN for the others, which then go
// one by one through the arithmetic of single numbers. So a list gives just what its items would give alone.
import { checkpoint } from '../../math/job';
import {
  isKind,
  itemAt,
  lengthOf,
  list,
  type ListValue,
  numbersOf,
  operand,
  refinedList,
  type Value,
} from '../core/values';
import {
  labelled,
  labelsOfAny,
  nestedList,
  requireListWeight,
  requireSameLength,
  rowsOfAny,
  weightOfWhole,
} from './mapping';
import { methodOfScalar, plain, type Scalar } from './quantities';
import { keptRatio } from './ratios';
import { isOrdinary } from './scalars';

/** Items between checkpoints. */
export const BLOCK = 2048;

/** One operand of a loop. A single number is repeated for the length of a block, and has a `step` of 0. */
export interface Side {
  numbers: Float64Array;
  step: 0 | 1;
  /** 1 for each item that keeps more than its double, such as a logarithm or a distance from 1. */
  marks?: Uint8Array;
  scalar(index: number): Scalar;
}

export interface Operands {
  sides: Side[];
  length: number;
  rowsOf: ListValue['rowsOf'];
  mappedFrom: ListValue['mappedFrom'];
}

/** Nothing unless some value is a list, and all are exact numbers or lists of them. */
export function packedOperands(values: readonly Value[]): Operands | undefined {
  const operands = values.map(operand);
  const lists = operands.filter((value) => isKind(value, 'list'));
  if (lists.length === 0) return undefined;
  const sides = operands.map((value) => sideOf(value, lengthOf(lists[0])));
  if (!sides.every((side) => side !== undefined)) return undefined;
  return {
    sides,
    length: requireSameLength(lists.map(lengthOf)),
    rowsOf: rowsOfAny(lists),
    mappedFrom: labelsOfAny(lists),
  };
}

export function sideOf(value: Value, length = 1): Side | undefined {
  if (isKind(value, 'list')) {
    const numbers = numbersOf(value);
    if (!numbers) return undefined;
    const marks = value.refinement?.marks;
    const scalar = (index: number) => (marks?.[index] ? (itemAt(value, index) as Scalar) : numbers[index]);
    return { numbers, step: 1, marks, scalar };
  }
  const isDouble =
    typeof value === 'number' ||
    (isKind(value, 'quantity') && value.method === 'exact' && !keptRatio(value) && isOrdinary(value.value));
  return isDouble
    ? {
        numbers: new Float64Array(Math.min(length, BLOCK) || 1).fill(Number(plain(value))),
        step: 0,
        scalar: () => value,
      }
    : undefined;
}

export function blockOf({ numbers, step }: Side, start: number, end: number): Float64Array {
  return numbers.subarray(start * step, start * step + end - start);
}

/** Runs a loop over the items in blocks, with a checkpoint before each. */
export function inBlocks(length: number, loop: (start: number, end: number) => void): void {
  for (let start = 0; start < length; start += BLOCK) {
    if (start > 0) checkpoint();
    loop(start, Math.min(length, start + BLOCK));
  }
}

/** `quick` writes the results that it is sure of, and NaN for those that `single` must give. */
export function packedResults(
  { sides, length, rowsOf, mappedFrom }: Operands,
  quick: (results: Float64Array, start: number, end: number) => void,
  single: (index: number) => Scalar,
): ListValue {
  const results = new Float64Array(length);
  // Sparse, and several times as quick as a Map where most items are long whole numbers.
  const refined: Scalar[] = [];
  const places: number[] = [];
  let weight = length;
  inBlocks(length, (start, end) => {
    quick(results, start, end);
    for (const { marks } of sides) if (marks) leaveMarked(results, marks, start, end);
    for (let index = nextLeft(results, start, end); index < end; index = nextLeft(results, index + 1, end)) {
      const result = single(index);
      results[index] = Number(plain(result));
      if (typeof result === 'number') continue;
      refined[index] = result;
      places.push(index);
      if (typeof result !== 'bigint') continue;
      // Long whole numbers take time and room.
      requireListWeight((weight += weightOfWhole(result) - 1));
      checkpoint();
    }
  });
  if (places.length === 0) return labelled(list(results, rowsOf), mappedFrom);

  const item = (index: number) => refined[index] ?? results[index];
  const marks = new Uint8Array(length);
  for (const index of places) {
    const result = refined[index];
    // Only exact numbers with a double of their own may be packed.
    if (typeof result === 'bigint' || methodOfScalar(result) !== 'exact')
      return nestedList(
        Array.from({ length }, (_, at) => item(at)),
        rowsOf,
      );
    marks[index] = 1;
  }
  return labelled(refinedList(results, { marks, item }, rowsOf), mappedFrom);
}

function leaveMarked(results: Float64Array, marks: Uint8Array, start: number, end: number): void {
  for (let index = start; index < end; index++) if (marks[index] !== 0) results[index] = NaN;
}

function nextLeft(results: Float64Array, start: number, end: number): number {
  let index = start;
  while (index < end && !Number.isNaN(results[index])) index++;
  return index;
}
