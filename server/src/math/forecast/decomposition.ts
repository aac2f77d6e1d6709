import { mean } from '../statistics/descriptive';
import { bridged, byPhase, isKnown } from './gaps';
import { phaseMeans } from './phase-means';
import { energy, shrink } from './shrinkage';
import { type SeasonalType, withoutSeason, withSeason } from './smoothing';

/** A fixed seasonal pattern. */
export interface Pattern {
  type: SeasonalType;
  /** One cycle, starting with the term of the first value. */
  terms: readonly number[];
  /** The share of the measured pattern that is judged to be no noise, from 0 to 1. */
  reliability: number;
  /** How many free numbers it amounts to. */
  termsEstimated: number;
}

export const NO_PATTERN: Pattern = { type: 'additive', terms: [0], reliability: 0, termsEstimated: 0 };

/** Each round fills the gaps better, by the pattern of the round before. */
const ROUNDS_WITH_GAPS = 3;

/**
 * The classical decomposition: each phase's mean departure from a moving average of one cycle, less the part
 * that is noise. It takes two cycles or more, and positive values for a multiplicative pattern. `periods` is one
 * length, or a shorter and a multiple of it, such as a day and a week.
 */
export function seasonalPattern(
  values: Float64Array,
  periods: readonly number[],
  type: SeasonalType,
): Pattern {
  let pattern = patternAround(bridged(values), values, periods, type);
  for (let round = 1; round < ROUNDS_WITH_GAPS && !values.every(isKnown); round++) {
    const { terms } = pattern;
    const filled = bridged(seasonallyAdjusted(values, pattern)).map((value, index) =>
      withSeason(value, terms[index % terms.length], type),
    );
    pattern = patternAround(filled, values, periods, type);
  }
  return pattern;
}

/** The filled gaps serve the moving average alone. A phase with no known value gets no swing. */
function patternAround(
  filled: Float64Array,
  values: Float64Array,
  periods: readonly number[],
  type: SeasonalType,
): Pattern {
  const period = Math.max(...periods);
  const trend = movingAverage(filled, period, type);
  const departures = byPhase(
    values.map((value, index) => withoutSeason(value, trend[index], type)),
    period,
  );
  const { means, noise } = phaseMeans(departures);
  const centre = mean(means.filter(isKnown));
  const swings = means.map((term) => (isKnown(term) ? term - centre : 0));
  const { kept, termsEstimated } = shrink(swings, noise, periods[0]);
  return {
    type,
    terms: kept.map((swing) => withoutSeason(centre + swing, centre, type)),
    termsEstimated,
    reliability: Math.sqrt(energy(kept) / energy(swings)) || 0,
  };
}

export function seasonallyAdjusted(values: Float64Array, { terms, type }: Pattern): Float64Array {
  return values.map((value, index) => withoutSeason(value, terms[index % terms.length], type));
}

/** Centred. Within half a cycle of either end, it goes on at the rate of the nearest cycle. */
function movingAverage(values: Float64Array, period: number, type: SeasonalType): Float64Array {
  const reach = Math.floor(period / 2);
  const [first, last] = [reach, values.length - 1 - reach];
  const averages = new Float64Array(values.length);
  let window = values.subarray(0, 2 * reach).reduce((total, value) => total + value, 0);
  for (let index = first; index <= last; index++) {
    window += values[index + reach];
    const ends = period % 2 === 0 ? (values[index - reach] + values[index + reach]) / 2 : 0;
    averages[index] = (window - ends) / period;
    window -= values[index - reach];
  }

  const span = Math.min(period, last - first);
  const extend = (edge: number, inner: number, steps: number) =>
    type === 'multiplicative'
      ? edge * (edge / inner) ** (steps / span)
      : edge + ((edge - inner) * steps) / span;
  for (let steps = 1; steps <= reach; steps++) {
    averages[first - steps] = extend(averages[first], averages[first + span], steps);
    averages[last + steps] = extend(averages[last], averages[last - span], steps);
  }
  return averages;
}
