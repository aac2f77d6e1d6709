// A range of values, stretched to fill the whole line. A density that is steep at an end becomes smooth so.
import { logistic } from '../formulas/operations';
import type { ValueRange } from '../formulas/range';

export interface Stretch {
  range: ValueRange;
  valueAt(place: number): number;
  placeOf(value: number): number;
  /** ln |d value / d place|. */
  logSlope(place: number): number;
}

export function stretchOf(range: ValueRange): Stretch {
  const { min, max } = range;
  if (min === -Infinity && max === Infinity)
    return { range, valueAt: (place) => place, placeOf: (value) => value, logSlope: () => 0 };
  if (max === Infinity)
    return {
      range,
      valueAt: (place) => min + Math.exp(place),
      placeOf: (value) => Math.log(value - min),
      logSlope: (place) => place,
    };
  if (min === -Infinity)
    return {
      range,
      valueAt: (place) => max - Math.exp(-place),
      placeOf: (value) => -Math.log(max - value),
      logSlope: (place) => -place,
    };
  const width = max - min;
  return {
    range,
    valueAt: (place) => (place < 0 ? min + width * logistic(place) : max - width * logistic(-place)),
    placeOf: (value) => Math.log((value - min) / (max - value)),
    logSlope: (place) => Math.log(width) - Math.abs(place) - 2 * Math.log1p(Math.exp(-Math.abs(place))),
  };
}
