// Arithmetic and comparison of single numbers. Each kind of number that a double would spoil has its own file.
import type { Comparison } from '../../math/variables/model/expression';
import { LEAST_FULL_PRECISION } from '../../math/precision';
import { calculateNearOne, gapOf, isJustBelow, NEAR } from './near-one';
import { calculate, compareNumbers, isExactWhole, type Operator } from './numbers';
import { methodOfScalar, plain, propagate, type Scalar } from './quantities';
import { calculateRatios, keptRatio } from './ratios';
import { calculateTiny, isTiny, orderOfTiny, signOf, tooSmall } from './tiny';

export function calculateScalars(operator: Operator, left: Scalar, right: Scalar): Scalar {
  if (typeof left === 'number' && typeof right === 'number') {
    const result = calculate(operator, left, right);
    if (typeof result === 'bigint') return result;
    const isTrueZero = result === 0 && (left === 0 || right === 0 || operator === '+' || operator === '-');
    if ((isOrdinary(result) || isTrueZero) && isPlain(left) && isPlain(right)) return result;
  }
  if (Number.isNaN(left) || Number.isNaN(right)) return NaN;
  const refined = withHiddenDigits(operator, left, right);
  if (refined !== undefined) return refined;

  const result = propagate([left, right], ([x, y]) => calculate(operator, x, y));
  const scales = operator === '*' || operator === '/' || operator === '^';
  const underflows =
    scales &&
    Math.abs(Number(plain(result))) < LEAST_FULL_PRECISION &&
    [left, right].map(plain).every((x) => x !== 0 && x !== Infinity && x !== -Infinity);
  return (underflows ? calculateTiny(operator, left, right) : undefined) ?? result;
}

export function compareScalars(operator: Comparison, left: Scalar, right: Scalar): boolean {
  if (typeof left !== 'object' && typeof right !== 'object') return compareNumbers(operator, left, right);
  if (isTiny(left) && isTiny(right)) {
    const order = orderOfTiny(left, right);
    if (order === undefined) throw tooSmall();
    return compareNumbers(operator, order, 0);
  }
  // Two tiny numbers or two ratios can round to one double, so the sign of their exact difference decides.
  if (isTiny(left) || isTiny(right) || [left, right].every((x) => typeof x === 'bigint' || keptRatio(x))) {
    return compareNumbers(operator, signOf(calculateScalars('-', left, right)), 0);
  }
  const [leftGap, rightGap] = [left, right].map((x) => {
    if (isJustBelow(x)) return Number.MIN_VALUE;
    return gapOf(x) ?? (typeof x === 'object' && (left === 1 || right === 1) ? x.complement : undefined);
  });
  return leftGap === undefined || rightGap === undefined
    ? compareNumbers(operator, plain(left), plain(right))
    : compareNumbers(operator, rightGap, leftGap);
}

/** For sorting and extremes, which must not fail over two tiny numbers that are known only by a bound. */
export function orderOfScalars(left: Scalar, right: Scalar): number {
  if (typeof left !== 'object' && typeof right !== 'object')
    return Number(left > right) - Number(left < right);
  if (isTiny(left) && isTiny(right)) return orderOfTiny(left, right) ?? 0;
  return compareScalars('==', left, right) ? 0 : compareScalars('>', left, right) ? 1 : -1;
}

/** Neither next to 1 nor next to 0, so that a double holds all that there is to know. */
export function isOrdinary(x: number): boolean {
  return Math.abs(x) >= LEAST_FULL_PRECISION && Math.abs(1 - x) >= NEAR;
}

export function isPlain(x: number): boolean {
  return isOrdinary(x) || x === 0 || x === 1;
}

function withHiddenDigits(operator: Operator, left: Scalar, right: Scalar): Scalar | undefined {
  if (typeof left !== 'object' && typeof right !== 'object' && isExactWhole(left) && isExactWhole(right)) {
    return calculateRatios(operator, left, right);
  }
  const quotient = calculateRatios(operator, left, right);
  if (quotient !== undefined) return quotient;
  if (operator === '-' && left === 1 && typeof right === 'object' && right.complement !== undefined) {
    const { method, error, uncertain, unseenBelow, complement: value, value: complement } = right;
    return { kind: 'quantity', value, complement, method, error, uncertain, unseenBelow };
  }
  const tiny = isTiny(left) || isTiny(right) ? calculateTiny(operator, left, right) : undefined;
  if (tiny !== undefined || methodOfScalar(left) !== 'exact' || methodOfScalar(right) !== 'exact')
    return tiny;
  return calculateNearOne(operator, left, right);
}
