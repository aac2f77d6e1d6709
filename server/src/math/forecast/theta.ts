// The dynamic optimised Theta model (Fiorucci, Pellegrini, Louzada, Petropoulos and Koehler, 2016): simple
// smoothing, plus a share of the slope of the least-squares line through all the values so far.
import { accuracy, logLoss } from './residuals';
import { angleAt, bounded, minimise } from './simplex';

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

/** For three or more values that have no season. */
export function thetaForecast(
  values: Float64Array,
  horizon: number,
): { fitted: number[]; forecasts: number[] } {
  const usualStep = accuracy(values.subarray(1), values).mae;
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
  const { point } = minimise(loss, [angleAt(0.5), angleAt(0.5), 0], { step: 0.3, tolerance: 1e-5 });
  const whole = Array.from(follow(values, modelAt(point), new Float64Array(values.length + horizon)));
  return { fitted: whole.slice(0, values.length), forecasts: whole.slice(values.length) };
}

/** Fills `path`. Past the last value, each forecast stands in for the value that it forecasts. */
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

    const value = seen < values.length ? values[seen] - origin : forecast;
    level += alpha * (value - level);
    slope = ((seen - 1) * slope + (6 * (value - mean)) / (seen + 1)) / (seen + 2);
    mean += (value - mean) / (seen + 1);
    decay = decay < Number.EPSILON ? 0 : decay * (1 - alpha);
  }
  return path;
}
