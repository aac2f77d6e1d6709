import type { Axis, Series, XYChart } from '../../protocol';
import { describeModel } from './explanation';
import { confidenceLabel, type Outcome } from './outcome';

/** Of a longer history, the chart shows the latest values: thinning them would hide the season. */
const MOST_HISTORY = 2000;
const COLOURS = { history: 0, forecast: 1, fit: 2, backtest: 3 };

export function forecastChart(outcome: Outcome): XYChart {
  const { history, forecast, backtest } = outcome;
  const count = history.values.length;
  const first = Math.max(0, count - MOST_HISTORY);
  // Dates label the positions 0, 1, 2…, and periods count from 1.
  const positionOf = (index: number) => (history.dates ? index - first : index + 1);
  const endingAt = (end: number, values: readonly number[]): Pick<Series, 'x' | 'y'> => {
    const y = values.slice(first - end);
    return { x: y.map((_, place) => positionOf(end - y.length + place)), y };
  };
  // From the last value on, so that the lines meet and a single forecast has a band to show.
  const ahead = (values: number[]) => [history.values[count - 1], ...values];
  const end = count + forecast.values.length;

  const series: Series[] = [
    {
      label: `${confidenceLabel(outcome)} interval`,
      style: 'band',
      colour: COLOURS.forecast,
      ...endingAt(end, ahead(forecast.lower)),
      upper: ahead(forecast.upper),
    },
    { label: 'History', style: 'line', colour: COLOURS.history, ...endingAt(count, history.values) },
    { label: 'Fit', style: 'line', dashed: true, colour: COLOURS.fit, ...endingAt(count, forecast.fitted) },
    { label: 'Forecast', style: 'line', colour: COLOURS.forecast, ...endingAt(end, ahead(forecast.values)) },
  ];
  if (backtest) {
    const heldOut = history.values.slice(-backtest.forecasts.length);
    const style = heldOut.length === 1 ? 'points' : 'line';
    series.push(
      { label: 'Held out', style: 'points', colour: COLOURS.history, ...endingAt(count, heldOut) },
      { label: 'Backtest', style, colour: COLOURS.backtest, ...endingAt(count, backtest.forecasts) },
    );
  }
  return {
    kind: 'xy',
    title: `Forecast: ${describeModel(forecast.model)}`,
    x: { ...timeAxis(outcome, first, end), min: positionOf(first), max: positionOf(end - 1), integer: true },
    y: { label: history.name },
    series,
  };
}

function timeAxis({ history: { dates } }: Outcome, first: number, end: number): Axis {
  const shown = first > 0 ? ` (the last ${MOST_HISTORY} values)` : '';
  if (!dates) return { label: `Period${shown}` };
  return {
    label: `Date${shown}`,
    labels: Array.from({ length: end - first }, (_, place) => dates.label(first + place)),
  };
}
