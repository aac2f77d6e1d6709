// Writes the numbers of a chart, which arrive unrounded.
import type { Axis } from '../../../server/src/protocol';

/** As in a lens: whole numbers in full, no trailing zeros, and nothing just short of 1 rounded up to it. */
export function formatValue(value: number, significantFigures: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const rounded = Number(value.toPrecision(significantFigures));
  if (rounded === 1 && value < 1) return String(value);
  return Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** A place on an axis: its name, if the axis has names. */
export function formatPosition(axis: Axis, value: number, significantFigures: number): string {
  return axis.labels?.[value] ?? formatValue(value, significantFigures);
}

/** Ticks are sums of a step, so 14 figures drop the noise of 0.1 + 0.2 and keep all that is meant. */
export function formatTick(value: number): string {
  const rounded = Number(value.toPrecision(14));
  const size = Math.abs(rounded);
  const exponential = rounded.toExponential().replace('e+', 'e');
  if (size !== 0 && size < 1e-4) return exponential;
  return size >= 1e7 && exponential.length < String(rounded).length ? exponential : String(rounded);
}
