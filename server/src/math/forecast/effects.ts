// Regression of a series on other columns, with errors that follow simple smoothing around a trend and a season.
// Plain least squares would credit a column with whatever the level happened to do meanwhile. So the series and
// the columns all pass through the same smoother, and its one-step errors are regressed, which is generalised
// least squares. The columns are a user's regressors, steps for shifts in level, and the waves of a long season.
import { checkpoint } from '../job';
import { solveLower } from '../linear/cholesky';
import { leastSquares, type LeastSquares, unscaledCovariance } from '../linear/least-squares';
import { dot } from '../linear/matrix';
import { mean } from '../statistics/descriptive';
import { sum } from '../summation';
import { Runs } from './first-state';
import { byPhase, isKnown, isPositive, knownPlaces } from './gaps';
import { ROUNDING } from './residuals';
import { type SeasonalType, withoutSeason } from './smoothing';

export interface Effects {
  /** Multiplicative effects were found on the logarithms. */
  type: SeasonalType;
  /** Of the columns. Both are NaN for one that says nothing beyond the season, the trend and those before it. */
  coefficients: number[];
  standardErrors: number[];
  /** How many sines and cosines the long season has. */
  waves: number;
  /** What they all add to each value and forecast, or multiply it by. */
  terms: Float64Array;
  /** What doubt about the coefficients adds to the variance of the forecast at a place, or of its logarithm. */
  doubtAt(index: number): number;
}

export interface Design {
  /** Each reaches to the last forecast, and is known wherever the series is. */
  columns: readonly Float64Array[];
  /** Of the values and the forecasts together. */
  length: number;
  period: number;
  /** The length of a long season to try, which need not be whole. */
  longPeriod?: number;
  type?: SeasonalType;
}

const ALPHAS = [0.01, 0.06, 0.15, 0.35, 0.65, 1];
/** Twelve harmonics of a year can follow what happens within a month. */
const MOST_HARMONICS = 12;
/** In units of twice the log-likelihood. A little above Akaike's 2 for a wave, since the best of many is taken. */
const PRICE = { ofWave: 3, ofLongSeason: 10 };
/** The first level and the trend come before the columns. */
const START_COLUMNS = 2;

export function estimateEffects(values: Float64Array, design: Design): Effects {
  const waves = design.longPeriod ? harmonics(design.longPeriod, design.length) : [];
  const possible: SeasonalType[] = isPositive(values) ? ['additive', 'multiplicative'] : ['additive'];
  const types = design.type && possible.includes(design.type) ? [design.type] : possible;
  const fixed = START_COLUMNS + design.columns.length;
  let best = { cost: Infinity, alpha: 1, type: types[0], waves: 0 };
  for (const alpha of ALPHAS) {
    const filter = new Filter(values, design.period, alpha);
    const columns = [...design.columns, ...waves].map((column) => filter.errorsOf(column).errors);
    for (const type of types) {
      const fit = filter.regress(columns, type);
      // Dropping the last two waves adds their share back to the squares.
      let squares = fit.residualSumOfSquares;
      for (let count = waves.length; count >= 0; count -= 2) {
        const price = count > 0 ? PRICE.ofLongSeason + PRICE.ofWave * count : 0;
        const cost = filter.deviance(squares, type) + price;
        if (cost < best.cost) best = { cost, alpha, type, waves: count };
        for (const column of [fixed + count - 1, fixed + count - 2])
          squares += (fit.effects[fit.kept.indexOf(column)] ?? 0) ** 2;
      }
    }
  }
  const columns = [...design.columns, ...waves.slice(0, best.waves)];
  const filter = new Filter(values, design.period, best.alpha);
  return { ...effectsOf(columns, filter, best.type, design), waves: best.waves };
}

export function withoutEffects(values: Float64Array, effects: Effects | undefined): Float64Array {
  if (!effects) return values;
  return values.map((value, index) => withoutSeason(value, effects.terms[index], effects.type));
}

