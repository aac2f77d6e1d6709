// The charts that say whether a model suits its data.
import { normal } from '../../../math/distributions/normal';
import { observationsOf } from '../../../math/inference/likelihood';
import { extent, mean, sorted } from '../../../math/statistics/descriptive';
import type { XYChart } from '../../../protocol';
import { curvePoints } from '../../statistics/reports';
import { scatterChart } from '../../statistics/scatter';
import { qqChart } from '../qq-chart';
import { columnsOf, type Readings } from './design';
import type { FittedModel } from './fitted-model';

const MOST_BINS = 40;

export function residualChart(fitted: Float64Array, residuals: Float64Array, yLabel = 'Residual'): XYChart {
  const chart = scatterChart('Residuals against fitted values', {
    xs: fitted,
    ys: residuals,
    xLabel: 'Fitted value',
    yLabel,
  });
  return { ...chart, markers: [{ axis: 'y', value: 0, label: 'The model' }] };
}

export function normalityCharts(residuals: Float64Array, sd: number): XYChart[] {
  return sd > 0
    ? [qqChart(observationsOf(residuals), normal(0, sd), 'the residuals', 'a normal distribution')]
    : [];
}

/** The data and the fitted curve, for a model with one predictor of numbers. */
export function curveCharts(model: FittedModel, readings: Readings, response: Float64Array): XYChart[] {
  const { layout, solution } = model;
  const xs = readings.get(layout.predictors[0]);
  if (readings.size !== 1 || !(xs instanceof Float64Array) || layout.predictors[0].isDate) return [];
  const x = curvePoints(...extent(xs));
  const columns = columnsOf(layout, new Map([[layout.predictors[0], Float64Array.from(x)]]), x.length);
  const curve = x.map((_, row) => solution.at(columns.map((column) => column[row])));
  const critical = model.law.isf(model.alpha / 2);
  const at = (errors: number) =>
    curve.map(({ value, error }) => Math.min(1e300, model.mean(value + errors * error)));
  const pairs = { xs, ys: response, xLabel: layout.predictors[0].factor.text, yLabel: model.subject };
  return [
    scatterChart(model.formula.text, pairs, [
      { label: 'Fitted', style: 'line', x, y: at(0), colour: 1 },
      { label: 'Confidence band', style: 'band', x, y: at(-critical), upper: at(critical), colour: 1 },
    ]),
  ];
}

/** Residuals of a yes-or-no outcome lie on two lines and say nothing, so rows with like chances are taken together. */
export function calibrationChart(fitted: Float64Array, seen: Float64Array): XYChart {
  const ascending = sorted(fitted);
  const binCount = Math.min(MOST_BINS, Math.ceil(Math.sqrt(fitted.length) / 1.5));
  const edges = [
    ...new Set(
      Array.from(
        { length: binCount },
        (_, bin) => ascending[Math.ceil(((bin + 1) * fitted.length) / binCount) - 1],
      ),
    ),
  ];
  const bins = edges.map(() => ({ chances: [] as number[], shares: [] as number[] }));
  fitted.forEach((chance, row) => {
    const bin = bins[edges.findIndex((edge) => chance <= edge)];
    bin.chances.push(chance);
    bin.shares.push(seen[row]);
  });
  const ends = [...new Set(extent(fitted))];
  return {
    kind: 'xy',
    title: 'Observed shares against fitted chances',
    x: { label: 'Fitted chance' },
    y: { label: 'Observed share' },
    series: [
      {
        label: 'Rows with like chances',
        style: 'points',
        x: bins.map(({ chances }) => mean(chances)),
        y: bins.map(({ shares }) => mean(shares)),
      },
      { label: 'A perfect fit', style: 'line', x: ends, y: ends, dashed: true },
    ],
  };
}
