import { extent } from '../../math/statistics/descriptive';
import type { TestedCoefficient } from '../../math/inference/linear-model';
import { regress, type Regression } from '../../math/inference/simple-regression';
import type { Block, Series, XYChart } from '../../protocol';
import { declare, optional, withDefault } from '../core/declaration';
import { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { finiteNumber, outputFormat, precision, strictChance } from '../core/types';
import { record } from '../core/values';
import { tableBlock } from '../core/view';
import { checkAlpha } from './arguments';
import { pEquals, pValueOf } from './correlation-report';
import { pairParameters, type Pairs, readPairs, sourceParameters } from './pairs';
import { confidenceFor, curvePoints, facts, given, paragraph, working } from './reports';
import { scatterChart } from './scatter';

export const linreg = declare({
  name: 'linreg',
  summary: 'The least-squares line through pairs of values, with tests, intervals and a prediction.',
  details: 'The tests and intervals assume independent normal errors with one variance.',
  parameters: {
    ...pairParameters,
    predict: optional(finiteNumber, 'Predict y at this x.'),
    alpha: withDefault(strictChance, 0.05, 'The significance level of the tests and intervals.'),
    ...sourceParameters,
    format: outputFormat('text'),
    precision: precision(6),
  },
  command: { positional: ['x', 'y'] },
  oneOf: [['x', 'file']],
  fields: {
    ...coefficientHelp('slope', 'The change in y for one unit of x'),
    ...coefficientHelp('intercept', 'The line at x = 0'),
    r2: 'The share of the variance of y that the line explains',
    residual_se: 'The standard deviation of y about the line',
    f: 'The F statistic, with 1 and n − 2 degrees of freedom',
    f_p: 'Its p-value',
    n: 'The number of pairs',
    prediction: 'With predict: the line there',
    mean_ci: 'With predict: the confidence interval for the mean of y',
    prediction_ci: 'With predict: the interval for one new y',
  },
  examples: [
    { source: 'linreg --x 1,2,3,4,5 --y 2,4,5,4,5', shows: '0.6 slope · 2.2 intercept · R² = 0.6' },
    { source: 'linreg([1, 2, 3, 4, 5], [2, 4, 5, 4, 5], predict=6).prediction', shows: '5.8' },
  ],
  run(values, context) {
    const { predict: at, alpha } = values;
    checkAlpha(alpha, context);
    const pairs = readPairs(values, context);
    const model = regress(pairs.xs, pairs.ys, alpha);
    const predicted = at === undefined ? undefined : model.predict(at);
    const fit = { model, pairs, alpha, at };
    return record(
      {
        ...coefficientFields('slope', model.slope),
        ...coefficientFields('intercept', model.intercept),
        r2: model.r2,
        residual_se: model.residualError,
        f: model.f,
        f_p: pValueOf(model.slope.pValue, model.slope.t),
        n: model.count,
        prediction: predicted?.value,
        mean_ci: predicted?.meanInterval,
        prediction_ci: predicted?.interval,
      },
      {
        text: (format) => headline(fit, format),
        report: (format) => [...modelReport(fit, format), ...predictionReport(fit, format)],
        charts: ({ format }) => [bandChart(fit, format), residualChart(fit)],
      },
    );
  },
});

interface Fit {
  model: Regression;
  pairs: Pairs;
  alpha: number;
  /** The x to predict at. */
  at?: number;
}

function coefficientHelp(name: string, meaning: string): Record<string, string> {
  return {
    [name]: meaning,
    [`${name}_se`]: `The standard error of the ${name}`,
    [`${name}_t`]: `The t statistic of the ${name}`,
    [`${name}_p`]: `The two-sided p-value of the ${name}`,
    [`${name}_ci`]: `The confidence interval for the ${name}`,
  };
}

function coefficientFields(name: string, { value, error, t, pValue, interval }: TestedCoefficient) {
  return {
    [name]: value,
    [`${name}_se`]: error,
    [`${name}_t`]: t,
    [`${name}_p`]: pValueOf(pValue, t),
    [`${name}_ci`]: interval,
  };
}

function headline({ model, at }: Fit, format: Formatter): string {
  return [
    ...(at === undefined ? [] : [`${format.number(model.predict(at).value)} predicted at ${given(at)}`]),
    `${format.number(model.slope.value)} slope`,
    `${format.number(model.intercept.value)} intercept`,
    `R² = ${format.probability(model.r2, model.unexplained)}`,
  ].join(' · ');
}

function equation({ model: { slope, intercept }, pairs }: Fit, format: Formatter): string {
  const constant = `${intercept.value < 0 ? '−' : '+'} ${format.number(Math.abs(intercept.value))}`;
  return `${pairs.yLabel} = ${format.number(slope.value)} × ${pairs.xLabel} ${constant}`;
}

function modelReport(fit: Fit, format: Formatter): Block[] {
  const { model, alpha } = fit;
  const coefficients = Object.entries({ Slope: model.slope, Intercept: model.intercept });
  const columns = ['Coefficient', 'Estimate', 'Standard error', 't', 'p', `${confidenceFor(alpha)} interval`];
  return [
    working(equation(fit, format)),
    tableBlock(columns, coefficients.length, (index) => {
      const [name, { value, error, t, pValue, interval }] = coefficients[index];
      const numbers = [value, error, t].map((number) => format.number(number));
      return [name, ...numbers, format.estimate(pValueOf(pValue, t)), format.interval(...interval)];
    }),
    facts(
      ['Pairs', String(model.count)],
      ['R²', format.probability(model.r2, model.unexplained)],
      ['Residual standard error', format.number(model.residualError)],
      [
        `F, with 1 and ${counted(model.count - 2, 'degree')} of freedom`,
        `${format.number(model.f)}, ${pEquals(model.slope.pValue, model.slope.t, format)}`,
      ],
    ),
    paragraph(reading(fit)),
  ];
}

function reading({ model, pairs: { xLabel, yLabel }, alpha }: Fit): string {
  if (model.residualError === 0) return 'The points lie exactly on the line, so the intervals have no width.';
  const verdict =
    model.slope.pValue < alpha
      ? `is significant at the ${given(alpha)} level: ${yLabel} tends to ${model.slope.value > 0 ? 'rise' : 'fall'} as ${xLabel} rises`
      : `is not significant at the ${given(alpha)} level: a flat line would also fit these data`;
  return `The line explains ${new Formatter().percent(model.r2, model.unexplained)} of the variance of ${yLabel}. Its slope ${verdict}.`;
}

function predictionReport({ model, pairs, alpha, at }: Fit, format: Formatter): Block[] {
  if (at === undefined) return [];
  const { value, meanInterval, interval } = model.predict(at);
  const [least, most] = extent(pairs.xs);
  const caution = `The data run from ${given(least)} to ${given(most)}, so this assumes that the line goes on beyond them.`;
  return [
    { kind: 'heading', text: `At ${pairs.xLabel} = ${given(at)}` },
    facts(
      ['Prediction', format.number(value)],
      [`${confidenceFor(alpha)} interval for the mean`, format.interval(...meanInterval)],
      [`${confidenceFor(alpha)} interval for one new value`, format.interval(...interval)],
    ),
    ...(at < least || at > most ? [paragraph(caution)] : []),
  ];
}

function bandChart(fit: Fit, format: Formatter): XYChart {
  const { model, pairs, alpha, at } = fit;
  const marked = at === undefined ? [] : [at];
  const x = curvePoints(...extent([...extent(pairs.xs), ...marked]));
  const line = x.map(model.predict);
  const bandsFit = line.every(({ interval }) => interval.every(Number.isFinite));
  const band = (name: string, field: 'interval' | 'meanInterval', colour: number): Series => ({
    label: `${confidenceFor(alpha)} ${name} band`,
    style: 'band',
    x,
    y: line.map((point) => point[field][0]),
    upper: line.map((point) => point[field][1]),
    colour,
  });
  return scatterChart(equation(fit, format), pairs, [
    { label: 'Fitted line', style: 'line', x, y: line.map(({ value }) => value), colour: 1 },
    ...(bandsFit ? [band('confidence', 'meanInterval', 1), band('prediction', 'interval', 2)] : []),
    ...marked.map((place): Series => ({
      label: 'Prediction',
      style: 'points',
      x: [place],
      y: [model.predict(place).value],
      colour: 3,
    })),
  ]);
}

function residualChart({ model, pairs }: Fit): XYChart {
  const ys = model.residuals();
  const chart = scatterChart('Residuals', { ...pairs, ys, yLabel: `${pairs.yLabel} less the line` });
  return { ...chart, markers: [{ axis: 'y', value: 0, label: 'Fitted line' }] };
}
