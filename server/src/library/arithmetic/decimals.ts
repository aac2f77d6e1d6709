// Most numbers in a worksheet are short decimals, which doubles only come close to: 0.29 * 100 is below 29, and
// 1 - 0.9 - 0.1 is below 0. Here the digits are worked on as whole numbers, and the result is rounded once.
import type { Operator } from './numbers';

/** All that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** With more digits than this, a number is more likely the result of rounding than a decimal that was meant. */
const MOST_DIGITS = 1e14;

/** The double nearest to the exact result, or nothing where an operand or the result has too many digits. */
export function inDecimals(operator: Operator, left: number, right: number): number | undefined {
  const leftPlaces = placesOf(left);
  const rightPlaces = leftPlaces === undefined ? undefined : placesOf(right);
  if (leftPlaces === undefined || rightPlaces === undefined) return undefined;
  if (operator === '*')
    return decimal(digitsOf(left, leftPlaces) * digitsOf(right, rightPlaces), leftPlaces + rightPlaces);
  if (operator === '^') {
    if (rightPlaces > 0 || right < 0 || right >= POWERS_OF_TEN.length) return undefined;
    return decimal(Number(BigInt(digitsOf(left, leftPlaces)) ** BigInt(right)), leftPlaces * right);
  }

  const places = Math.max(leftPlaces, rightPlaces);
  const a = digitsOf(left, leftPlaces) * POWERS_OF_TEN[places - leftPlaces];
  const b = digitsOf(right, rightPlaces) * POWERS_OF_TEN[places - rightPlaces];
  if (!Number.isSafeInteger(a) || !Number.isSafeInteger(b) || operator === 'mod') return undefined;
  return operator === '/' ? a / b : decimal(operator === '+' ? a + b : a - b, places);
}

function placesOf(x: number): number | undefined {
  const size = Math.abs(x);
  if (!(size < MOST_DIGITS)) return undefined;
  if (Number.isInteger(x)) return 0;
  // One test with all the digits allowed turns away the many numbers that are no decimals.
  let most = 0;
  while (most < POWERS_OF_TEN.length - 1 && size * POWERS_OF_TEN[most + 1] < MOST_DIGITS) most++;
  if (!hasPlaces(x, most)) return undefined;
  let places = 1;
  while (!hasPlaces(x, places)) places++;
  return places;
}

function hasPlaces(x: number, places: number): boolean {
  return digitsOf(x, places) / POWERS_OF_TEN[places] === x;
}

function digitsOf(x: number, places: number): number {
  return Math.round(x * POWERS_OF_TEN[places]);
}

function decimal(digits: number, places: number): number | undefined {
  return Number.isSafeInteger(digits) && places < POWERS_OF_TEN.length
    ? digits / POWERS_OF_TEN[places]
    : undefined;
}
