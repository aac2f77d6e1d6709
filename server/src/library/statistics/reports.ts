// What the reports and charts of these commands share.
import { type Chance, complementOf } from '../../math/statistics/chance';
import type { Bounds } from '../../math/statistics/inference';
import type { Block } from '../../protocol';
import { Formatter } from '../core/formatter';
import { probability, type Quantity } from '../core/values';

/** Shows an argument as it was written, whatever the precision of the results. */
const AS_GIVEN = new Formatter(15);
const CURVE_POINTS = 300;

export function given(value: number | bigint): string {
  return AS_GIVEN.number(value);
}

/** A given share as a percentage, such as `95%`. */
export function givenPercent(share: number): string {
  return `${given(100 * share)}%`;
}

/** The confidence that goes with a significance level, such as `95%`. */
export function confidenceFor(alpha: number): string {
  return givenPercent(complementOf(alpha));
}

export function chanceValue({ value, complement, uncertain }: Chance): Quantity {
  return probability(value, complement, uncertain);
}

export function chanceText({ value, complement, uncertain }: Chance, format: Formatter): string {
  return format.probability(value, complement, uncertain);
}

/** With its percentage, where that adds something: `0.25 (25%)`. */
export function chanceAndPercent(chance: Chance, format: Formatter): string {
  const text = chanceText(chance, format);
  const isExtreme = Math.min(chance.value, chance.complement) < 1e-6;
  return isExtreme ? text : `${text} (${format.percent(chance.value, chance.complement)})`;
}

/** Labelled values. Rows that do not apply are left out. */
export function facts(...rows: ([label: string, value: string] | undefined)[]): Block {
  return { kind: 'facts', rows: rows.filter((row) => row !== undefined) };
}

export function paragraph(text: string): Block {
  return { kind: 'text', text };
}

export function working(...lines: string[]): Block {
  return { kind: 'working', lines };
}

/** Enough evenly spaced points to draw a curve, with both ends. */
export function curvePoints(low: number, high: number): number[] {
  const at = (share: number) => (1 - share) * low + share * high;
  return [...new Set(Array.from({ length: CURVE_POINTS + 1 }, (_, index) => at(index / CURVE_POINTS)))].sort(
    (left, right) => left - right,
  );
}

/** The same on whole numbers: all of them, where there are few. */
export function wholeCurvePoints(low: number, high: number): number[] {
  return [...new Set(curvePoints(low, high).map(Math.round))];
}

/** A simulated interval, with its width to about three figures, since further digits are noise. Decimals outrank that. */
export function roughInterval([low, high]: Bounds, format: Formatter): string {
  if (format.decimals !== undefined) return format.interval(low, high);
  const size = Math.max(Math.abs(low), Math.abs(high));
  const figures = high > low ? 3 + Math.max(0, Math.floor(Math.log10(size / (high - low)))) : Infinity;
  return new Formatter(Math.min(figures, format.significantFigures)).interval(low, high);
}
