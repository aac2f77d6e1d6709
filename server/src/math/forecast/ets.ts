// Exponential smoothing models of a seasonally adjusted series ("ETS": Hyndman, Koehler, Snyder and Grose,
// 2002), each with its Bayesian evidence. The one model of greatest likelihood overfits a short series, and its
// intervals pretend that its parameters are known. So the smoothing parameters run over a grid, and the first
// level, the first trend and the variance, in which the errors are linear, are integrated out exactly.
import { checkpoint } from '../job';
import { estimateStart, fromStart, Runs, type Start, startVariance } from './first-state';
import { isKnown, knownCount } from './gaps';
import type { Prediction } from './mixture';
import type { ErrorType } from './residuals';
import { forecastVariances, project, type Smoother } from './smoothing';

/** A `steady` trend keeps one slope, a `changing` one follows the data, and a `damped` one also dies away. */
export type TrendType = 'none' | 'steady' | 'damped' | 'changing';

export interface EtsModel {
  trend: TrendType;
  error: ErrorType;
  smoother: Smoother;
  /** The logarithm of prior times marginal likelihood, up to a constant that depends on the length alone. */
  evidence: number;
  /** Its variances cover both future shocks and the unknown first state. */
  predict(horizon: number): Prediction;
}

/** Models this much less likely than the best one are left out: odds of 1 to 200. */
export const NEGLIGIBLE = Math.log(200);

const ALPHAS = [0.03, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.92, 1];
const BETAS = [0.03, 0.12, 0.35, 0.75];
const GAMMAS = [0, 0.15, 0.4];

/** `slopes` are prior standard deviations of the first trend, in units of the errors' own. */
const TRENDS: { type: TrendType; betas: number[]; dampings: number[]; slopes: number[] }[] = [
  { type: 'none', betas: [0], dampings: [1], slopes: [0] },
  { type: 'steady', betas: [0], dampings: [1], slopes: [0.1, 0.3, 1, 3] },
  { type: 'damped', betas: BETAS, dampings: [0.85, 0.95], slopes: [1] },
  { type: 'changing', betas: BETAS, dampings: [1], slopes: [1] },
];

const GRIDS = TRENDS.map(({ type, betas, dampings, slopes }) => ({
  type,
  slopes,
  plainGrid: smoothers(betas, dampings, [0]),
  seasonalGrid: smoothers(betas, dampings, GAMMAS),
}));

/** Proportional errors go by the level before each value, smoothed at this rate. */
const SIZE_SMOOTHING = 0.5;

/**
 * The models of the grid that may matter, each kind of trend with the same prior weight. With a `period` above
 * 1, the models also follow any drift of the season away from the pattern that was taken out.
 */
export function etsModels(values: Float64Array, period: number, errors: readonly ErrorType[]): EtsModel[] {
  const noises = errors.map((type) => noiseOf(values, type));
  const runs = new Runs(values, period);
  const count = knownCount(values);
  const models: EtsModel[] = [];
  let best = -Infinity;
  for (const { type: trend, plainGrid, seasonalGrid, slopes } of GRIDS) {
    const grid = period > 1 ? seasonalGrid : plainGrid;
    const prior = -Math.log(grid.length * slopes.length);
    for (const smoother of grid) {
      checkpoint();
      runs.follow(smoother);
      for (const noise of noises) {
        const sums = runs.crossProducts(noise.weights);
        for (const slope of slopes) {
          const start = estimateStart(sums, (slope * slope) / noise.weights[0], count);
          const evidence = prior + start.logLikelihood - noise.logSizes - runs.logWidening;
          if (!(evidence > best - NEGLIGIBLE && evidence < Infinity)) continue;
          best = Math.max(best, evidence);
          const predict = (horizon: number) => predictFrom(runs, smoother, noise, start, horizon);
          models.push({ trend, error: noise.type, smoother, evidence, predict });
        }
      }
    }
  }
  return models;
}

function smoothers(betas: number[], dampings: number[], gammas: number[]): Smoother[] {
  return ALPHAS.flatMap((alpha) =>
    betas.flatMap((beta) =>
      dampings.flatMap((damping) =>
        gammas.map((gamma): Smoother => ({ alpha, beta, gamma, damping, seasonalType: 'additive' })),
      ),
    ),
  );
}

/** The relative sizes of the errors along a series. */
interface Noise {
  type: ErrorType;
  /** One over each size squared. */
  weights: Float64Array;
  logSizes: number;
  /** The size of the next error. */
  next: number;
}

function noiseOf(values: Float64Array, type: ErrorType): Noise {
  let size = type === 'constant' ? 1 : values[0];
  let logSizes = 0;
  const weights = values.map((value) => {
    if (!isKnown(value)) return 0;
    const weight = 1 / size ** 2;
    logSizes += Math.log(size);
    if (type === 'proportional') size += SIZE_SMOOTHING * (value - size);
    return weight;
  });
  return { type, weights, logSizes, next: size };
}

function predictFrom(
  runs: Runs,
  smoother: Smoother,
  noise: Noise,
  start: Start,
  horizon: number,
): Prediction {
  runs.follow(smoother);
  const states = runs.lastStates();
  const [plain, higher, steeper] = states.map((state) => project(smoother, state, horizon));
  const forecasts = fromStart(start, plain, higher, steeper);
  // A falling forecast is no reason to expect smaller shocks than today's.
  const shocks = forecasts.map((forecast) =>
    noise.type === 'constant' ? 1 : Math.max(noise.next, forecast),
  );
  const shockVariances = forecastVariances(smoother, states[0], shocks).map(
    (variance) => start.errorVariance * variance,
  );
  const drift = fromStart(start, runs.seasonalTerms[0], runs.seasonalTerms[1], runs.seasonalTerms[2]);
  const seasons = fromStart(start, states[0].seasons, states[1].seasons, states[2].seasons);
  for (let step = 0; step < horizon; step++) drift.push(seasons[step % seasons.length]);
  return {
    fitted: fromStart(start, runs.plain, runs.levelEffects, runs.trendEffects),
    forecasts,
    variances: shockVariances.map(
      (variance, step) => variance + start.errorVariance * startVariance(start, higher[step], steeper[step]),
    ),
    shockVariances,
    drift,
  };
}
