import { mean, variance } from '../statistics/descriptive';
import { energy, shrink } from './shrinkage';
import { type SeasonalType, withoutSeason } from './smoothing';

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

/**
 * The classical decomposition: each phase's mean departure from a moving average of one cycle, less the part
 * that is noise. It takes two cycles or more, and positive values for a multiplicative pattern.
 */
export function seasonalPattern(values: Float64Array, period: number, type: SeasonalType): Pattern {
  const trend = movingAverage(values, period, type);
  const departures = Array.from({ length: period }, (): number[] => []);
  values.forEach((value, index) => departures[index % period].push(withoutSeason(value, trend[index], type)));

  const means = departures.map(mean);
  const centre = mean(means);
  const noise = mean(departures.map((phase) => variance(phase) / phase.length));
  const swings = means.map((term) => term - centre);
  const { kept, termsEstimated } = shrink(swings, noise);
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
