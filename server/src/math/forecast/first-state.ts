// An additive smoother's forecasts are linear in its first level and trend. So three runs give the forecasts
// from any start, and a regression gives the best start, with its uncertainty, without a search.
import { ROUNDING } from './residuals';
import { smooth, type Smoother, type State } from './smoothing';

export interface Start {
  /** How far the first level and trend lie from the plain start. */
  level: number;
  trend: number;
  errorVariance: number;
  /** With the level, the trend and the variance integrated out. */
  logLikelihood: number;
  /** In units of `errorVariance`: that of the level for a known trend, and that of the trend. */
  levelVariance: number;
  trendVariance: number;
  /** How far the best level falls when the trend rises by 1. */
  overlap: number;
}

/** Weighted sums of products of the plain start's errors and the effects of the level and the trend. */
interface CrossProducts {
  errors: number;
  errorLevel: number;
  errorTrend: number;
  levels: number;
  levelTrend: number;
  trends: number;
}

/** One-step forecasts from a plain start at the first value, and from starts 1 higher in level and in trend. */
export class Runs {
  readonly plain: Float64Array;
  readonly higher: Float64Array;
  readonly steeper: Float64Array;
  private readonly seasons: number[];
  private latest?: { smoother: Smoother; states: State[] };

  constructor(
    private readonly values: Float64Array,
    period: number,
  ) {
    [this.plain, this.higher, this.steeper] = [values.slice(), values.slice(), values.slice()];
    this.seasons = Array.from(new Float64Array(period));
  }

  /** Replaces the three runs, and gives their last states. */
  follow(smoother: Smoother): State[] {
    if (this.latest?.smoother === smoother) return this.latest.states;
    const { values, seasons } = this;
    const level = values[0];
    const states = [
      smooth(values, smoother, { level, trend: 0, seasons }, this.plain),
      smooth(values, smoother, { level: level + 1, trend: 0, seasons }, this.higher),
      smooth(values, smoother, { level, trend: 1, seasons }, this.steeper),
    ];
    this.latest = { smoother, states };
    return states;
  }

  crossProducts(weights: Float64Array): CrossProducts {
    const { values, plain, higher, steeper } = this;
    let [errors, errorLevel, errorTrend, levels, levelTrend, trends] = [0, 0, 0, 0, 0, 0];
    for (let index = 0; index < values.length; index++) {
      const weight = weights[index];
      const error = values[index] - plain[index];
      const level = higher[index] - plain[index];
      const trend = steeper[index] - plain[index];
      errors += weight * error * error;
      errorLevel += weight * error * level;
      errorTrend += weight * error * trend;
      levels += weight * level * level;
      levelTrend += weight * level * trend;
      trends += weight * trend * trend;
    }
    return { errors, errorLevel, errorTrend, levels, levelTrend, trends };
  }
}

/**
 * Conjugate Bayesian regression: a flat prior on the level, 1/σ on the errors' spread, and on the trend a
 * normal one around 0, whose variance is `trendPrior` times σ².
 */
export function estimateStart(sums: CrossProducts, trendPrior: number, count: number): Start {
  const { errors, errorLevel, errorTrend, levels, levelTrend, trends } = sums;
  const overlap = levelTrend / levels;
  const gain = 1 + trendPrior * (trends - overlap * levelTrend);
  const trendVariance = trendPrior / gain;
  const trend = trendVariance * (errorTrend - overlap * errorLevel);
  const level = errorLevel / levels - overlap * trend;
  // An exact fit leaves only rounding, which may be 0 or negative.
  const squares = Math.max(errors - level * errorLevel - trend * errorTrend, ROUNDING * (errors + ROUNDING));
  return {
    level,
    trend,
    errorVariance: squares / (count - 1),
    logLikelihood: -((count - 1) * Math.log(squares) + Math.log(levels * gain)) / 2,
    levelVariance: 1 / levels,
    trendVariance,
    overlap,
  };
}

/** The forecasts from a start, out of those of the three runs. */
export function fromStart(
  { level, trend }: Start,
  plain: ArrayLike<number>,
  higher: ArrayLike<number>,
  steeper: ArrayLike<number>,
): number[] {
  const forecasts: number[] = [];
  for (let index = 0; index < plain.length; index++) {
    const base = plain[index];
    forecasts.push(base + level * (higher[index] - base) + trend * (steeper[index] - base));
  }
  return forecasts;
}

/** What the unknown start adds to the variance of a forecast on which it has these effects. */
export function startVariance(start: Start, levelEffect: number, trendEffect: number): number {
  const ownTrendEffect = trendEffect - start.overlap * levelEffect;
  return start.levelVariance * levelEffect ** 2 + start.trendVariance * ownTrendEffect ** 2;
}
