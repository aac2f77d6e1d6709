// What all forecasting methods share: the form of their result, scaling, intervals and backtests.
import { MathError } from '../errors';
import { type Accuracy, accuracy } from './residuals';

export interface Request {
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
}

/** Takes finite values, oldest first. */
export type Forecaster<Model> = (values: readonly number[], request: Request) => Forecast<Model>;

export interface Backtest<Model> extends Accuracy {
  /** What was made of the values before the held-out ones. */
  model: Model;
  /** Of the held-out values, from those before them. */
  forecasts: number[];
  /** How many of the held-out values fell inside their intervals. */
  covered: number;
}

/** Values in a unit that brings the largest near 1, so that squares neither overflow nor vanish. */
export interface Scaled {
  values: Float64Array;
  /** A power of two, which changes no digit. */
  unit: number;
}

export function scaled(values: readonly number[]): Scaled {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const unit = largest === 0 ? 1 : 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
  return { values: new Float64Array(values).map((value) => value / unit), unit };
}

/** Completes a forecast of scaled values, in their own units. `margins` are half the intervals' widths. */
export function unscaled<Model>(
  { values, unit }: Scaled,
  parts: { model: Model; fitted: ArrayLike<number>; forecasts: number[]; margins: number[] },
): Forecast<Model> {
  const { model, fitted, forecasts, margins } = parts;
  const { rmse, mae } = accuracy(values.subarray(values.length - fitted.length), fitted);
  const forecast = {
    model,
    rmse: unit * rmse,
    mae: unit * mae,
    fitted: Array.from(fitted, (value) => unit * value),
    values: forecasts.map((value) => unit * value),
    lower: forecasts.map((value, step) => unit * (value - margins[step])),
    upper: forecasts.map((value, step) => unit * (value + margins[step])),
  };
  if (
    [[forecast.rmse], forecast.fitted, forecast.lower, forecast.upper].every((list) =>
      list.every(Number.isFinite),
    )
  ) {
    return forecast;
  }
  throw new MathError(
    'undefined-result',
    'The forecast grows too large for a number. Give the values in a larger unit, or use smaller smoothing parameters.',
  );
}

/** Scores a forecast of the last `count` values that is made, from start to end, without them. */
export function backtest<Model>(
  forecaster: Forecaster<Model>,
  values: readonly number[],
  count: number,
  confidence: number,
): Backtest<Model> {
  const heldOut = values.slice(-count);
  const forecast = forecaster(values.slice(0, -count), { horizon: count, confidence });
  const errors = scaled(heldOut.map((value, step) => value - forecast.values[step]));
  const { rmse, mae } = accuracy(errors.values, new Float64Array(count));
  const inside = heldOut.filter(
    (value, step) => forecast.lower[step] <= value && value <= forecast.upper[step],
  );
  return {
    model: forecast.model,
    forecasts: forecast.values,
    rmse: errors.unit * rmse,
    mae: errors.unit * mae,
    covered: inside.length,
  };
}
