// Turns a command's options into a forecaster, once it is sure that the series suits them.
import {
  automaticForecast,
  type AutomaticModel,
  LEAST_AUTOMATIC_VALUES,
} from '../../math/forecast/automatic';
import {
  classicalForecast,
  type ClassicalModel,
  type Form,
  leastValues,
  type Rate,
  RATES_OF,
} from '../../math/forecast/classical';
import type { Forecaster } from '../../math/forecast/forecast';
import { knownPlaces } from '../../math/forecast/gaps';
import { plainSeason } from '../../math/forecast/period';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { inWords, Problem } from '../core/problems';
import type { History } from './history';
import { type Options, USUAL } from './parameters';
import { leastValuesFor } from './planned';

export type ForecastModel = ClassicalModel | AutomaticModel;

/** The most periods forecast, and the most held out. */
export const MOST_PERIODS = 10_000;
export const MOST_ORIGINS = 200;

/** The length of the model's season, the shorter if it has two, or 1 for none. */
export function periodOf(model: ForecastModel): number {
  return model.kind === 'classical' ? model.state.seasons.length : model.periods[0];
}

/** What is wrong whatever the series. */
export function checkOptions(options: Options, context: Context): void {
  for (const parameter of ['periods', 'backtest'] as const) {
    if ((options[parameter] ?? 0) <= MOST_PERIODS) continue;
    const message = `${context.spell(parameter)} is past the limit of ${MOST_PERIODS.toLocaleString('en')} periods.`;
    throw new Problem('limit', message, { parameter });
  }
  if (options.confidence < 0.5) {
    const message = `At a confidence of ${context.format.percent(options.confidence)}, most values fall outside their intervals. Did you mean ${context.format.number(1 - options.confidence)}?`;
    context.warn('doubtful-result', message, { parameter: 'confidence' });
  }
  if (options.origins !== undefined && !options.backtest) {
    const message = `${context.spell('origins')} repeats a backtest. Say how many values each holds out with ${context.spell('backtest')}.`;
    throw new Problem('missing-argument', message, { parameter: 'origins' });
  }
  if ((options.origins ?? 1) > MOST_ORIGINS) {
    const message = `${context.spell('origins')} is past the limit of ${MOST_ORIGINS} cut-offs.`;
    throw new Problem('limit', message, { parameter: 'origins' });
  }
  if (options.regressors && options.method !== 'auto') {
    const message = `The ${options.method} method takes no regressors. Use the method auto.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'regressors' });
  }
}

export function planForecast(
  options: Options,
  history: History,
  context: Context,
): Forecaster<ForecastModel> {
  return options.method === 'auto'
    ? planAutomatic(options, history, context)
    : planClassical(formOf(options.method, options), options, history, context);
}

function formOf(method: Form['method'], options: Options): Form {
  if (method !== 'holt-winters') return { method };
  const { seasonal_period: period = USUAL.period, seasonal_type: seasonalType = USUAL.seasonalType } =
    options;
  return period === 1 ? { method: 'double' } : { method, period, seasonalType };
}

function planClassical(
  form: Form,
  options: Options,
  history: History,
  context: Context,
): Forecaster<ForecastModel> {
  if (form.method === 'holt-winters') {
    requireSeasons(form.period, options, history, context);
    if (form.seasonalType === 'multiplicative') requirePositive(history, context);
    const hint = periodHint(form.period, options, history, context);
    if (hint)
      context.inform('doubtful-result', `The season is taken to be ${form.period} values long.${hint}`);
  } else {
    requireLength(
      leastValues(form),
      `The ${form.method} method needs at least ${leastValues(form)} values`,
      options,
      history,
    );
  }
  reportUnused(form, options, context);
  if (form.method !== 'holt-winters') reportIgnoredSeason(form.method, history, context);

  const rateOf = (rate: Rate) => options[rate] ?? (options.fit ? undefined : USUAL[rate]);
  const rates = { alpha: rateOf('alpha'), beta: rateOf('beta'), gamma: rateOf('gamma') };
  return (values, request) => classicalForecast(values, form, rates, request);
}

function planAutomatic(options: Options, history: History, context: Context): Forecaster<ForecastModel> {
  const given = RATES_OF['holt-winters'].find((rate) => options[rate] !== undefined);
  if (given) {
    const message = `auto chooses ${context.spell(given)} itself. Leave it out, or name another method and use ${context.spell('fit')} for the rest.`;
    throw new Problem('conflicting-arguments', message, { parameter: given });
  }
  const { seasonal_period: period, seasonal_type: seasonalType } = options;
  if (period !== undefined && period > 1) requireSeasons(period, options, history, context);
  requireLength(
    LEAST_AUTOMATIC_VALUES,
    `auto needs at least ${LEAST_AUTOMATIC_VALUES} values`,
    options,
    history,
  );
  const { regressors, dates } = history;
  const least = leastValuesFor(history);
  const need = `With ${counted(regressors.length, 'regressor')}, auto needs at least ${least} values`;
  requireLength(least, need, options, history);
  if (seasonalType === 'multiplicative') requirePositive(history, context);
  const choices = {
    period,
    seasonalType,
    expectedPeriod: dates?.period,
    regressors,
    keepsSpikes: options.keep_spikes,
  };
  return (values, request) => automaticForecast(values, choices, request);
}

function requireSeasons(period: number, options: Options, history: History, context: Context): void {
  const need = `A season of ${period} needs two full seasons of data, which is ${2 * period} values`;
  const mend =
    periodHint(period, options, history, context) ??
    ` Give more, or a shorter ${context.spell('seasonal_period')}: 1 means no season.`;
  // The seasons may have gaps.
  requireLength(2 * period, need, options, { values: history.values.map(() => 0) }, mend);
}

function requireLength(
  least: number,
  need: string,
  { backtest = 0, origins = 1 }: Options,
  { values }: Pick<History, 'values'>,
  mend = '',
): void {
  const places = knownPlaces(values);
  if (places.length < least) {
    const message = `${need}, but the data has ${places.length === 1 ? 'only one' : places.length || 'none'}.${mend}`;
    throw new Problem('invalid-data', message, { parameter: 'data' });
  }
  const most = values.length - (places[least - 1] ?? -1) - origins;
  if (backtest === 0 || backtest <= most) return;
  const left = places.filter((place) => place <= values.length - backtest - origins).length;
  const message =
    `${need}, but a backtest of ${backtest}${origins > 1 ? ` from ${origins} cut-offs` : ''} leaves ${left} of the ${places.length}. ` +
    (most > 0
      ? `Hold out at most ${most}.`
      : `A backtest needs more data${origins > 1 ? ', or fewer cut-offs' : ''}.`);
  throw new Problem('invalid-argument', message, { parameter: 'backtest' });
}

function requirePositive({ values, place }: History, context: Context): void {
  const index = values.findIndex((value) => value <= 0);
  if (index < 0) return;
  const found = values[index] === 0 ? 'zero' : context.format.number(values[index]);
  const message = `A multiplicative season needs positive values, but the value in ${place(index)} is ${found}. Use an additive season.`;
  throw new Problem('invalid-data', message, { parameter: 'seasonal_type' });
}

/** For a period that is only the default, where the dates speak for another. */
function periodHint(
  period: number,
  options: Options,
  { dates }: History,
  context: Context,
): string | undefined {
  if (options.seasonal_period !== undefined || !dates?.period || dates.period === period) return undefined;
  return ` The dates suggest ${dates.period === 1 ? 'no season' : `a season of ${dates.period}`}: set ${context.spell('seasonal_period')}, or use the method auto.`;
}

/** Whoever named the method may have meant it, so only the default is warned of. */
function reportIgnoredSeason(method: Form['method'], { values }: History, context: Context): void {
  const period = plainSeason(values);
  if (period === undefined) return;
  const message = `The data repeats every ${period} values, which the ${method} method ignores. Use the method auto, which follows a season.`;
  if (context.sourceOf('method') === undefined) context.warn('doubtful-result', message);
  else context.inform('doubtful-result', message);
}

function reportUnused(form: Form, options: Options, context: Context): void {
  const unusedRates = RATES_OF['holt-winters'].filter((rate) => !RATES_OF[form.method].includes(rate));
  const seasonal = form.method === 'holt-winters' ? [] : (['seasonal_period', 'seasonal_type'] as const);
  const unused = [...unusedRates, ...seasonal].filter(
    (name) => options[name] !== undefined && !(name === 'seasonal_period' && options[name] === 1),
  );
  if (unused.length === 0) return;
  const lacks = form.method === 'simple' ? 'no trend or season' : 'no season';
  const message = `The ${form.method} method has ${lacks}, so it does not use ${inWords(
    unused.map((name) => context.spell(name)),
    'or',
  )}.`;
  context.inform('extra-argument', message, { parameter: unused[0] });
}
