// A forecast that needs no choices. It finds the seasons, takes out what smoothing should not follow, carries
// the rest on, and puts back what will go on.
import { MathError } from '../errors';
import { clean, type Cleaned, effectsIn } from './cleaning';
import { type Design, withoutEffects } from './effects';
import { type Forecast, type ForecastRequest, scaledSeries, unscaled } from './forecast';
import { isKnown, knownCount, knownPlaces, without } from './gaps';
import { intermittentForecast, type IntermittentModel, isIntermittent } from './intermittent';
import { closedPhases, findSeasons, type Seasons } from './seasons';
import { type SmoothedModel, smoothedForecast } from './smoothed';
import { type SeasonalType, withSeason } from './smoothing';

export interface AutomaticOptions {
  /** 1 for no season. The values must span it twice. Without it, it is found. */
  period?: number;
  /** The period that the dates suggest. */
  expectedPeriod?: number;
  /** The one kind of season to weigh against none. A multiplicative one takes positive values. */
  seasonalType?: SeasonalType;
  /** Each starts with the series and reaches to the last forecast. It is known wherever the series is. */
  regressors?: readonly Regressor[];
  /** Takes spikes and shifts in level for ordinary values. */
  keepsSpikes?: boolean;
}

export interface Regressor {
  name: string;
  values: Float64Array;
}

/** What one more unit of something adds to the series. Under `multiplicative`, it adds this to its logarithm. */
export interface SeriesEffect {
  type: SeasonalType;
  size: number;
  standardError: number;
}

/** Places count from the start of the series. */
export interface Findings extends Seasons {
  spikes: number[];
  shifts: (SeriesEffect & { place: number })[];
  effects: (SeriesEffect & { name: string })[];
  /** How many phases of the cycle are always 0. */
  closedCount: number;
  /** The place of the first value that was used. */
  start: number;
}

export type AutomaticModel = Findings & (SmoothedModel | IntermittentModel);

export const LEAST_AUTOMATIC_VALUES = 3;

/** Smoothing has forgotten older values than these, so a longer series costs no more time. */
const WINDOW = { values: 2000, cycles: 10, searched: 8100 };

/** A series with spikes is a restless one, so for the intervals each counts as an error of this many deviations. */
const SPIKE_AS_ERROR = 3;

/** NaN is a missing value. */
export function automaticForecast(
  series: readonly number[],
  options: AutomaticOptions,
  request: ForecastRequest,
): Forecast<AutomaticModel> {
  const seasons = options.period ? { periods: [options.period] } : seasonsOf(series, options);
  const period = Math.max(...seasons.periods);
  const start = startOf(series, Math.max(WINDOW.values, WINDOW.cycles * period));
  const recent = Float64Array.from(series.slice(start));
  const closed = closedPhases(recent, period);
  const open = without(
    recent,
    [...recent.keys()].filter((index) => closed.has(index % period)),
  );
  const found = { ...seasons, start, closedCount: closed.size, spikes: [], shifts: [], effects: [] };

  const isNoiseless = () => recent.subarray(period).every((value, index) => value === recent[index]);
  if (!options.regressors?.length && isIntermittent(open) && !isNoiseless()) {
    const forecast = intermittentForecast(open, { period, closed }, request);
    return { ...forecast, model: { ...found, year: undefined, ...forecast.model } };
  }
  const isClosed = (index: number) => closed.has(index % period);
  return continuousForecast(isNoiseless() ? recent : open, isClosed, found, options, request);
}

/** Where the latest known values begin. */
function startOf(series: readonly number[], count: number): number {
  let start = series.findIndex(isKnown);
  for (let index = series.length - 1, seen = 0; index >= 0 && seen < count; index--) {
    if (!isKnown(series[index])) continue;
    start = index;
    seen++;
  }
  return start;
}

function seasonsOf(series: readonly number[], options: AutomaticOptions): Seasons {
  const start = startOf(series, WINDOW.searched);
  const { values } = scaledSeries(series.slice(start));
  const effects = effectsIn(values, designOf(options, start, values.length, 1));
  return findSeasons(withoutEffects(values, effects), options.expectedPeriod);
}

function designOf(options: AutomaticOptions, start: number, length: number, period: number): Design {
  const columns = (options.regressors ?? []).map(({ values }) => values.subarray(start, start + length));
  return { columns, length, period, type: options.seasonalType };
}

