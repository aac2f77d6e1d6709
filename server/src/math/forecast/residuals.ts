// Measures of how far forecasts fell from the values.
import { isKnown, knownCount } from './gaps';

/** Whether errors have one size throughout, or grow in proportion to the series. */
export type ErrorType = 'constant' | 'proportional';

export interface Accuracy {
  rmse: number;
  mae: number;
}

/** Errors below this are rounding, on values that were scaled to about 1 in size. */
export const ROUNDING = 1e-15;

/** Over the values that are known. */
export function accuracy(values: ArrayLike<number>, forecasts: ArrayLike<number>): Accuracy {
  let total = 0;
  for (let index = 0; index < values.length; index++)
    if (isKnown(values[index])) total += Math.abs(values[index] - forecasts[index]);
  return { rmse: Math.sqrt(meanSquaredError(values, forecasts)), mae: total / knownCount(values) };
}

export function meanSquaredError(values: ArrayLike<number>, forecasts: ArrayLike<number>): number {
  let [total, count] = [0, 0];
  for (let index = 0; index < values.length; index++) {
    if (!isKnown(values[index])) continue;
    total += (values[index] - forecasts[index]) ** 2;
    count++;
  }
  return total / count;
}

/** What a search minimises. On this scale one tolerance suits every series, and an exact fit is finite. */
export function logLoss(values: ArrayLike<number>, forecasts: ArrayLike<number>): number {
  const meanSquare = meanSquaredError(values, forecasts);
  return Number.isNaN(meanSquare) ? Infinity : Math.log(meanSquare + ROUNDING ** 2);
}
