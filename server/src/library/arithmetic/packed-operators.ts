// The operators on packed lists. Each returns nothing where its operands cannot be packed.
import { LEAST_FULL_PRECISION } from '../../math/precision';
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
import { mayBeDecimal } from './decimals';
import { requireSameLength, rowsOfAny } from './mapping';
import { NEAR } from './near-one';
import { type Operator, ROUNDING } from './numbers';
import { inBlocks, packedOperands, packedResults, blockOf, sideOf } from './packed';
import { calculateScalars, compareScalars } from './scalars';

/** Which of a double's two 32-bit words holds its exponent on this machine. */
const HIGH_WORD = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

export function packedArithmetic(operator: Operator, leftValue: Value, rightValue: Value): Value | undefined {
  const subtrahend = operand(rightValue);
  const isOpposite = operator === '-' && leftValue === 1 && isKind(subtrahend, 'list');
  const opposite = isOpposite ? subtrahend.refinement?.opposite?.() : undefined;
  if (opposite) return opposite;
  const operands = packedOperands([leftValue, rightValue]);
  if (!operands) return undefined;
  const [left, right] = operands.sides;
  const quick = (results: Float64Array, start: number, end: number) => {
    const [xs, ys] = [left, right].map((side) => blockOf(side, start, end));
    const block = results.subarray(start, end);
    LOOPS[operator](xs, ys, block);
    leaveDoubtful(operator, xs, ys, block);
  };
  return packedResults(operands, quick, (index) =>
    calculateScalars(operator, left.scalar(index), right.scalar(index)),
  );
}

type Loop = (xs: Float64Array, ys: Float64Array, results: Float64Array) => void;

/** One loop for each operator, since a call for each item would take ten times as long as its arithmetic. */
const LOOPS: Record<Operator, Loop> = {
  '+'(xs, ys, results) {
    for (let at = 0; at < results.length; at++) results[at] = xs[at] + ys[at];
  },
  '-'(xs, ys, results) {
    for (let at = 0; at < results.length; at++) results[at] = xs[at] - ys[at];
  },
  '*'(xs, ys, results) {
    for (let at = 0; at < results.length; at++) results[at] = xs[at] * ys[at];
  },
  '/'(xs, ys, results) {
    for (let at = 0; at < results.length; at++) results[at] = xs[at] / ys[at];
  },
  '^'(xs, ys, results) {
    for (let at = 0; at < results.length; at++)
      results[at] = ys[at] === 2 ? xs[at] * xs[at] : xs[at] ** ys[at];
  },
  mod(xs, ys, results) {
    for (let at = 0; at < results.length; at++) {
      const isPlainRemainder =
        Number.isSafeInteger(xs[at]) && Number.isSafeInteger(ys[at]) && xs[at] >= 0 && ys[at] > 0;
      results[at] = isPlainRemainder ? xs[at] % ys[at] : NaN;
    }
  },
};

/** Writes NaN over each result that `calculateScalars` might not leave as the processor gave it. */
function leaveDoubtful(operator: Operator, xs: Float64Array, ys: Float64Array, results: Float64Array): void {
  const xWords = wordsOf(xs);
  const yWords = wordsOf(ys);
  // Constants of the module would be read afresh for each item.
  const high = HIGH_WORD;
  const rounding = ROUNDING;
  const near = NEAR;
  const least = LEAST_FULL_PRECISION;
  const isDivision = operator === '/';
  const isPower = operator === '^';
  for (let at = 0; at < results.length; at++) {
    const x = xs[at];
    const y = ys[at];
    const result = results[at];
    const size = Math.abs(result);
    if (mayBeDecimal(x, xWords[2 * at + high]) && mayBeDecimal(y, yWords[2 * at + high])) {
      const areWhole = Number.isSafeInteger(x) && Number.isSafeInteger(y);
      const isExact = isDivision ? y !== 0 : Number.isSafeInteger(result) && (!isPower || y === 2);
      results[at] = areWhole && isExact ? result + 0 : NaN;
    } else {
      // No number is next to 0 or 1, nothing has cancelled, and the result is not whole but for rounding.
      const isOrdinaryStep =
        Math.abs(result - Math.floor(result + 0.5)) > 2 * rounding * size &&
        size > rounding * Math.abs(x) + least &&
        Math.abs(1 - result) >= near &&
        (Math.abs(1 - x) >= near || x === 1) &&
        (Math.abs(1 - y) >= near || y === 1) &&
        (Math.abs(x) >= least || x === 0) &&
        (Math.abs(y) >= least || y === 0);
      if (!isOrdinaryStep) results[at] = NaN;
    }
  }
}

function wordsOf(numbers: Float64Array): Uint32Array {
  return new Uint32Array(numbers.buffer, numbers.byteOffset, 2 * numbers.length);
}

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
      else if (Math.abs(x - y) > ROUNDING * Math.abs(x))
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
  // Any other number would lose its working.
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
