// What all forecasting methods share: the form of their result, scaling and intervals.
import { MathError } from '../errors';
import { type Dependence, type Future, scoreLaw } from './future';
import { type Accuracy, accuracy } from './residuals';

export interface ForecastRequest {
  horizon: number;
  confidence: number;
}

export interface Forecast<Model> extends Accuracy {
  model: Model;
  /** The one-step forecasts of the last values: those whose errors count. */
  fitted: number[];
  values: number[];
  lower: number[];
  upper: number[];
  future: Future;
}

/** Takes the values, oldest first. Only `auto` takes NaN, for a missing one. */
export type Forecaster<Model> = (values: readonly number[], request: ForecastRequest) => Forecast<Model>;

/** Values in a unit that brings the largest near 1, so that squares neither overflow nor vanish. */
export interface Scaled {
  values: Float64Array;
  /** A power of two, which changes no digit. */
  unit: number;
}

export function scaledSeries(values: readonly number[] | Float64Array): Scaled {
  const floats = new Float64Array(values);
  const largest = floats.reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0);
  const unit = largest === 0 ? 1 : 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
  return { values: floats.map((value) => value / unit), unit };
}

/** The typical sizes of the errors that are known, however large or small. */
export function errorSizes(errors: readonly number[]): Accuracy {
  const { values, unit } = scaledSeries(errors);
  const { rmse, mae } = accuracy(values, new Float64Array(values.length));
  return { rmse: unit * rmse, mae: unit * mae };
}

/** A forecast of scaled values, whose errors follow Student's law. */
interface ScaledForecast<Model> {
  model: Model;
  fitted: ArrayLike<number>;
  forecasts: number[];
  variances: number[];
  degreesOfFreedom: number;
  hasFloor: boolean;
  dependence: Dependence;
}

/** Completes a forecast of scaled values, in their own units. */
export function unscaled<Model>(
  { values, unit }: Scaled,
  { model, fitted, forecasts, variances, ...law }: ScaledForecast<Model>,
  confidence: number,
): Forecast<Model> {
  const { rmse, mae } = accuracy(values.subarray(values.length - fitted.length), fitted);
  const reach = scoreLaw(law.degreesOfFreedom).isf((1 - confidence) / 2);
  const scales = variances.map(Math.sqrt);
  const at = (score: number) =>
    forecasts.map((value, step) =>
      Math.max(law.hasFloor ? 0 : -Infinity, unit * (value + score * scales[step])),
    );
  const inUnits = (list: ArrayLike<number>) => Array.from(list, (value) => unit * value);
  const forecast: Forecast<Model> = {
    model,
    rmse: unit * rmse,
    mae: unit * mae,
    fitted: inUnits(fitted),
    values: at(0),
    lower: at(-reach),
    upper: at(reach),
    future: { kind: 'symmetric', centres: inUnits(forecasts), scales: inUnits(scales), ...law },
  };
  const numbers = [[forecast.rmse], forecast.fitted, forecast.lower, forecast.upper];
  if (numbers.every((list) => list.every(Number.isFinite))) return forecast;
  throw new MathError(
    'undefined-result',
    'The forecast grows too large for a number. Give the values in a larger unit, or use smaller smoothing parameters.',
  );
}
