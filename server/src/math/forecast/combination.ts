// Combines the ETS models, weighted by their evidence, with the Theta model. Means of unlike methods have led
// every forecasting competition, since their errors partly cancel.
import { checkpoint } from '../job';
import { sum } from '../summation';
import { NO_PATTERN, type Pattern, seasonallyAdjusted, seasonalPattern } from './decomposition';
import { type EtsModel, etsModels, NEGLIGIBLE } from './ets';
import { Mixture, type Prediction } from './mixture';
import { type ErrorType, meanSquaredError, ROUNDING } from './residuals';
import { type SeasonalType, withSeason } from './smoothing';
import { THETA_WARM_UP, thetaForecast } from './theta';

export interface Combination extends Prediction {
  members: Member[];
  /** The weight of the Theta model. The members share the rest. */
  thetaShare: number;
  /** How many values the variances rest on, less what was estimated from them. */
  degreesOfFreedom: number;
}

/** The weights of all members sum to 1. */
export interface Member {
  pattern: Pattern;
  model: EtsModel;
  weight: number;
}

/** Theta estimates three numbers, and scores none of the first two values. */
const LEAST_VALUES_FOR_THETA = 8;

/** `seasons` lists the kinds of season to weigh. Any but `none` takes two cycles of values. */
export function combine(
  values: Float64Array,
  period: number,
  seasons: readonly (SeasonalType | 'none')[],
  horizon: number,
): Combination {
  const patterns = seasons.map((type) =>
    type === 'none' ? NO_PATTERN : seasonalPattern(values, period, type),
  );
  // Smoothing can take a multiplicative term next to 0 below it.
  const members = weigh(
    values,
    patterns.filter(({ type, terms }) => type === 'additive' || terms.every((term) => term > 0)),
  );
  const [ets, theta] = [new Mixture(), new Mixture()];
  for (const pattern of patterns) {
    const group = new Mixture();
    for (const { model, weight } of members.filter((member) => member.pattern === pattern)) {
      checkpoint();
      group.add(model.predict(horizon), weight);
    }
    if (group.weight === 0) continue;
    ets.add(withPattern(group, pattern), group.weight);
    // Theta's own variance knows no error in its slope, so it takes that of the other models.
    const adjusted = {
      ...thetaForecast(seasonallyAdjusted(values, pattern), horizon),
      variances: group.variances,
    };
    theta.add(withPattern(adjusted, pattern), group.weight);
  }

  // In inverse proportion to their squared errors (Bates and Granger, 1969): about half each on most series.
  const [etsError, thetaError] = [ets, theta].map(
    ({ fitted }) =>
      meanSquaredError(values.subarray(THETA_WARM_UP), fitted.slice(THETA_WARM_UP)) + ROUNDING ** 2,
  );
  const thetaShare = values.length < LEAST_VALUES_FOR_THETA ? 0 : etsError / (etsError + thetaError);
  const both = new Mixture().add(ets, 1 - thetaShare).add(theta, thetaShare);
  const seasonalTerms = sum(members.map(({ pattern, weight }) => weight * pattern.termsEstimated));
  const degreesOfFreedom = values.length - 1 - seasonalTerms;
  const variances = both.variances.map((variance) => (variance * (values.length - 1)) / degreesOfFreedom);
  return { fitted: both.fitted, forecasts: both.forecasts, variances, members, thetaShare, degreesOfFreedom };
}

function weigh(values: Float64Array, patterns: Pattern[]): Member[] {
  const candidates = patterns.flatMap((pattern) => {
    const adjusted = seasonallyAdjusted(values, pattern);
    const errors: ErrorType[] = adjusted.every((value) => value > 0)
      ? ['constant', 'proportional']
      : ['constant'];
    // The pattern was fitted to these same values, so it pays Akaike's price, corrected for short series.
    // Dividing by it also changed their scale.
    const stretch = sum(values.map((_, index) => Math.log(scaleAt(pattern, index))));
    const price =
      (pattern.termsEstimated * values.length) / (values.length - pattern.termsEstimated - 1) + stretch;
    return etsModels(adjusted, pattern.terms.length, errors).map((model) => ({
      pattern,
      model,
      evidence: model.evidence - price,
    }));
  });
  const best = candidates.reduce((most, { evidence }) => Math.max(most, evidence), -Infinity);
  const likely = candidates.filter(({ evidence }) => evidence > best - NEGLIGIBLE);
  const total = sum(likely.map(({ evidence }) => Math.exp(evidence - best)));
  return likely.map(({ pattern, model, evidence }) => ({
    pattern,
    model,
    weight: Math.exp(evidence - best) / total,
  }));
}

/** Puts the season back into a prediction of the adjusted values. */
function withPattern({ fitted, forecasts, variances }: Prediction, pattern: Pattern): Prediction {
  const { terms, type } = pattern;
  const restore = (value: number, index: number) => withSeason(value, terms[index % terms.length], type);
  return {
    fitted: fitted.map(restore),
    forecasts: forecasts.map((value, step) => restore(value, fitted.length + step)),
    variances: variances.map((variance, step) => variance * scaleAt(pattern, fitted.length + step) ** 2),
  };
}

function scaleAt({ terms, type }: Pattern, index: number): number {
  return type === 'multiplicative' ? terms[index % terms.length] : 1;
}