function continuousForecast(
  series: Float64Array,
  isClosed: (index: number) => boolean,
  found: Findings,
  options: AutomaticOptions,
  request: ForecastRequest,
): Forecast<AutomaticModel> {
  const { periods, year, start } = found;
  const period = Math.max(...periods);
  const { values, unit } = scaledSeries(series);
  const design = { ...designOf(options, start, values.length + request.horizon, period), longPeriod: year };
  const cleaned = clean(values, design, options.keepsSpikes ?? false);
  const findings = { ...found, ...findingsOf(cleaned, unit, start, options) };
  if (!cleaned.effects?.waves) findings.year = undefined;

  // Values after the last known one are forecast too, as the first steps.
  const places = knownPlaces(cleaned.values);
  const [first, end] = [places[0], places[places.length - 1] + 1];
  const lead = values.length - end;
  const known = cleaned.values.subarray(first, end);
  const smoothed = smoothedForecast(known, periods, options.seasonalType, lead + request.horizon);

  const { effects } = cleaned;
  const restore = (value: number, index: number) =>
    isClosed(index) ? 0 : effects ? withSeason(value, effects.terms[index], effects.type) : value;
  const estimated = effects ? effects.coefficients.length + effects.waves : 0;
  const inflation =
    (places.length + cleaned.spikes.length * SPIKE_AS_ERROR ** 2) /
    Math.max(1, places.length + cleaned.spikes.length - estimated);
  const steps = Array.from({ length: request.horizon }, (_, step) => {
    const [index, ahead] = [values.length + step, lead + step];
    const forecast = restore(smoothed.forecasts[ahead], index);
    if (isClosed(index)) return { forecast, variance: 0, shockVariance: 0 };
    const multiplies = effects?.type === 'multiplicative';
    const stretch = inflation * (multiplies ? effects.terms[index] ** 2 : 1);
    const doubt = effects ? effects.doubtAt(index) * (multiplies ? forecast ** 2 : 1) : 0;
    const variance = stretch * smoothed.variances[ahead] + doubt;
    return { forecast, variance, shockVariance: stretch * smoothed.shockVariances[ahead] };
  });
  const fitted = [...smoothed.fitted, ...smoothed.forecasts.slice(0, lead)];
  const isCycle =
    smoothed.model.kind !== 'exact' || smoothed.model.shape === 'cycle' || found.closedCount > 0;
  return unscaled(
    { values: without(values, cleaned.spikes), unit },
    {
      model: { ...findings, ...smoothed.model, periods: isCycle ? periods : [1] },
      fitted: fitted.map((value, index) => restore(value, values.length - fitted.length + index)),
      forecasts: steps.map(({ forecast }) => forecast),
      variances: steps.map(({ variance }) => variance),
      degreesOfFreedom: smoothed.degreesOfFreedom,
      hasFloor: smoothed.model.kind !== 'exact' && hasFloor(series, found),
      dependence: {
        smoother: smoothed.smoother,
        period,
        lead,
        shockShares: steps.map(({ variance, shockVariance }) =>
          variance > shockVariance ? shockVariance / variance : 1,
        ),
      },
    },
    request.confidence,
  );
}

/** Counts cannot be negative, and neither can amounts that have touched 0 and never passed it. */
function hasFloor(series: Float64Array, { closedCount }: Findings): boolean {
  const known = series.filter(isKnown);
  if (known.some((value) => value < 0)) return false;
  return closedCount > 0 || known.includes(0) || known.every(Number.isSafeInteger);
}

function findingsOf(
  { values, spikes, shifts, effects }: Cleaned,
  unit: number,
  start: number,
  { regressors = [] }: AutomaticOptions,
): Pick<Findings, 'spikes' | 'shifts' | 'effects'> {
  const all = (effects?.coefficients ?? []).map((size, column): SeriesEffect => {
    const { type = 'additive', standardErrors = [] } = effects ?? {};
    const factor = type === 'additive' ? unit : 1;
    return { type, size: factor * size, standardError: factor * standardErrors[column] };
  });
  const useless = regressors.find((_, column) => !isKnown(all[column].size));
  if (useless) {
    const message =
      `The effect of ${useless.name} cannot be told from ${knownCount(values)} values: over them it never ` +
      'changes, or it only follows time or the other regressors. Leave it out.';
    throw new MathError('invalid-data', message, 'regressors');
  }
  return {
    spikes: spikes.map((place) => start + place),
    shifts: shifts
      .map((place, which) => ({ place: start + place, ...all[regressors.length + which] }))
      .filter(({ size }) => isKnown(size)),
    effects: regressors.map(({ name }, column) => ({ name, ...all[column] })),
  };
}
