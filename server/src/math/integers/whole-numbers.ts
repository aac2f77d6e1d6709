// The size limit of exact whole numbers, checked before the work that would pass it.
import { MathError } from '../errors';

export const MOST_DIGITS = 100_000;

export function requireDigits(digits: number): void {
  if (digits <= MOST_DIGITS) return; // An estimate that has overflowed to NaN is refused too.
  const size = digits < 1e15 ? `about ${Math.round(digits)}` : 'far too many';
  throw new MathError(
    'limit',
    `This whole number would have ${size} digits, and the limit is ${MOST_DIGITS}. Work with its logarithm instead.`,
  );
}

/** The natural logarithm of a number's size, also where the number is too large for a double. */
export function logOfSize(value: bigint): number {
  const size = Math.abs(Number(value));
  if (size < Infinity) return Math.log(size);
  const hex = (value < 0n ? -value : value).toString(16);
  return Math.log(Number(`0x${hex.slice(0, 16)}`)) + (hex.length - 16) * Math.log(16);
}

export function multiplyWhole(left: bigint, right: bigint): bigint {
  requireDigits((logOfSize(left) + logOfSize(right)) / Math.LN10);
  return left * right;
}

/** For an exponent of 0 or more. */
export function raiseWhole(base: bigint, exponent: bigint): bigint {
  if (base >= -1n && base <= 1n) return base ** (exponent === 0n ? 0n : 2n - (exponent % 2n));
  requireDigits((logOfSize(base) / Math.LN10) * Number(exponent));
  return base ** exponent;
}

/** The whole part of the square root, by Newton's method from above. */
export function wholeSquareRoot(value: bigint): bigint {
  if (value < 2n) return value;
  let root = 1n << BigInt(2 * value.toString(16).length);
  for (let next; (next = (root + value / root) >> 1n) < root;) root = next;
  return root;
}