function effectsOf(
  columns: readonly Float64Array[],
  filter: Filter,
  type: SeasonalType,
  design: Design,
): Omit<Effects, 'waves'> {
  const filtered = columns.map((column) => filter.errorsOf(column));
  const fit = filter.regress(
    filtered.map(({ errors }) => errors),
    type,
  );
  const freedom = Math.max(1, filter.places.length - fit.kept.length - design.period + 1);
  const errorVariance = fit.residualSumOfSquares / freedom;
  const covariance = unscaledCovariance(fit);
  const coefficients = Array.from(fit.coefficients.subarray(START_COLUMNS));

  // Measured from the last value, so that the series without its effects keeps its size.
  const last = filter.places[filter.places.length - 1];
  const totals = new Float64Array(design.length);
  columns.forEach((column, which) => {
    if (!isKnown(coefficients[which])) return;
    for (let index = 0; index < totals.length; index++)
      totals[index] += coefficients[which] * (column[index] - column[last]) || 0;
  });
  return {
    type,
    coefficients: coefficients.slice(0, design.columns.length),
    standardErrors: design.columns.map((_, which) => {
      const rank = fit.kept.indexOf(START_COLUMNS + which);
      return rank < 0 ? NaN : Math.sqrt(errorVariance * covariance.entries[rank * (covariance.rows + 1)]);
    }),
    terms: type === 'additive' ? totals : totals.map(Math.exp),
    doubtAt(index) {
      // The level has taken in the columns' recent values, so only a departure from those is in doubt.
      const departures = fit.kept.map((column) =>
        column < START_COLUMNS ? 0 : filtered[column - START_COLUMNS].departureAt(index) || 0,
      );
      const scores = solveLower(fit.lower, departures);
      return errorVariance * dot(scores, scores);
    },
  };
}

function harmonics(period: number, length: number): Float64Array[] {
  return Array.from({ length: 2 * MOST_HARMONICS }, (_, wave) => {
    const [shape, speed] = [wave % 2 ? Math.cos : Math.sin, (2 * Math.PI * (1 + (wave >> 1))) / period];
    return Float64Array.from({ length }, (_, index) => shape(speed * index));
  });
}

/** Simple smoothing at one rate, over the places at which a series is known. */
class Filter {
  readonly places: number[];
  /** Of the series itself. */
  private readonly runs: Runs;
  private readonly values: Float64Array;

  constructor(
    series: Float64Array,
    private readonly period: number,
    private readonly alpha: number,
  ) {
    this.places = knownPlaces(series);
    this.values = series.subarray(this.places[0]);
    this.runs = this.smoothed(this.values);
  }

  /** The one-step errors of a column, and how far a later entry lies from its forecast. */
  errorsOf(column: Float64Array) {
    checkpoint();
    const [first] = this.places;
    const known = this.values.map((value, index) => (isKnown(value) ? column[first + index] : NaN));
    const means = byPhase(known, this.period).map((phase) => (phase.length > 0 ? mean(phase) : 0));
    const size = sum(known.filter(isKnown).map(Math.abs));
    let centred = known.map((value, index) => value - means[index % this.period]);
    // What is left of a column that the season explains is rounding, which must not pass for information.
    if (sum(centred.filter(isKnown).map(Math.abs)) <= 100 * ROUNDING * size)
      centred = centred.map((x) => 0 * x);
    const runs = this.smoothed(centred);
    const [{ level }] = runs.lastStates();
    return {
      errors: this.withoutSeason(centred.map((value, index) => value - runs.plain[index])),
      departureAt: (index: number) => column[index] - means[(index - first) % this.period] - level,
    };
  }

  regress(columns: readonly Float64Array[], type: SeasonalType): LeastSquares {
    const { levelEffects, trendEffects, trust } = this.runs;
    const series = new Float64Array(this.places[0] + this.values.length);
    series.set(type === 'additive' ? this.values : this.values.map(Math.log), this.places[0]);
    const start = [levelEffects, trendEffects].map((effects) => this.withoutSeason(effects));
    return leastSquares([...start, ...columns], this.errorsOf(series).errors, { weights: trust });
  }

  /** −2 times the log-likelihood of the values themselves, so that fits to their logarithms compare. */
  deviance(squares: number, type: SeasonalType): number {
    const stretch = type === 'additive' ? 0 : sum(this.values.filter(isKnown).map(Math.log));
    return this.places.length * Math.log(squares + ROUNDING ** 2) + 2 * (stretch + this.runs.logWidening);
  }

  private smoothed(values: Float64Array): Runs {
    const runs = new Runs(values, 1);
    runs.follow({ alpha: this.alpha, beta: 0, gamma: 0, damping: 1, seasonalType: 'additive' });
    return runs;
  }

  /** Less each phase's mean, which stands for a regressor for each phase, and with 0 in the gaps. */
  private withoutSeason(errors: Float64Array): Float64Array {
    const known = errors.map((error, index) => (isKnown(this.values[index]) ? error : NaN));
    const means = byPhase(known, this.period).map((phase) =>
      this.period > 1 ? sum(phase) / phase.length : 0,
    );
    return known.map((error, index) => error - means[index % this.period] || 0);
  }
}
