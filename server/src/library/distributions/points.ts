// A law's functions at all the points of a long list, and its masses where a double cannot hold them.
import { evaluateAll } from '../../math/distributions/batch';
import type { Distribution, PointFunction } from '../../math/distributions/distribution';
import { logDensityOf } from '../../math/distributions/family';
import { logOfFarTail } from '../../math/distributions/log-tail';
import { checkpoint } from '../../math/job';
import { nearWhole } from '../../math/rounding';
import { extent } from '../../math/statistics/descriptive';
import { labelled, LONG_LIST, rowsOfAny } from '../arithmetic/mapping';
import { NEAR } from '../arithmetic/near-one';
import { inBlocks } from '../arithmetic/packed';
import { fromLogarithm, isTiny } from '../arithmetic/tiny';
import {
  asNumber,
  isKind,
  itemAt,
  lengthOf,
  type ListValue,
  numbersOf,
  refinedList,
  type Value,
} from '../core/values';

/** Below this, a family's tail may have lost digits, or may be a true 0. */
const LEAST_PLAIN = 1e-300;

/** The whole answer at one point, with its working. */
type Single = (point: Value) => Value;

/**
 * Nothing where the list is short or the law has no family. `single` gives an item that is asked for in full, and
 * `opposite` does so for 1 − that item.
 */
export function lawAtPoints(
  law: Distribution | undefined,
  name: PointFunction,
  from: ListValue,
  single: Single,
  opposite?: Single,
): ListValue | undefined {
  if (!law?.descriptor || law.method || law.outcomes || lengthOf(from) < LONG_LIST) return undefined;
  const points = numbersOf(from);
  if (!points || (from.refinement && !points.every((point) => Math.abs(point) > LEAST_PLAIN)))
    return undefined;
  const isInverse = name === 'quantile' || name === 'isf';
  if (isInverse && !areChances(points)) return undefined;

  const numbers = evaluateAll(law, name, points);
  const item = (index: number) => (Number.isNaN(points[index]) ? NaN : single(itemAt(from, index)));
  const redo = (index: number) => (numbers[index] = asNumber(item(index)) ?? NaN);
  const marks = new Uint8Array(points.length);
  if (isInverse) {
    // Asked one at a time, an overflow gets its error message, and a chance next to 1 uses its distance from 1.
    inBlocks(points.length, (start, end) => redoInfinite(numbers, start, end, redo));
    if (from.refinement)
      for (let index = 0; index < points.length; index++) if (points[index] > 1 - NEAR) redo(index);
  } else {
    if (law.discrete) redoFractions(points, numbers, redo);
    inBlocks(points.length, (start, end) => markExtremes(numbers, marks, start, end, redo));
  }
  const mirrored = () => lawAtPoints(law, name === 'cdf' ? 'sf' : 'cdf', from, opposite ?? single, single);
  const made = refinedList(numbers, { marks, item, opposite: opposite && mirrored }, rowsOfAny([from]));
  return labelled(made, from.mappedFrom ?? { label: isInverse ? 'p' : 'x', list: from });
}

/** Puts the single form's answer in the place of one item, and returns it. */
type Redo = (index: number) => number;

function redoInfinite(numbers: Float64Array, start: number, end: number, redo: Redo): void {
  for (let index = start; index < end; index++) if (!Number.isFinite(numbers[index])) redo(index);
}

/** Marks the items next to 0 or 1, which know more than their doubles. */
function markExtremes(
  numbers: Float64Array,
  marks: Uint8Array,
  start: number,
  end: number,
  redo: Redo,
): void {
  for (let index = start; index < end; index++) {
    if (numbers[index] < LEAST_PLAIN && numbers[index] > 0) redo(index);
    if (numbers[index] < LEAST_PLAIN || Math.abs(1 - numbers[index]) < NEAR) marks[index] = 1;
  }
}

export function areChances(points: Float64Array): boolean {
  const [least, most] = extent(points);
  return least >= 0 && most <= 1;
}

/**
 * The single form has its own way with a point between a discrete law's outcomes. All points in one gap share an
 * answer, except those that may be whole but for rounding.
 */
function redoFractions(points: Float64Array, numbers: Float64Array, redo: Redo): void {
  const inGap = new Map<number, number>();
  for (let index = 0; index < points.length; index++) {
    const point = points[index];
    if (Number.isInteger(point) || !Number.isFinite(point)) continue;
    if (index % 64 === 0) checkpoint();
    const gap = Math.floor(point);
    if (Math.abs(point - Math.round(point)) < 1e-9 * Math.max(1, Math.abs(point))) redo(index);
    else if (inGap.has(gap)) numbers[index] = inGap.get(gap) ?? NaN;
    else inGap.set(gap, redo(index));
  }
}

/** A family's mass or density that has underflowed gets its logarithm, so that calculations can go on with it. */
export function withLogDensity(density: Value, law: Distribution | undefined, x: number): Value {
  return law?.descriptor ? withLogarithm(density, () => logDensityOf(law, x)) : density;
}

/** The same for P(X ≤ x) or P(X > x). */
export function withLogTail(
  tail: Value,
  law: Distribution | undefined,
  side: 'lower' | 'upper',
  x: number,
): Value {
  return law ? withLogarithm(tail, () => logOfFarTail(law, side, law.discrete ? nearWhole(x) : x)) : tail;
}

function withLogarithm(value: Value, logarithm: () => number | undefined): Value {
  if (!isKind(value, 'quantity') || !isTiny(value)) return value;
  const log = logarithm() ?? NaN;
  const tiny = Number.isFinite(log) ? fromLogarithm(log) : value;
  return isKind(tiny, 'quantity') ? { ...value, hidden: tiny.hidden } : value;
}
