// Writes the numbers of a chart, which arrive unrounded.

/** Smaller numbers are written with an exponent. */
const LEAST_PLAIN = 1e-5;

/** As in a lens: whole numbers in full, no trailing zeros, and nothing just short of 1 rounded up to it. */
export function formatValue(value: number, significantFigures: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const rounded = Number(value.toPrecision(significantFigures));
  if (rounded === 1 && value < 1) return formatValue(value, significantFigures + 1);
  return Math.abs(rounded) < LEAST_PLAIN ? rounded.toExponential() : String(rounded);
}

/** All the ticks of an axis are written alike: with exponents, if they are tiny, or large and shorter that way. */
export function formatTicks(values: readonly number[]): string[] {
  const ticks = values.map(withoutNoise);
  const sizes = ticks.map(Math.abs).filter((size) => size > 0);
  const longest = (write: (size: number) => string) => Math.max(...sizes.map((size) => write(size).length));
  const isLarge = Math.max(...sizes) >= 1e7 && longest(withExponent) < longest(String);
  const write = isLarge || Math.min(...sizes) < LEAST_PLAIN ? withExponent : String;
  return ticks.map((tick) => (tick === 0 ? '0' : write(tick).replace(/^-/, '−')));
}

/** Sums of a step carry the noise of 0.1 + 0.2. Fifteen figures drop it, and adding 0 turns −0 into 0. */
export function withoutNoise(value: number): number {
  const rounded = Number(value.toPrecision(15)) + 0;
  return Number.isFinite(rounded) ? rounded : value;
}

/** Parsed, because `10 ** -5` is not the double nearest to 1e-5. */
export function powerOfTen(exponent: number): number {
  return Number(`1e${exponent}`);
}

function withExponent(value: number): string {
  return value.toExponential().replace('e+0', '').replace('e+', 'e');
}
