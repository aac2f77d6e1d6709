// The dynamic optimised Theta model (Fiorucci, Pellegrini, Louzada, Petropoulos and Koehler, 2016): simple
// smoothing, plus a share of the slope of the least-squares line through all the values so far.
import { angleAt, bounded } from '../optimize/bounds';
import { nelderMead } from '../optimize/nelder-mead';
import { bridged, isKnown, isPositive } from './gaps';
import { accuracy, logLoss, meanSquaredError } from './residuals';

interface ThetaModel {
  alpha: number;
  /** 1 − 1/θ. The original Theta method has a half. */
  slopeShare: number;
  /** How far the first level lies from the one that fits the first value. */
  offset: number;
}

const ALPHA = { low: 0.1, high: 0.99 };
/** The line has no slope before this many values, so their errors say nothing of the model. */
export const THETA_WARM_UP = 2;

/** Growth by a steady percentage seldom lasts, so beforehand it is half as likely as growth by a steady amount. */
const GROWTH_ODDS = 0.5;
/** The odds then move by this power of the ratio of the squared errors. */
const SHARPNESS = 4;
/** Logarithms with a larger variance than this say little about the mean. */
const MOST_LOG_VARIANCE = 0.25;

/**
 * The one-step forecasts, and then those ahead, for three or more values that have no season. The first is known.
 * Where all are positive, it is a mean of the model on the values and on their logarithms.
 */
export function thetaForecast(values: Float64Array, horizon: number): number[] {
  const straight = thetaPath(values, horizon);
  const growing = isPositive(values) ? growthPath(values, horizon) : undefined;
  if (!growing) return straight;
  const [straightLoss, growingLoss] = [straight, growing].map((path) =>
    logLoss(values.subarray(THETA_WARM_UP), path.slice(THETA_WARM_UP)),
  );
  const share = 1 / (1 + Math.exp(SHARPNESS * (growingLoss - straightLoss)) / GROWTH_ODDS);
  return share > 0 ? straight.map((value, index) => value + share * (growing[index] - value)) : straight;
}

/** It compounds for half as long as it has been seen to, and then goes on in a straight line. */
function growthPath(values: Float64Array, horizon: number): number[] | undefined {
  const logs = values.map(Math.log);
  const logPath = thetaPath(logs, Math.min(horizon, Math.ceil(values.length / 2)));
  const variance = meanSquaredError(logs, logPath);
  if (!(variance < MOST_LOG_VARIANCE)) return undefined;
  // Half the variance turns the median of a log-normal value into its mean.
  const path = logPath.map((log) => Math.exp(log + variance / 2));
  const slope = path[path.length - 1] - path[path.length - 2];
  while (path.length < values.length + horizon) path.push(path[path.length - 1] + slope);
  return path;
}

function thetaPath(values: Float64Array, horizon: number): number[] {
  const whole = bridged(values);
  const usualStep = accuracy(whole.subarray(1), whole).mae;
  const modelAt = ([alpha, share, offset]: number[]): ThetaModel => ({
    alpha: bounded(alpha, ALPHA.low, ALPHA.high),
    slopeShare: bounded(share, 0, 1),
    offset: 4 * usualStep * offset,
  });
  const path = new Float64Array(values.length);
  const [scored, scoredPath] = [values, path].map((list) => list.subarray(THETA_WARM_UP));
  const loss = (point: number[]) => {
    follow(values, modelAt(point), path);
    return logLoss(scored, scoredPath);
  };
  const { point } = nelderMead(loss, [angleAt(0.5), angleAt(0.5), 0], { step: 0.3, tolerance: 1e-5 });
  return Array.from(follow(values, modelAt(point), new Float64Array(values.length + horizon)));
}

/** Fills `path`. In a gap and past the last value, each forecast stands in for the value that it forecasts. */
function follow(values: Float64Array, { alpha, slopeShare, offset }: ThetaModel, path: Float64Array) {
  // Measured from the first value, so that a large level costs no digits.
  const origin = values[0];
  let level = (1 - alpha) * offset;
  let decay = 1 - alpha;
  let [mean, slope] = [0, 0];
  path[0] = origin;
  for (let seen = 1; seen < path.length; seen++) {
    const intercept = mean - (slope * (seen + 1)) / 2;
    const forecast = level + slopeShare * (decay * intercept + ((1 - decay * (1 - alpha)) / alpha) * slope);
    path[seen] = origin + forecast;

    const value = seen < values.length && isKnown(values[seen]) ? values[seen] - origin : forecast;
    level += alpha * (value - level);
    slope = ((seen - 1) * slope + (6 * (value - mean)) / (seen + 1)) / (seen + 2);
    mean += (value - mean) / (seen + 1);
    decay = decay < Number.EPSILON ? 0 : decay * (1 - alpha);
  }
  return path;
}
