// Writes the numbers of a chart, which arrive unrounded.
import type { Axis } from '../../../server/src/protocol';

/** Smaller numbers are written with an exponent. */
const LEAST_PLAIN = 1e-5;

/** As in a lens: whole numbers in full, no trailing zeros, and nothing just short of 1 rounded up to it. */
export function formatValue(value: number, significantFigures: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const rounded = Number(value.toPrecision(significantFigures));
  if (rounded === 1 && value < 1) return String(value);
  return Math.abs(rounded) < LEAST_PLAIN ? rounded.toExponential() : String(rounded);
}

/** A place on an axis: its name, if the axis has names. */
export function formatPosition(axis: Axis, value: number, significantFigures: number): string {
  return axis.labels?.[value] ?? formatValue(value, significantFigures);
}

/** All the ticks of an axis are written alike: with exponents, if they are tiny, or large and shorter that way. */
export function formatTick(value: number, ticks: number[]): string {
  const sizes = ticks.map((tick) => Math.abs(withoutNoise(tick))).filter((size) => size > 0);
  const longest = (write: (size: number) => string) => Math.max(...sizes.map((size) => write(size).length));
  const isLarge = Math.max(...sizes) >= 1e7 && longest(withExponent) < longest(String);
  const write = value !== 0 && (isLarge || Math.min(...sizes) < LEAST_PLAIN) ? withExponent : String;
  return write(withoutNoise(value));
}

/** Ticks are sums of a step, so 14 figures drop the noise of 0.1 + 0.2 and keep all that is meant. */
function withoutNoise(value: number): number {
  return Number(value.toPrecision(14));
}

function withExponent(value: number): string {
  return value.toExponential().replace('e+0', '').replace('e+', 'e');
}
