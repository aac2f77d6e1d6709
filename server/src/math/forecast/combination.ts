// Combines the ETS models, weighted by their evidence, with the Theta model. Means of unlike methods have led
// every forecasting competition, since their errors partly cancel.
import { checkpoint } from '../job';
import { sum } from '../summation';
import { NO_PATTERN, type Pattern, seasonallyAdjusted, seasonalPattern } from './decomposition';
import { type EtsModel, etsModels, NEGLIGIBLE } from './ets';
import { isPositive, knownCount, knownPlaces } from './gaps';
import { Mixture, type Prediction } from './mixture';
import { type ErrorType, meanSquaredError, ROUNDING } from './residuals';
import { type SeasonalType, withSeason } from './smoothing';
import { THETA_WARM_UP, thetaForecast } from './theta';

export interface Combination extends Omit<Prediction, 'drift'> {
  members: WeightedModel[];
  /** The weight of the Theta model. The members share the rest. */
  thetaShare: number;
  /** How many values the variances rest on, less what was estimated from them, and allowing for change. */
  degreesOfFreedom: number;
}

/** The weights of all members sum to 1. */
export interface WeightedModel {
  pattern: Pattern;
  model: EtsModel;
  weight: number;
}

/** Theta estimates three numbers, and scores none of the first two values. */
const LEAST_VALUES_FOR_THETA = 8;
/** Beside a pattern this reliable, the season is beyond doubt, and the models without one are not run. */
const PLAIN_SEASON = 0.95;
/** None of the models is true, so the evidence overstates how sure one can be among them. It counts by this power. */
const TEMPERING = 0.8;
/**
 * The size of the errors changes over time, so no length of history makes it certain. The doubt that remains is
 * that of a variance from this many values.
 */
const FREEDOM_OF_NOISE = 15;

/**
 * The first and the last value are known. `periods` ascend, and each divides the next. `seasons` lists the kinds
 * of season to weigh, and any but `none` takes two cycles of values.
 */
export function combineModels(
  values: Float64Array,
  periods: readonly number[],
  seasons: readonly (SeasonalType | 'none')[],
  horizon: number,
): Combination {
  const count = knownCount(values);
  const possible = seasons
    .map((type) => (type === 'none' ? NO_PATTERN : seasonalPattern(values, periods, type)))
    // Smoothing can take a multiplicative term next to 0 below it.
    .filter(({ type, terms }) => type === 'additive' || terms.every((term) => term > 0));
  const isPlain = possible.some(({ reliability }) => reliability > PLAIN_SEASON);
  const patterns = possible.filter((pattern) => !isPlain || pattern !== NO_PATTERN);
  const members = weigh(values, patterns);
  const [ets, theta] = [new Mixture(), new Mixture()];
  for (const pattern of patterns) {
    const group = new Mixture();
    for (const { model, weight } of members.filter((member) => member.pattern === pattern)) {
      checkpoint();
      group.add(model.predict(horizon), weight);
    }
    if (group.weight === 0) continue;
    ets.add(withPattern(group, pattern), group.weight);
    // Theta knows no season that drifts, and no error in its own slope, so it takes both from the other models.
    const { variances, shockVariances, drift } = group;
    const plain = seasonallyAdjusted(values, pattern).map((value, index) => value - drift[index]);
    const path = thetaForecast(plain, horizon).map((value, index) => value + drift[index]);
    const [fitted, forecasts] = [path.slice(0, values.length), path.slice(values.length)];
    const adjusted = { fitted, forecasts, variances, shockVariances, drift };
    theta.add(withPattern(adjusted, pattern), group.weight);
  }

  // In inverse proportion to their squared errors (Bates and Granger, 1969): about half each on most series.
  const [etsError, thetaError] = [ets, theta].map(
    ({ fitted }) =>
      meanSquaredError(values.subarray(THETA_WARM_UP), fitted.slice(THETA_WARM_UP)) + ROUNDING ** 2,
  );
  const thetaShare = count < LEAST_VALUES_FOR_THETA ? 0 : etsError / (etsError + thetaError);
  const both = new Mixture().add(ets, 1 - thetaShare).add(theta, thetaShare);
  const seasonalTerms = sum(members.map(({ pattern, weight }) => weight * pattern.termsEstimated));
  const degreesOfFreedom = Math.max(1, count - 1 - seasonalTerms);
  // The pattern made the past errors look smaller than they are, and its own error adds to each one to come.
  const patternVariance = (both.shockVariances[0] * seasonalTerms) / count;
  const complete = (variance: number) => ((variance + patternVariance) * (count - 1)) / degreesOfFreedom;
  return {
    fitted: both.fitted,
    forecasts: both.forecasts,
    variances: both.variances.map(complete),
    shockVariances: both.shockVariances.map(complete),
    members,
    thetaShare,
    degreesOfFreedom: 1 / (1 / degreesOfFreedom + 1 / FREEDOM_OF_NOISE),
  };
}

function weigh(values: Float64Array, patterns: Pattern[]): WeightedModel[] {
  const places = knownPlaces(values);
  const candidates = patterns.flatMap((pattern) => {
    const adjusted = seasonallyAdjusted(values, pattern);
    const errors: ErrorType[] = isPositive(adjusted) ? ['constant', 'proportional'] : ['constant'];
    // The pattern was fitted to these same values, so it pays Akaike's price, corrected for short series.
    // Dividing by it also changed their scale.
    const stretch = sum(places.map((index) => Math.log(scaleAt(pattern, index))));
    const price =
      (pattern.termsEstimated * places.length) / Math.max(0, places.length - pattern.termsEstimated - 1) +
      stretch;
    return etsModels(adjusted, pattern.terms.length, errors).map((model) => ({
      pattern,
      model,
      evidence: model.evidence - price,
    }));
  });
  const best = candidates.reduce((most, { evidence }) => Math.max(most, evidence), -Infinity);
  const likely = candidates.filter(({ evidence }) => evidence > best - NEGLIGIBLE);
  const total = sum(likely.map(({ evidence }) => Math.exp(TEMPERING * (evidence - best))));
  return likely.map(({ pattern, model, evidence }) => ({
    pattern,
    model,
    weight: Math.exp(TEMPERING * (evidence - best)) / total,
  }));
}

/** Puts the season back into a prediction of the adjusted values. */
function withPattern(prediction: Prediction, pattern: Pattern): Prediction {
  const { fitted, forecasts, variances, shockVariances, drift } = prediction;
  const { terms, type } = pattern;
  const restore = (value: number, index: number) => withSeason(value, terms[index % terms.length], type);
  const stretch = (variance: number, step: number) => variance * scaleAt(pattern, fitted.length + step) ** 2;
  return {
    fitted: fitted.map(restore),
    forecasts: forecasts.map((value, step) => restore(value, fitted.length + step)),
    variances: variances.map(stretch),
    shockVariances: shockVariances.map(stretch),
    drift,
  };
}

function scaleAt({ terms, type }: Pattern, index: number): number {
  return type === 'multiplicative' ? terms[index % terms.length] : 1;
}
