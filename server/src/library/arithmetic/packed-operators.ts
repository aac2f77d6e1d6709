// The operators on packed lists. Each returns nothing where its operands cannot be packed.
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
import { type Operator, ROUNDING } from './numbers';
import { inBlocks, packedOperands, packedResults, type Side, sideOf } from './packed';
import { calculateScalars, compareScalars, isOrdinary, isPlain } from './scalars';

/** A loop tells small numbers apart quicker than texts. */
const [ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, MODULO] = [0, 1, 2, 3, 4, 5];
const CODES = { '+': ADD, '-': SUBTRACT, '*': MULTIPLY, '/': DIVIDE, '^': POWER, mod: MODULO };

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
  return packedResults(
    operands,
    (results, start, end) => calculateBlock(CODES[operator], left, right, results, start, end),
    (index) => calculateScalars(operator, left.scalar(index), right.scalar(index)),
  );
}

/** Settles the items for which `calculateScalars` would do no more than the processor does. */
function calculateBlock(
  code: number,
  left: Side,
  right: Side,
  results: Float64Array,
  start: number,
  end: number,
): void {
  const { numbers: xs, step: xStep } = left;
  const { numbers: ys, step: yStep } = right;
  const [xWords, yWords] = [wordsOf(xs), wordsOf(ys)];
  for (let index = start; index < end; index++) {
    const x = xs[index * xStep];
    const y = ys[index * yStep];
    const result = inDoubles(code, x, y);
    const isShort =
      mayBeDecimal(x, xWords[2 * index * xStep + HIGH_WORD]) &&
      mayBeDecimal(y, yWords[2 * index * yStep + HIGH_WORD]);
    const isSettled = isShort ? isWholeStep(code, x, y, result) : isRoundedStep(x, y, result);
    results[index] = isSettled ? result + 0 : NaN;
  }
}

function inDoubles(code: number, x: number, y: number): number {
  if (code === MULTIPLY) return x * y;
  if (code === ADD) return x + y;
  if (code === SUBTRACT) return x - y;
  if (code === DIVIDE) return x / y;
  if (code === POWER) return y === 2 ? x * x : x ** y;
  return x >= 0 && y > 0 && Number.isSafeInteger(x) && Number.isSafeInteger(y) ? x % y : NaN;
}

/** Whole numbers, whose result a double holds as well as anything could. */
function isWholeStep(code: number, x: number, y: number, result: number): boolean {
  if (!Number.isSafeInteger(x) || !Number.isSafeInteger(y)) return false;
  return code === DIVIDE ? y !== 0 : Number.isSafeInteger(result) && (code !== POWER || y === 2);
}

/** Nothing is near 0 or 1, nothing has cancelled, and the result is not a whole number but for rounding. */
function isRoundedStep(x: number, y: number, result: number): boolean {
  const size = Math.abs(result);
  const isFarFromWhole = Math.abs(result - Math.floor(result + 0.5)) > 2 * ROUNDING * size;
  return isFarFromWhole && size > ROUNDING * Math.abs(x) && isOrdinary(result) && isPlain(x) && isPlain(y);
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
  const [yes, no] = branches.map(sideOf);
  if (!yes || !no) return undefined;
  const lists = [condition, ...branches].filter((value) => isKind(value, 'list'));
  const results = new Float64Array(requireSameLength(lists.map(lengthOf)));
  for (let index = 0; index < results.length; index++) {
    const { numbers, step } = truths[index] === 1 ? yes : no;
    results[index] = truths[index] === MISSING_TRUTH ? NaN : numbers[index * step];
  }
  return list(results, rowsOfAny(lists));
}
