import type { Backtest, Forecast } from '../../math/forecast/forecast';
import type { History } from './history';
import type { Options } from './parameters';
import type { Model } from './plan';

/** All that a forecast's record, report and chart are made from. */
export interface Outcome {
  options: Options;
  history: History;
  forecast: Forecast<Model>;
  backtest?: Backtest<Model>;
}

/** The dates of the forecasts, where the history has any. */
export function futureDates({ history: { dates, values }, forecast }: Outcome): string[] | undefined {
  return dates && forecast.values.map((_, step) => dates.label(values.length + step));
}

/** `95%` or `99.95%`, whatever decimals the values are shown with. */
export function confidenceLabel({ options }: Outcome): string {
  return `${Number((100 * options.confidence).toPrecision(14))}%`;
}
