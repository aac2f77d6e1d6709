// A forecast's model, in plain words.
import type { AutomaticModel } from '../../math/forecast/automatic';
import { type ClassicalModel, RATES_OF } from '../../math/forecast/classical';
import type { IntermittentModel } from '../../math/forecast/intermittent';
import { likeliest } from '../../math/forecast/smoothed';
import { Formatter } from '../core/formatter';
import { inWords } from '../core/problems';
import type { ForecastRun } from './run';
import type { ForecastModel } from './plan';

type Combination = Extract<AutomaticModel, { kind: 'combination' }>;

const TRENDS = {
  none: 'no trend',
  slight: 'a slight trend',
  steady: 'a steady trend',
  damped: 'a trend that levels off',
  changing: 'a trend that changes over time',
};
const SEASONS = {
  none: 'no season',
  weak: 'a weak season',
  additive: 'an additive season',
  multiplicative: 'a multiplicative season',
};
const SEASON_MEANINGS = {
  none: '',
  weak: '',
  additive: "The season's swings keep their size. ",
  multiplicative: "The season's swings grow with the level. ",
};
const ERRORS = { constant: 'errors of one size', proportional: 'errors that grow with the level' };

/** A phrase that can stand alone: "a steady trend and an additive season of 12". */
export function describeModel(model: ForecastModel): string {
  if (model.kind === 'classical') return describeClassical(model);
  const names = model.effects.map(({ name }) => name);
  const { length } = model.shifts;
  return inWords([
    ...describeCourse(model),
    ...(length > 0 ? [length > 1 ? `${length} shifts in level` : 'a shift in level'] : []),
    ...(names.length > 0
      ? [`the effect of ${names.length > 2 ? `${names.length} regressors` : names.join(' and ')}`]
      : []),
  ]);
}

/** Of the seasons that the forecasts show, the shortest first. */
export function seasonLengths(model: AutomaticModel): number[] {
  return [...(hasPattern(model) ? model.periods : []), ...(model.year ? [model.year] : [])];
}

function hasPattern(model: AutomaticModel): boolean {
  if (model.closedCount > 0) return true;
  if (model.kind === 'intermittent') return model.hasSeason;
  return model.kind === 'exact' ? model.shape === 'cycle' : model.shown.season !== 'none';
}

function describeCourse(model: AutomaticModel): string[] {
  const lengths = model.periods.join(' and ');
  const year = model.year ? ['a yearly season'] : [];
  const season = (kind: keyof typeof SEASONS) => {
    if (!hasPattern(model)) return [];
    if (model.periods.length > 1) return [`seasons of ${lengths}`];
    return [`${kind === 'none' ? 'a season' : SEASONS[kind]} of ${lengths}`];
  };
  if (model.kind === 'intermittent') return ['intermittent demand', ...season('none')];
  if (model.kind === 'exact') {
    if (model.shape === 'cycle') return [`an exact cycle of ${Math.max(...model.periods)}`, ...year];
    return [model.shape === 'line' ? 'a straight line' : 'a constant', ...season('none'), ...year];
  }
  const seasons = [...season(model.shown.season), ...year];
  return [TRENDS[model.shown.trend], ...(seasons.length > 0 ? seasons : [SEASONS.none])];
}

function describeClassical(model: ClassicalModel): string {
  const { form } = model;
  if (form.method === 'holt-winters')
    return `Holt-Winters with ${SEASONS[form.seasonalType]} of ${form.period}`;
  return form.method === 'simple'
    ? 'simple exponential smoothing'
    : "double exponential smoothing (Holt's method)";
}

/** Paragraphs on what was chosen, and on what the intervals allow for. */
export function explainModel(run: ForecastRun): string[] {
  const { model } = run.forecast;
  if (model.kind === 'classical') return explainClassical(model, run);
  if (model.kind === 'combination') return explainCombination(model, run);
  if (model.kind === 'intermittent') return explainIntermittent(model);
  return [
    `The values${model.spikes.length > 0 ? ', but for the spikes,' : ''} follow ${describeModel(model)} without any noise, so the forecast carries it on. ` +
      'The intervals have no width, since the data shows no error to size them by.',
  ];
}

/** How the evidence divides, as rows of a report. */
export function evidenceRows({ trend, season, error, periods }: Combination): [string, string][] {
  const row = <Kind extends string>(label: string, shares: Map<Kind, number>): [string, string] => [
    label,
    ranked(shares)
      .filter(([, share]) => share >= 0.005)
      .map(([kind, share]) => `${kind} ${percent(share)}`)
      .join(', '),
  ];
  return [row('Trend', trend), ...(periods[0] > 1 ? [row('Season', season)] : []), row('Errors', error)];
}

/** Opens the working of a question about `path`. */
export function explainPath({ forecast: { model, future } }: ForecastRun): string {
  const law =
    future.kind === 'listed'
      ? 'Each period has no demand, or one of a size like those so far'
      : future.degreesOfFreedom < Infinity
        ? `The periods' errors follow Student's t with ${future.degreesOfFreedom.toFixed(1)} degrees of freedom`
        : "The periods' errors are normal";
  return `The model: ${describeModel(model)}. ${law}, and a surprise in one period carries over to the later ones.`;
}

function explainIntermittent({ chance, size }: IntermittentModel): string[] {
  const format = new Formatter(3);
  return [
    'Many values are 0, so the chance of any demand and its size are followed apart. ' +
      `The chance is now ${format.number(100 * chance)}% a period, and the mean size ${format.number(size)}. ` +
      'Each forecast is a mean over many periods, which no single period need come near.',
    'The intervals are never negative. To plan stock, ask about the total of several periods, as in sum(f.path).',
  ];
}

function explainClassical(model: ClassicalModel, { options }: ForecastRun): string[] {
  const chosen = options.fit ? RATES_OF[model.form.method].filter((rate) => options[rate] === undefined) : [];
  const fit = chosen.length ? `, with ${inWords(chosen)} chosen for the least squared error` : '';
  return [
    `The method is ${describeModel(model)}${fit}. ` +
      `The intervals assume that this model is right, with independent normal ${ERRORS[model.error]}.`,
  ];
}

function explainCombination(model: Combination, run: ForecastRun): string[] {
  const { history, forecast } = run;
  const used = history.values.length - model.start;
  const window =
    used < history.values.length ? ` It uses the last ${used} of the ${history.values.length} values.` : '';
  const floor =
    forecast.future.kind === 'symmetric' && forecast.future.hasFloor && forecast.lower.includes(0)
      ? ', and stop at zero'
      : '';
  const theta =
    model.thetaShare >= 0.005
      ? `, and gives ${percent(model.thetaShare)} of the weight to the Theta method`
      : '';
  return [
    `The forecast has ${describeModel(model)}, with ${ERRORS[likeliest(model.error)]}. ` +
      `${SEASON_MEANINGS[model.shown.season]}${explainPeriod(model, run)}`,
    `The forecast averages exponential smoothing models by how well each explains the data${theta}.${window} ` +
      `The intervals allow for doubt about the model and its parameters${floor}.`,
  ];
}

function explainPeriod(model: Combination, { options, history }: ForecastRun): string {
  const [period] = model.periods;
  if (period > 1 && !hasPattern(model))
    return `A season of ${period} was tried, and the values do not show one.`;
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

function percent(share: number): string {
  return share > 0.995 ? 'over 99%' : `${Math.round(100 * share)}%`;
}
