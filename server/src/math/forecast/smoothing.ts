// The one recursion behind every smoothing model here: Winters' (1960) updates of level, trend and season,
// with the damped trend of Gardner and McKenzie (1985). A model without a trend has β = 0 and a trend of 0;
// one without a season has γ = 0 and the single additive term 0.

export type SeasonalType = 'additive' | 'multiplicative';

export interface Smoother {
  alpha: number;
  beta: number;
  gamma: number;
  /** The share φ of the trend that is left after each step. */
  damping: number;
  seasonalType: SeasonalType;
}

export interface State {
  level: number;
  trend: number;
  /** One cycle, starting with the term of the next value. */
  seasons: readonly number[];
}

export const NO_SEASON: readonly number[] = [0];

/** Runs through the values, writes the one-step forecast of each into `fitted`, and gives the last state. */
export function smooth(values: Float64Array, smoother: Smoother, start: State, fitted: Float64Array): State {
  const { alpha, beta, gamma, damping } = smoother;
  const multiplies = smoother.seasonalType === 'multiplicative';
  const seasons = start.seasons.slice();
  let { level, trend } = start;
  let phase = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const season = seasons[phase];
    const expected = level + damping * trend;
    fitted[index] = multiplies ? expected * season : expected + season;
    // As corrections rather than weighted means, so that a series that the model fits exactly stays exact.
    const correction = alpha * ((multiplies ? value / season : value - season) - expected);
    level = expected + correction;
    trend = damping * trend + beta * correction;
    seasons[phase] = season + gamma * ((multiplies ? value / level : value - level) - season);
    if (++phase === seasons.length) phase = 0;
  }
  return { level, trend, seasons: rotated(seasons, phase) };
}

export function rotated(cycle: ArrayLike<number>, first: number): number[] {
  const turned: number[] = [];
  for (let ahead = 0; ahead < cycle.length; ahead++) turned.push(cycle[(first + ahead) % cycle.length]);
  return turned;
}

export function withSeason(base: number, season: number, type: SeasonalType): number {
  return type === 'multiplicative' ? base * season : base + season;
}

export function withoutSeason(value: number, season: number, type: SeasonalType): number {
  return type === 'multiplicative' ? value / season : value - season;
}

/** The point forecasts, 1 to `horizon` steps ahead. */
export function project(smoother: Smoother, state: State, horizon: number): number[] {
  const forecasts = trendLine(smoother, state, horizon);
  for (let step = 0; step < horizon; step++)
    forecasts[step] = withSeason(
      forecasts[step],
      state.seasons[step % state.seasons.length],
      smoother.seasonalType,
    );
  return forecasts;
}

/**
 * The variance of the error of each forecast, given the standard deviation of the new shock at each step.
 *
 * A shock moves the forecast j steps later by ψⱼ = α(1 + β(φ + … + φʲ)) + γ(1 − α)·[m divides j] times itself,
 * which is exact for an additive season. Under a multiplicative one, the first part is scaled by the ratio of
 * the two steps' seasonal terms and the second by the ratio of their levels, which is right to first order in
 * the shocks: the additive formula would give a peak the same band as a trough.
 *
 * Summing ψⱼ² anew for each step takes quadratic time where shocks differ in size, so this carries the
 * covariances of the state forward instead.
 */
export function forecastVariances(smoother: Smoother, state: State, shocks: readonly number[]): number[] {
  const { alpha, beta, gamma, damping } = smoother;
  const period = state.seasons.length;
  const multiplies = smoother.seasonalType === 'multiplicative';
  const levels = trendLine(smoother, state, shocks.length);
  const [trendPerCycle, dampingPerCycle] = [dampedSums(damping, period)[period - 1], damping ** period];
  const phases = state.seasons.map(() => ({ variance: 0, withLevel: 0, withTrend: 0 }));
  let levelVariance = 0;
  let covariance = 0;
  let trendVariance = 0;

  const variances: number[] = [];
  for (let step = 0; step < shocks.length; step++) {
    const size = shocks[step];
    const phase = phases[step % period];
    const season = multiplies ? state.seasons[step % period] : 1;
    const level = (multiplies && levels[step]) || 1;
    const shock = size / season;

    trendVariance *= damping * damping;
    levelVariance += 2 * damping * covariance + trendVariance;
    covariance = damping * covariance + trendVariance;
    phase.withLevel += trendPerCycle * phase.withTrend;
    phase.withTrend *= dampingPerCycle;
    const carried = levelVariance + 2 * level * phase.withLevel + level * level * phase.variance;

    const toLevel = alpha * shock;
    const toTrend = alpha * beta * shock;
    const toSeason = (gamma * (1 - alpha) * shock) / level;
    levelVariance += toLevel * toLevel;
    covariance += toLevel * toTrend;
    trendVariance += toTrend * toTrend;
    phase.variance += toSeason * toSeason;
    phase.withLevel += toSeason * toLevel;
    phase.withTrend += toSeason * toTrend;
    variances.push(season * season * carried + size * size);
  }
  return variances;
}

function trendLine({ damping }: Smoother, { level, trend }: State, horizon: number): number[] {
  const line = dampedSums(damping, horizon);
  for (let step = 0; step < horizon; step++) line[step] = level + line[step] * trend;
  return line;
}

/** φ, φ + φ², … */
function dampedSums(damping: number, count: number): number[] {
  const sums = [damping];
  while (sums.length < count) sums.push(damping * (1 + sums[sums.length - 1]));
  return sums;
}
