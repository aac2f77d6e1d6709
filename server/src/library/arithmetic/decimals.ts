// Most numbers in a worksheet are short decimals, which doubles only come close to: 0.29 * 100 is below 29, and
// 1 - 0.9 - 0.1 is below 0. Here the digits are worked on as whole numbers, and the result is rounded once.

export type Operator = '+' | '-' | '*' | '/' | '^' | 'mod';

/** The powers of ten that a double holds exactly: 1 to 1e22. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A short decimal has at most 14 digits. A longer number is more likely the result of rounding than one that was typed. */
export const DIGITS_LIMIT = 1e14;

/** The double nearest to the exact result, or nothing where an operand or the result has too many digits. */
export function inDecimals(operator: Operator, left: number, right: number): number | undefined {
  const leftPlaces = decimalPlaces(left);
  const rightPlaces = leftPlaces === undefined ? undefined : decimalPlaces(right);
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

/** Which of a double's two 32-bit words holds its exponent on this machine. */
const HIGH_WORD = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 1 : 0;

let scalesByExponent: Float64Array | undefined;

/** For each binary exponent, the power of ten that turns any short decimal of that size into a whole number. */
function decimalScales(): Float64Array {
  // Below 2^-77 no number has few enough places, and from 2^47 on a scale of 1 finds the whole numbers.
  const scales = new Float64Array(2048).fill(1);
  for (let exponent = -77; exponent < 47; exponent++)
    scales[exponent + 1023] = POWERS_OF_TEN.findLast((power) => 2 ** exponent * power < DIGITS_LIMIT) ?? 1;
  return scales;
}

/**
 * Writes NaN over each result whose operands are both short decimals or whole numbers, and over a few others. It is
 * quick where `xs` has few of them.
 */
export function leaveDecimals(xs: Float64Array, ys: Float64Array, results: Float64Array): void {
  const scales = (scalesByExponent ??= decimalScales());
  const xWords = new Uint32Array(xs.buffer, xs.byteOffset, 2 * xs.length);
  const yWords = new Uint32Array(ys.buffer, ys.byteOffset, 2 * ys.length);
  const high = HIGH_WORD;
  // A full half would round an odd number past 2^52 up to the next.
  const half = 0.49;
  for (let at = 0; at < results.length; at++) {
    const xScale = scales[(xWords[2 * at + high] >>> 20) & 0x7ff];
    if (Math.floor(xs[at] * xScale + half) / xScale !== xs[at]) continue;
    const yScale = scales[(yWords[2 * at + high] >>> 20) & 0x7ff];
    if (Math.floor(ys[at] * yScale + half) / yScale === ys[at]) results[at] = NaN;
  }
}

/** The fewest decimal places that spell x, or nothing where it is no short decimal. */
export function decimalPlaces(x: number): number | undefined {
  const size = Math.abs(x);
  if (!(size < DIGITS_LIMIT)) return undefined;
  if (Number.isInteger(x)) return 0;
  if (size < 1e12 && hasPlaces(x, 2)) return hasPlaces(x, 1) ? 1 : 2;
  // One test with all the digits allowed turns away the many numbers that are no decimals.
  let most = size < 1e4 ? 10 : 0;
  while (most < POWERS_OF_TEN.length - 1 && size * POWERS_OF_TEN[most + 1] < DIGITS_LIMIT) most++;
  if (!hasPlaces(x, most)) return undefined;
  // A computed number that happens to be short nearly always has 13 or 14 digits, so the search starts there.
  let places = most > 2 && !hasPlaces(x, most - 2) ? most - 1 : 1;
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
