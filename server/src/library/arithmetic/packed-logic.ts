// Comparisons, logic and `if` on packed lists. Each returns nothing where its operands cannot be packed.
import type { Comparison } from '../../math/variables/model/expression';
import {
  isKind,
  lengthOf,
  list,
  type ListValue,
  MISSING_TRUTH,
  operand,
  truthList,
  truthsOf,
  type Value,
} from '../core/values';
import { requireSameLength, rowsOfAny } from './mapping';
import { ROUNDING_SHARE } from './numbers';
import { inBlocks, packedOperands, sideOf } from './packed';
import { compareScalars } from './scalars';

export function packedComparison(
  operator: Comparison,
  leftValue: Value,
  rightValue: Value,
): Value | undefined {
  const operands = packedOperands([leftValue, rightValue]);
  if (!operands) return undefined;
  const [left, right] = operands.sides;
  const truths = new Uint8Array(operands.length);
  const single = (index: number) => {
    const [x, y] = [left.scalar(index), right.scalar(index)];
    return Number.isNaN(x) || Number.isNaN(y) ? MISSING_TRUTH : Number(compareScalars(operator, x, y));
  };
  const [below, equal, above] = [0, 1, 2].map((x) => Number(compareScalars(operator, x, 1)));
  inBlocks(truths.length, (start, end) => {
    for (let index = start; index < end; index++) {
      const x = left.numbers[index * left.step];
      const y = right.numbers[index * right.step];
      if (left.marks?.[index] || right.marks?.[index]) truths[index] = single(index);
      else if (Math.abs(x - y) > ROUNDING_SHARE * Math.abs(x))
        truths[index] = below + (above - below) * Number(x > y);
      else truths[index] = x === y ? equal : single(index);
    }
  });
  return truthList(truths, operands.rowsOf);
}

export function packedConnection(kind: 'and' | 'or', values: readonly Value[]): Value | undefined {
  const lists = values.map(operand).filter((value) => isKind(value, 'list'));
  if (lists.length < values.length || !lists.some(({ truths }) => truths)) return undefined;
  const columns = lists.map(truthsOf);
  if (!columns.every((column) => column !== undefined)) return undefined;
  requireSameLength(lists.map(lengthOf));
  const truths = columns[0].slice();
  const decisive = kind === 'or' ? 1 : 0;
  // For each pair of truths, at 3 × the first + the second. One side can settle it although the other is missing.
  const outcomes = Uint8Array.from({ length: 9 }, (_, pair) => {
    const sides = [Math.floor(pair / 3), pair % 3];
    return sides.includes(decisive) ? decisive : Math.max(...sides);
  });
  for (const column of columns.slice(1)) {
    for (let index = 0; index < truths.length; index++)
      truths[index] = outcomes[3 * truths[index] + column[index]];
  }
  return truthList(truths, rowsOfAny(lists));
}

export function packedNegation(value: Value): Value | undefined {
  if (!isKind(value, 'list') || !value.truths) return undefined;
  return truthList(
    value.truths.map((truth) => (truth === MISSING_TRUTH ? truth : 1 - truth)),
    value.rowsOf,
  );
}

export function packedChoice(condition: Value, ifTrue: Value, ifFalse: Value): ListValue | undefined {
  const truths = isKind(condition, 'list') ? condition.truths : undefined;
  if (!truths || !isKind(condition, 'list')) return undefined;
  const branches = [ifTrue, ifFalse].map(operand);
  // Only plain numbers are packed: an answer such as a probability would lose its method and its working.
  if (branches.some((branch) => isKind(branch, 'quantity') || (isKind(branch, 'list') && branch.refinement)))
    return undefined;
  const [yes, no] = branches.map((branch) => sideOf(branch));
  if (!yes || !no) return undefined;
  const lists = [condition, ...branches].filter((value) => isKind(value, 'list'));
  const results = new Float64Array(requireSameLength(lists.map(lengthOf)));
  for (let index = 0; index < results.length; index++) {
    const { numbers, step } = truths[index] === 1 ? yes : no;
    results[index] = truths[index] === MISSING_TRUTH ? NaN : numbers[index * step];
  }
  return list(results, rowsOfAny(lists));
}
