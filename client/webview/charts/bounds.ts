// Which bounds of a shaded event can be moved, where they are drawn, and to which values they snap.
import type { Chart, Range, ResultDetail, XYChart } from '../../../server/src/protocol';
import { powerOfTen, type Span } from './ranges';

export interface MovableBound {
  value: number;
  /** Where the number stands in the worksheet. */
  range: Range;
  step?: number;
  /** From the value to the edge of the shading: `X > 6` on counts has its edge at 6.5. */
  offset: number;
}

export function movableBounds(chart: Chart, handles: ResultDetail['handles']): MovableBound[] {
  if (chart.kind !== 'xy') return [];
  return handles.flatMap(({ value, range, step: handleStep }) => {
    const bound = chart.bounds?.find((candidate) => candidate.value === value);
    if (!bound) return [];
    const step = bound.step ?? handleStep;
    return [{ value, range, step, offset: step === undefined ? 0 : edgeOffset(chart, value, step) }];
  });
}

/** A bound moves by its own step, or else by a power of ten that keeps the number short. */
export function stepOf({ step }: MovableBound, { min, max }: Span): number {
  return step ?? powerOfTen(Math.floor(Math.log10((max - min) / 40)));
}

/** The multiple of `step` nearest to `value` within the span, free of binary noise such as 0.30000000000000004. */
export function snap(value: number, step: number, { min, max }: Span): number {
  const multiple = Math.min(
    Math.max(Math.round(value / step), Math.ceil(min / step)),
    Math.floor(max / step),
  );
  // Adding 0 turns −0 into 0.
  return Number((multiple * step).toPrecision(15)) + 0;
}

function edgeOffset({ series }: XYChart, value: number, step: number): number {
  const bars = series.find(({ shaded }) => shaded);
  const shadedAt = (x: number) => bars?.shaded?.[bars.x.indexOf(x)];
  const differs = (x: number) => shadedAt(x) !== undefined && shadedAt(x) !== shadedAt(value);
  if (shadedAt(value) === undefined) return 0;
  return ((Number(differs(value + step)) - Number(differs(value - step))) * step) / 2;
}
