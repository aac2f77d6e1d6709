// Most numbers in a worksheet are short decimals, which doubles only come close to: 0.29 * 100 is below 29, and
// 1 - 0.9 - 0.1 is below 0. Here the digits are worked on as whole numbers, and the result is rounded once.

export type Operator = '+' | '-' | '*' | '/' | '^' | 'mod';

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
    return decimal(wholePower(digitsOf(left, leftPlaces), right), leftPlaces * right);
  }

  const places = Math.max(leftPlaces, rightPlaces);
  const a = digitsOf(left, leftPlaces) * POWERS_OF_TEN[places - leftPlaces];
  const b = digitsOf(right, rightPlaces) * POWERS_OF_TEN[places - rightPlaces];
  if (!Number.isSafeInteger(a) || !Number.isSafeInteger(b) || operator === 'mod') return undefined;
  return operator === '/' ? a / b : decimal(operator === '+' ? a + b : a - b, places);
}

/**
 * For each binary exponent, the power of ten that turns any short decimal of that size into a whole number.
 */
const SCALES = Float64Array.from({ length: 2048 }, (_, exponent) => {
  const least = 2 ** (exponent - 1023);
  return POWERS_OF_TEN.findLast((power) => least * power < MOST_DIGITS) ?? 0;
});

/**
 * False for nearly all numbers that are no short decimals, and true for all that are. `highWord` is the upper half
 * of the number's bits, which a loop over an array has at hand.
 */
export function mayBeDecimal(x: number, highWord: number): boolean {
  const scale = SCALES[(highWord >>> 20) & 0x7ff];
  const digits = Math.abs(x) * scale;
  const nearest = Math.floor(digits + 0.5);
  // The first test spares most numbers the division.
  return !(Math.abs(nearest - digits) > digits * 2.3e-16) && (scale === 0 || nearest / scale === Math.abs(x));
}

function placesOf(x: number): number | undefined {
  const size = Math.abs(x);
  if (!(size < MOST_DIGITS)) return undefined;
  if (Number.isInteger(x)) return 0;
  if (size < 1e12 && hasPlaces(x, 2)) return hasPlaces(x, 1) ? 1 : 2;
  // One test with all the digits allowed turns away the many numbers that are no decimals.
  let most = size < 1e4 ? 10 : 0;
  while (most < POWERS_OF_TEN.length - 1 && size * POWERS_OF_TEN[most + 1] < MOST_DIGITS) most++;
  if (!hasPlaces(x, most)) return undefined;
  let places = 1;
  while (!hasPlaces(x, places)) places++;
  return places;
}

/** Exact wherever the result is below 2^53, which `**` does not promise. */
export function wholePower(base: number, exponent: number): number {
  let power = 1;
  for (let step = 0; step < exponent; step++) power *= base;
  return power;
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
