// An additive smoother's forecasts are linear in its first level and trend. So three runs give the forecasts
// from any start, and a regression gives the best start, with its uncertainty, without a search.
import { isKnown } from './gaps';
import { ROUNDING } from './residuals';
import { rotated, type Smoother, type State } from './smoothing';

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

/**
 * A smoother's one-step forecasts from a plain start at the first value, and what a start that is 1 higher in
 * level or in trend adds to them. Most of a forecast's time is spent here, so one loop makes all three.
 */
export class Runs {
  readonly plain: Float64Array;
  readonly levelEffects: Float64Array;
  readonly trendEffects: Float64Array;
  /** The seasonal terms within each of those three. */
  readonly seasonalTerms: Float64Array[];
  /** The weight of each error: 1, less after a gap, and 0 for a missing value. */
  readonly trust: Float64Array;
  /** The logarithm of the product of the factors by which gaps widen the errors. */
  logWidening = 0;
  private readonly seasons: Float64Array[];
  private readonly ends = new Float64Array(6);
  private latest?: Smoother;

  constructor(
    private readonly values: Float64Array,
    period: number,
  ) {
    const blank = () => new Float64Array(values.length);
    [this.plain, this.levelEffects, this.trendEffects] = [blank(), blank(), blank()];
    this.seasonalTerms = [blank(), blank(), blank()];
    this.trust = blank();
    this.seasons = [0, 1, 2].map(() => new Float64Array(period));
  }

  /**
   * Replaces the three runs. In a gap the state moves on without correction, and the doubt about the level
   * grows. The next value then counts for more, and its error for less, as in a Kalman filter.
   */
  follow(smoother: Smoother): void {
    if (this.latest === smoother) return;
    this.latest = smoother;
    const { values, plain, levelEffects, trendEffects, seasonalTerms, trust, seasons, ends } = this;
    const { alpha, beta, gamma, damping } = smoother;
    const [plainTerms, higherTerms, steeperTerms] = seasonalTerms;
    const plainSeasons = seasons[0].fill(0);
    const higherSeasons = seasons[1].fill(0);
    const steeperSeasons = seasons[2].fill(0);
    let plainLevel = values[0];
    let plainTrend = 0;
    let higherLevel = 1;
    let higherTrend = 0;
    let steeperLevel = 0;
    let steeperTrend = 1;
    let phase = 0;
    let doubt = 0;
    let response = alpha;
    this.logWidening = 0;
    for (let index = 0; index < values.length; index++) {
      plainLevel += plainTrend *= damping;
      higherLevel += higherTrend *= damping;
      steeperLevel += steeperTrend *= damping;
      plainTerms[index] = plainSeasons[phase];
      higherTerms[index] = higherSeasons[phase];
      steeperTerms[index] = steeperSeasons[phase];
      const error = values[index] - (plain[index] = plainLevel + plainSeasons[phase]);
      const higher = (levelEffects[index] = higherLevel + higherSeasons[phase]);
      const steeper = (trendEffects[index] = steeperLevel + steeperSeasons[phase]);
      if (isKnown(values[index])) {
        let toLevel = alpha;
        trust[index] = 1;
        if (doubt > 0) {
          toLevel = (alpha + doubt) / (1 + doubt);
          trust[index] = 1 / (1 + doubt);
          this.logWidening += Math.log1p(doubt) / 2;
          doubt = 0;
          response = alpha;
        }
        const toTrend = alpha * beta * trust[index];
        const toSeason = gamma * (1 - toLevel);
        plainLevel += toLevel * error;
        plainTrend += toTrend * error;
        plainSeasons[phase] += toSeason * error;
        higherLevel -= toLevel * higher;
        higherTrend -= toTrend * higher;
        higherSeasons[phase] -= toSeason * higher;
        steeperLevel -= toLevel * steeper;
        steeperTrend -= toTrend * steeper;
        steeperSeasons[phase] -= toSeason * steeper;
      } else {
        trust[index] = 0;
        response = alpha + damping * (response - alpha + alpha * beta);
        doubt += response * response;
      }
      if (++phase === plainSeasons.length) phase = 0;
    }
    ends[0] = plainLevel;
    ends[1] = plainTrend;
    ends[2] = higherLevel;
    ends[3] = higherTrend;
    ends[4] = steeperLevel;
    ends[5] = steeperTrend;
  }

  /** Of the plain run and of the two effects. */
  lastStates(): State[] {
    return this.seasons.map((terms, run) => ({
      level: this.ends[2 * run],
      trend: this.ends[2 * run + 1],
      seasons: rotated(terms, this.values.length % terms.length),
    }));
  }

  crossProducts(weights: Float64Array): CrossProducts {
    const { values, plain, levelEffects, trendEffects, trust } = this;
    let errors = 0;
    let errorLevel = 0;
    let errorTrend = 0;
    let levels = 0;
    let levelTrend = 0;
    let trends = 0;
    for (let index = 0; index < values.length; index++) {
      if (trust[index] === 0) continue;
      const weight = weights[index] * trust[index];
      const error = values[index] - plain[index];
      const level = levelEffects[index];
      const trend = trendEffects[index];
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
  levelEffects: ArrayLike<number>,
  trendEffects: ArrayLike<number>,
): number[] {
  const forecasts = new Array<number>(plain.length);
  for (let index = 0; index < plain.length; index++)
    forecasts[index] = plain[index] + level * levelEffects[index] + trend * trendEffects[index];
  return forecasts;
}

/** What the unknown start adds to the variance of a forecast on which it has these effects. */
export function startVariance(start: Start, levelEffect: number, trendEffect: number): number {
  const ownTrendEffect = trendEffect - start.overlap * levelEffect;
  return start.levelVariance * levelEffect ** 2 + start.trendVariance * ownTrendEffect ** 2;
}
