import { isKnown } from '../../math/forecast/gaps';
import type { Axis, Series, XYChart } from '../../protocol';
import { describeModel } from './explanation';
import { confidenceLabel, type ForecastRun } from './run';

/** Of a longer history, the chart shows the latest values: thinning them would hide the season. */
const MOST_HISTORY = 2000;
const COLOURS = { history: 0, forecast: 1, fit: 2, backtest: 3, spike: 4 };

export function forecastChart(run: ForecastRun, group?: string): XYChart {
  const { history, forecast, backtest } = run;
  const count = history.values.length;
  const first = Math.max(0, count - MOST_HISTORY);
  // Dates label the positions 0, 1, 2…, and periods count from 1.
  const positionOf = (index: number) => (history.dates ? index - first : index + 1);
  const endingAt = (end: number, values: readonly number[]): Pick<Series, 'x' | 'y'> => {
    const y = values.slice(first - end).map((value) => (isKnown(value) ? value : null));
    return { x: y.map((_, place) => positionOf(end - y.length + place)), y };
  };
  const { spikes, shifts } =
    forecast.model.kind === 'classical' ? { spikes: [], shifts: [] } : forecast.model;
  const isSpike = (index: number) => spikes.some((place) => place === index);
  const latest = history.values[count - 1];
  // From the last value on, so that the lines meet and a single forecast has a band to show.
  const ahead = (values: number[]) => [
    isSpike(count - 1) || !isKnown(latest) ? forecast.fitted[forecast.fitted.length - 1] : latest,
    ...values,
  ];
  const end = count + forecast.values.length;

  const series: Series[] = [
    {
      label: `${confidenceLabel(run)} interval`,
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
    const { forecasts } = backtest.trials[backtest.trials.length - 1];
    const heldOut = history.values.slice(-forecasts.length);
    const style = heldOut.length === 1 ? 'points' : 'line';
    series.push(
      { label: 'Held out', style: 'points', colour: COLOURS.history, ...endingAt(count, heldOut) },
      { label: 'Backtest', style, colour: COLOURS.backtest, ...endingAt(count, forecasts) },
    );
  }
  const marked = (label: string, colour: number, places: readonly number[]) => {
    const shown = places.filter((place) => place >= first);
    const y = shown.map((place) => history.values[place]);
    if (shown.length > 0) series.push({ label, style: 'points', colour, x: shown.map(positionOf), y });
  };
  // A line cannot show a value that has a gap on both sides.
  const isAlone = (place: number) =>
    [-1, 0, 1].every((side) => isKnown(history.values[place + side] ?? NaN) === (side === 0));
  marked('Between gaps', COLOURS.history, [...history.values.keys()].slice(first).filter(isAlone));
  marked('Spike, kept out', COLOURS.spike, spikes);
  const markers = shifts
    .filter(({ place }) => place >= first)
    .map(({ place }) => ({ axis: 'x' as const, value: positionOf(place), label: 'Shift in level' }));
  return {
    kind: 'xy',
    title: `Forecast${group === undefined ? '' : ` for ${group}`}: ${describeModel(forecast.model)}`,
    x: { ...timeAxis(run, first, end), min: positionOf(first), max: positionOf(end - 1), integer: true },
    y: { label: history.name },
    series,
    ...(markers.length > 0 && { markers }),
  };
}

function timeAxis({ history: { dates } }: ForecastRun, first: number, end: number): Axis {
  const shown = first > 0 ? ` (the last ${MOST_HISTORY} values)` : '';
  if (!dates) return { label: `Period${shown}` };
  return {
    label: `Date${shown}`,
    labels: Array.from({ length: end - first }, (_, place) => dates.label(first + place)),
  };
}
