// Arithmetic on plain numbers: exact where both are whole, and otherwise in doubles, never giving NaN.
import { modulo } from '../../math/elementary';
import { logOfSize, multiplyWhole, raiseWhole, requireDigits } from '../../math/integers/whole-numbers';
import { ratioToNumber, toFraction } from '../../math/rational';
import type { Comparison } from '../../math/variables/model/expression';
import { Problem } from '../core/problems';
import { whole } from '../core/values';
import { inDecimals, type Operator, wholePower } from './decimals';

export type Numeric = number | bigint;
export type { Operator };

/** The share of a number that a few steps of rounding can change. */
export const ROUNDING_SHARE = 4 * Number.EPSILON;

const UNDERFLOWING_LOG = 750;

export function calculate(operator: Operator, left: Numeric, right: Numeric): Numeric {
  if (Number.isNaN(left) || Number.isNaN(right)) return NaN; // A missing cell stays missing.
  const dividesByZero =
    operator === '^' ? left === 0 && right < 0 : right === 0 && (operator === '/' || operator === 'mod');
  if (dividesByZero) throw new Problem('division-by-zero', 'Division by zero has no value.');
  if (operator === 'mod' && typeof left === 'number' && Math.abs(left) > 2 ** 53 && Number.isFinite(left)) {
    throw new Problem('limit', 'This large number has been rounded, so its remainder is not known.');
  }

  if (typeof left === 'number' && typeof right === 'number') {
    if (!isExactWhole(left) || !isExactWhole(right)) {
      const result = inDecimals(operator, left, right) ?? tidied(operator, left, right);
      return checked(result, operator, left, right);
    }
    const result = inDoubles(operator, left, right);
    if (operator === '/' || (Number.isSafeInteger(result) && operator !== '^')) return result + 0;
    const power = operator === '^' && right >= 0 && right < 64 ? wholePower(left, right) : NaN;
    if (Number.isSafeInteger(power)) return power + 0;
  }
  if (isExactWhole(left) && isExactWhole(right)) return inWholes(operator, BigInt(left), BigInt(right));
  return mixed(operator, left, right);
}

/** Numbers that differ only in the last bits of rounding are equal, so that `0.1 + 0.2 == 0.3`. */
export function compareNumbers(operator: Comparison, left: Numeric, right: Numeric): boolean {
  const gap = Math.abs(Number(left) - Number(right));
  const isRounding =
    !(isExactWhole(left) && isExactWhole(right)) &&
    gap < ROUNDING_SHARE * Math.min(Math.abs(Number(left)), Math.abs(Number(right)));
  const order = isRounding ? 0 : Number(left > right) - Number(left < right);
  if (order === 0) return operator === '==' || operator === '<=' || operator === '>=';
  return operator === '!=' || operator.startsWith(order < 0 ? '<' : '>');
}

export function isExactWhole(value: Numeric): boolean {
  return typeof value === 'bigint' || Number.isSafeInteger(value);
}

/** An overflow is an error, since the true value is not infinite. */
export function requireFinite(result: number): number {
  if (Number.isFinite(result)) return result + 0;
  throw new Problem(
    'limit',
    'This is too large: a number that is not whole can reach about 1.8e308. Work with its logarithm instead.',
  );
}

function inDoubles(operator: Operator, left: number, right: number): number {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '^':
      return left ** right;
    case 'mod':
      return Number.isFinite(left) && Number.isFinite(right) ? decimalModulo(left, right) : NaN;
  }
}

/** A result that misses a whole number only by rounding is that number, so that floor(1000^(1/3)) is 10. */
function tidied(operator: Operator, left: number, right: number): number {
  const result = inDoubles(operator, left, right);
  const nearest = Math.round(result);
  if (operator === '+' || operator === '-') {
    const cancels = Math.abs(result) < (ROUNDING_SHARE / 2) * Math.abs(left);
    if (cancels && !Number.isInteger(left) && !Number.isInteger(right)) return 0;
    // A tiny term, as in 5 + 1e-15, was added on purpose, so the sum is not rounded back to the whole number.
    if (Math.min(Math.abs(left), Math.abs(right)) < 1e-6 * Math.abs(result)) return result;
  }
  return Math.abs(result - nearest) < ROUNDING_SHARE * Math.min(Math.abs(nearest), 1e9) ? nearest : result;
}

