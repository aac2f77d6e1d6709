// Which bounds of a shaded event can be moved, where they are drawn, and to which values they snap.
import type { AxisSpan } from '../../../server/src/drawing/axes/spans';
import { powerOfTen } from '../../../server/src/drawing/numbers';
import type { BoundHandle, XYChart } from '../../../server/src/protocol';
import { numberLike } from '../number-text';

export interface MovableBound extends BoundHandle {
  /** From the value to the edge of the shading: `X > 6` on counts has its edge at 6.5. */
  offset: number;
  /** The nearest other bounds, which it must not reach. */
  neighbours: AxisSpan;
}

export function movableBounds(chart: XYChart, handles: BoundHandle[]): MovableBound[] {
  const values = chart.bounds?.map(({ value }) => value) ?? [];
  return handles.flatMap((handle) => {
    const { value } = handle;
    const bound = chart.bounds?.find((candidate) => candidate.value === value);
    if (!bound) return [];
    const step = bound.step ?? handle.step;
    const neighbours = {
      min: Math.max(...values.filter((other) => other < value)),
      max: Math.min(...values.filter((other) => other > value)),
    };
    return [{ ...handle, step, neighbours, offset: step === undefined ? 0 : edgeOffset(chart, value, step) }];
  });
}

/** A bound moves by its own step, or else by a power of ten that keeps the number short. */
export function limitsOf(bound: MovableBound, axis: AxisSpan): { step: number; span: AxisSpan } {
  const { neighbours, offset, step = powerOfTen(Math.floor(Math.log10((axis.max - axis.min) / 40))) } = bound;
  // In `4 < X < 5` nothing is left to shade, and so nothing to drag.
  const gap = (side: number) => step * (offset * side > 0 ? 1.5 : 0.5);
  const span = {
    min: Math.max(axis.min, neighbours.min + gap(-1)),
    max: Math.min(axis.max, neighbours.max - gap(1)),
  };
  return { step, span: { min: Math.min(span.min, bound.value), max: Math.max(span.max, bound.value) } };
}

/** What the worksheet must say for the bound to be at `to`. */
export function boundText({ value, text, written }: BoundHandle, to: number): string {
  if (to === value) return text;
  return numberLike(
    text,
    written ? Number((written.value + written.factor * (to - value)).toPrecision(12)) : to,
  );
}

function edgeOffset({ series }: XYChart, value: number, step: number): number {
  const bars = series.find(({ shaded }) => shaded);
  const shadedAt = (x: number) => bars?.shaded?.[bars.x.indexOf(x)];
  const differs = (x: number) => shadedAt(x) !== undefined && shadedAt(x) !== shadedAt(value);
  if (shadedAt(value) === undefined) return 0;
  return ((Number(differs(value + step)) - Number(differs(value - step))) * step) / 2;
}
