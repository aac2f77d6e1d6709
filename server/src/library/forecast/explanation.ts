// A forecast's model, in plain words.
import type { AutomaticModel } from '../../math/forecast/automatic';
import { type ClassicalModel, RATES_OF } from '../../math/forecast/classical';
import { inWords } from '../core/problems';
import type { Outcome } from './outcome';
import type { Model } from './plan';

type Combination = Extract<AutomaticModel, { kind: 'combination' }>;

const TRENDS = {
  none: 'no trend',
  steady: 'a steady trend',
  damped: 'a trend that levels off',
  changing: 'a trend that changes over time',
};
const SEASONS = {
  none: 'no season',
  additive: 'an additive season',
  multiplicative: 'a multiplicative season',
};
const SEASON_MEANINGS = {
  none: '',
  additive: ', whose swings keep their size',
  multiplicative: ', whose swings grow with the level',
};
const ERRORS = { constant: 'errors of one size', proportional: 'errors that grow with the level' };

/** A phrase that can stand alone: "a steady trend and an additive season of 12". */
export function describeModel(model: Model): string {
  if (model.kind === 'exact') {
    return { constant: 'a constant', line: 'a straight line', cycle: `an exact cycle of ${model.period}` }[
      model.shape
    ];
  }
  if (model.kind === 'combination') {
    const season = likeliest(model.season);
    return `${TRENDS[likeliest(model.trend)]} and ${SEASONS[season]}${season === 'none' ? '' : ` of ${model.period}`}`;
  }
  const { form } = model;
  if (form.method === 'holt-winters')
    return `Holt-Winters with ${SEASONS[form.seasonalType]} of ${form.period}`;
  return form.method === 'simple'
    ? 'simple exponential smoothing'
    : "double exponential smoothing (Holt's method)";
}

/** Paragraphs on what was chosen, and on what the intervals allow for. */
export function explainModel(outcome: Outcome): string[] {
  const { model } = outcome.forecast;
  if (model.kind === 'classical') return explainClassical(model, outcome);
  if (model.kind === 'combination') return explainCombination(model, outcome);
  return [
    `The values follow ${describeModel(model)} without any noise, so the forecast carries it on. ` +
      'The intervals have no width, since the data shows no error to size them by.',
  ];
}

/** How the evidence divides, as rows of a report. */
export function evidenceRows({ trend, season, error, period }: Combination): [string, string][] {
  const row = <Kind extends string>(label: string, shares: Map<Kind, number>): [string, string] => [
    label,
    ranked(shares)
      .filter(([, share]) => share >= 0.005)
      .map(([kind, share]) => `${kind} ${percent(share)}`)
      .join(', '),
  ];
  return [row('Trend', trend), ...(period > 1 ? [row('Season', season)] : []), row('Errors', error)];
}

function explainClassical(model: ClassicalModel, { options }: Outcome): string[] {
  const chosen = options.fit ? RATES_OF[model.form.method].filter((rate) => options[rate] === undefined) : [];
  const fit = chosen.length ? `, with ${inWords(chosen)} chosen for the least squared error` : '';
  return [
    `The method is ${describeModel(model)}${fit}. ` +
      `The intervals assume that this model is right, with independent normal ${ERRORS[model.error]}.`,
  ];
}

function explainCombination(model: Combination, outcome: Outcome): string[] {
  const { history, forecast } = outcome;
  const used = forecast.fitted.length + 1;
  const window =
    used < history.values.length ? ` It uses the last ${used} of the ${history.values.length} values.` : '';
  const theta =
    model.thetaShare >= 0.005
      ? `, and gives ${percent(model.thetaShare)} of the weight to the Theta method`
      : '';
  return [
    `The data most likely has ${describeModel(model)}${SEASON_MEANINGS[likeliest(model.season)]}, ` +
      `with ${ERRORS[likeliest(model.error)]}. ${explainPeriod(model.period, outcome)}`,
    `The forecast averages exponential smoothing models by how well each explains the data${theta}.${window} ` +
      'The intervals allow for doubt about the model and its parameters.',
  ];
}

function explainPeriod(period: number, { options, history }: Outcome): string {
  const expected = history.dates?.period;
  if (options.seasonal_period !== undefined)
    return period > 1 ? `The period of ${period} was given.` : 'A season was ruled out.';
  if (period > 1)
    return `The period of ${period} comes from the ${period === expected ? 'dates' : 'values'}.`;
  if (expected && history.values.length < 2 * expected) {
    return `The dates suggest a season of ${expected}, but it takes ${2 * expected} values to see one.`;
  }
  return 'No repeating pattern was found.';
}

function ranked<Kind>(shares: Map<Kind, number>): [Kind, number][] {
  return [...shares].sort((left, right) => right[1] - left[1]);
}

function likeliest<Kind>(shares: Map<Kind, number>): Kind {
  return ranked(shares)[0][0];
}

function percent(share: number): string {
  return share > 0.995 ? 'over 99%' : `${Math.round(100 * share)}%`;
}
