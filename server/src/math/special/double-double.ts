// Arithmetic that keeps its rounding errors (Dekker, 1971). A far tail magnifies the last bit of n·p or
// x/scale thousands of times, so those few quantities are carried to twice the usual precision.

/** The number high + low, where low is below the last bit of high. */
type DoubleDouble = readonly [high: number, low: number];

const LN2: DoubleDouble = [Math.LN2, 2.3190468138462996e-17];

/** a + b − fl(a + b), exactly. */
export function sumError(a: number, b: number): number {
  const total = a + b;
  const part = total - a;
  return a - (total - part) + (b - part);
}

/** a·b − fl(a·b), exactly, or 0 where the factors are too large to split. */
export function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  const error = aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
  return Number.isFinite(error) ? error : 0;
}

/** x − a·b, to full relative accuracy also where the two nearly cancel. */
export function minusProduct(x: number, a: number, b: number): number {
  return x - a * b - productError(a, b);
}

/** ln x for a positive finite x, from x = 2^e·m and ln m = 2 atanh((m − 1)/(m + 1)). */
export function preciseLog(x: number): DoubleDouble {
  const exponent = Math.round(Math.log2(x));
  const half = Math.trunc(exponent / 2);
  const m = x * 2 ** -half * 2 ** (half - exponent);
  const ratio = divide(m - 1, [m + 1, sumError(m, 1)]);
  const square = multiply(ratio, ratio);
  let series: DoubleDouble = [0, 0];
  for (let odd = 35; odd >= 1; odd -= 2) series = add(multiply(series, square), divide(2, [odd, 0]));
  return add(multiply(LN2, [exponent, 0]), multiply(ratio, series));
}

function upperHalf(x: number): number {
  const spread = (2 ** 27 + 1) * x;
  return spread - (spread - x);
}

function add(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  return normalise(a[0] + b[0], sumError(a[0], b[0]) + a[1] + b[1]);
}

function multiply(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  return normalise(a[0] * b[0], productError(a[0], b[0]) + a[0] * b[1] + a[1] * b[0]);
}

function divide(a: number, b: DoubleDouble): DoubleDouble {
  const quotient = a / b[0];
  return normalise(quotient, (minusProduct(a, quotient, b[0]) - quotient * b[1]) / b[0]);
}

function normalise(high: number, low: number): DoubleDouble {
  return [high + low, sumError(high, low)];
}