/** In doubles 0.3 mod 0.1 is nearly 0.1, so the remainder is taken of the decimals that were meant. */
function decimalModulo(left: number, right: number): number {
  if (Number.isInteger(left) && Number.isInteger(right)) return modulo(left, right);
  // Fractions are slow, and only a short decimal gains by them.
  if (Number.isInteger(right) && inDecimals('+', left, right) === undefined) return modulo(left, right);
  const [dividend, divisor] = [toFraction(left), toFraction(right)];
  const remainder = dividend.sub(divisor.mul(dividend.div(divisor).floor()));
  return ratioToNumber(remainder.s * remainder.n, remainder.d);
}

function checked(result: number, operator: Operator, left: number, right: number): number {
  if (Number.isNaN(result)) {
    const why =
      operator === '^' && left < 0
        ? 'A negative number has no fractional power.'
        : `${left} ${operator} ${right} has no value.`;
    throw new Problem('undefined-result', why.replaceAll('Infinity', 'inf'));
  }
  // Adding 0 turns −0 into 0.
  return Number.isFinite(left) && Number.isFinite(right) ? requireFinite(result) : result + 0;
}

function inWholes(operator: Operator, left: bigint, right: bigint): Numeric {
  switch (operator) {
    case '+':
      return limited(left + right);
    case '-':
      return limited(left - right);
    case '*':
      return whole(multiplyWhole(left, right));
    case '/':
      return left % right === 0n ? whole(left / right) : requireFinite(ratioToNumber(left, right));
    case 'mod':
      return whole(((left % right) + right) % right);
    case '^':
      if (right >= 0n) return whole(raiseWhole(left, right));
      return logOfSize(left) * Number(-right) > UNDERFLOWING_LOG
        ? 0
        : ratioToNumber(1n, raiseWhole(left, -right));
  }
}

function limited(sum: bigint): Numeric {
  requireDigits(logOfSize(sum) / Math.LN10);
  return whole(sum);
}

/** A whole number may be too large for a double while its product with a small number is not. */
function mixed(operator: Operator, left: Numeric, right: Numeric): number {
  const [x, y] = [Number(left), Number(right)];
  const overflows = [left, right].some(
    (value) => typeof value === 'bigint' && !Number.isFinite(Number(value)),
  );
  const isInfinite = [left, right].some((value) => value === Infinity || value === -Infinity);
  if (operator === 'mod' && !isInfinite) return remainderOfLarge(left, right);
  if (!overflows || isInfinite) return checked(inDoubles(operator, x, y), operator, x, y);

  if (operator === '^') {
    return requireFinite(
      typeof left === 'bigint' && left > 0n ? Math.exp(logOfSize(left) * y) : checked(x ** y, operator, x, y),
    );
  }
  if (operator !== '*' && operator !== '/') return requireFinite(Infinity);
  const [[a, b], [c, d]] = [asRatio(left), asRatio(right)];
  return requireFinite(operator === '*' ? ratioToNumber(a * c, b * d) : ratioToNumber(a * d, b * c));
}

function remainderOfLarge(left: Numeric, right: Numeric): number {
  const [[a, b], [c, d]] = [asRatio(left), asRatio(right)];
  return requireFinite(ratioToNumber(BigInt(inWholes('mod', a * d, c * b)), b * d));
}

/** A double counts as the fraction that it most likely stands for. */
export function asRatio(value: Numeric): [bigint, bigint] {
  if (typeof value === 'bigint') return [value, 1n];
  const fraction = toFraction(value);
  return [fraction.s * fraction.n, fraction.d];
}
