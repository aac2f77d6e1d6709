// + − × ÷ ^ and mod on packed lists. A block of items is worked on either as short decimals or as plain doubles. In
// both ways, NaN is left for each item to which `calculateScalars` might give another result.
// The loops are small and apart, because V8 then optimises each within its first few blocks. They copy the module's
// constants, which a bundle turns into variables that would be read afresh for each item.
import { LEAST_FULL_PRECISION } from '../../math/precision';
import { isKind, operand, type Value } from '../core/values';
import {
  leaveDecimals,
  DIGITS_LIMIT,
  type Operator,
  POWERS_OF_TEN,
  decimalPlaces,
  wholePower,
} from './decimals';
import { NEAR } from './near-one';
import { ROUNDING_SHARE } from './numbers';
import { BLOCK, blockOf, packedOperands, packedResults } from './packed';
import { calculateScalars } from './scalars';

/** The items of a block that are read to guess how many decimal places they all have. */
const SAMPLED_ITEMS = 12;

/** With no more decimal places than this, the only number near 1 is 1 itself. */
const PLACES_CLEAR_OF_ONE = 2;

/** Nothing where the operands cannot be packed. */
export function packedArithmetic(operator: Operator, leftValue: Value, rightValue: Value): Value | undefined {
  const subtrahend = operand(rightValue);
  const isOpposite = operator === '-' && leftValue === 1 && isKind(subtrahend, 'list');
  const opposite = isOpposite ? subtrahend.refinement?.opposite?.() : undefined;
  if (opposite) return opposite;
  const operands = packedOperands([leftValue, rightValue]);
  if (!operands) return undefined;
  const [left, right] = operands.sides;
  const exponent = operator === '^' && right.step === 0 ? right.numbers[0] : NaN;
  const hasFractionalExponent = exponent % 1 !== 0 && !Number.isNaN(exponent);
  const spare = new Float64Array(Math.min(operands.length, BLOCK));
  const quick = (all: Float64Array, start: number, end: number) => {
    const xs = blockOf(left, start, end);
    const ys = blockOf(right, start, end);
    const results = all.subarray(start, end);
    if (!hasFractionalExponent && asDecimals(operator, { xs, ys, results, spare }, exponent)) return;
    LOOPS[operator](xs, ys, results);
    leaveNearWhole(results);
    if (operator === '+' || operator === '-') leaveDelicateSums(xs, results);
    if (operator === '^') for (const values of [xs, results]) leaveNearOne(values, results);
    if (hasFractionalExponent) return;
    if (left.step === 1) leaveDecimals(xs, ys, results);
    else leaveDecimals(ys, xs, results);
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

/** Leaves a result that is whole but for rounding, or has underflowed or overflowed. */
function leaveNearWhole(results: Float64Array): void {
  const rounding = 2 * ROUNDING_SHARE;
  const least = 2 * LEAST_FULL_PRECISION;
  for (let at = 0; at < results.length; at++) {
    const result = results[at];
    if (!(Math.abs(result - Math.floor(result + 0.5)) > rounding * Math.abs(result) + least))
      results[at] = NaN;
  }
}

/** Leaves a sum whose terms have cancelled, or which may be a small step from a number near 1. */
function leaveDelicateSums(xs: Float64Array, results: Float64Array): void {
  const rounding = 2 * ROUNDING_SHARE;
  const near = 2 * NEAR;
  for (let at = 0; at < results.length; at++) {
    const result = results[at];
    if (Math.abs(result) < rounding * Math.abs(xs[at]) || Math.abs(1 - result) < near) results[at] = NaN;
  }
}

/** Leaves the result wherever `values` has a number near 1, other than 1 itself. */
function leaveNearOne(values: Float64Array, results: Float64Array): void {
  const near = 1.01 * NEAR;
  for (let at = 0; at < results.length; at++)
    if (Math.abs(1 - values[at]) < near && values[at] !== 1) results[at] = NaN;
}

interface OperandBlocks {
  xs: Float64Array;
  ys: Float64Array;
  results: Float64Array;
  /** Room for the digits of `ys`. */
  spare: Float64Array;
}

/**
 * Does what `inDecimals` does, with one number of places for the whole block. Padding with zeros changes no exact
 * result. False, with nothing written, where the block does not start with short decimals.
 */
function asDecimals(
  operator: Operator,
  { xs, ys, results, spare }: OperandBlocks,
  exponent: number,
): boolean {
  let xPlaces = likelyPlaces(xs);
  let yPlaces = xPlaces === undefined ? undefined : likelyPlaces(ys);
  if (xPlaces === undefined || yPlaces === undefined) return false;
  const most = Math.max(xPlaces, yPlaces);
  if (operator === 'mod' && most > 0) return false;
  if (operator === '^' && !(exponent >= 1 && exponent < POWERS_OF_TEN.length)) return false;
  if (operator !== '*' && operator !== '^') xPlaces = yPlaces = most;
  const places = { '+': most, '-': most, '*': xPlaces + yPlaces, '/': 0, '^': xPlaces * exponent, mod: 0 }[
    operator
  ];
  if (places >= POWERS_OF_TEN.length) return false;

  const limit = most === 0 ? 2 ** 53 : DIGITS_LIMIT;
  toDigits(xs, POWERS_OF_TEN[xPlaces], limit, results);
  if (operator === '^') raiseDigits(results, exponent);
  else {
    toDigits(ys, POWERS_OF_TEN[yPlaces], limit, spare);
    LOOPS[operator](results, spare, results);
  }
  fromDigits(results, POWERS_OF_TEN[places]);
  if (most > PLACES_CLEAR_OF_ONE) for (const values of [xs, ys, results]) leaveNearOne(values, results);
  return true;
}

function likelyPlaces(values: Float64Array): number | undefined {
  let most = 0;
  for (let at = 0; at < Math.min(values.length, SAMPLED_ITEMS); at++) {
    const places =
      Number.isSafeInteger(values[at]) || Number.isNaN(values[at]) ? 0 : decimalPlaces(values[at]);
    if (places === undefined) return undefined;
    most = Math.max(most, places);
  }
  return most;
}

/** NaN for a value that has more places than `scale` clears, or whose digits reach `limit`. */
function toDigits(values: Float64Array, scale: number, limit: number, digits: Float64Array): void {
  for (let at = 0; at < values.length; at++) {
    const nearest = Math.floor(values[at] * scale + 0.5);
    digits[at] = nearest;
    if (nearest / scale !== values[at] || Math.abs(nearest) >= limit) digits[at] = NaN;
  }
}

function raiseDigits(digits: Float64Array, exponent: number): void {
  for (let at = 0; at < digits.length; at++) digits[at] = wholePower(digits[at], exponent);
}

function fromDigits(digits: Float64Array, scale: number): void {
  for (let at = 0; at < digits.length; at++) {
    if (Math.abs(digits[at]) > Number.MAX_SAFE_INTEGER) digits[at] = NaN;
    else digits[at] = digits[at] / scale + 0;
  }
}
