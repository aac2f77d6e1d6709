// Takes out of a series all that smoothing should not follow: spikes, shifts in level, the effects of regressors
// and a yearly season. Spikes distort the effects, and effects look like spikes, so the two are found in turns.
import { findShifts, largestSpikes } from './breaks';
import { type Design, type Effects, estimateEffects, withoutEffects } from './effects';
import { isKnown, knownCount, without } from './gaps';

export interface Cleaned {
  /** Without the effects, and with NaN for each spike. */
  values: Float64Array;
  spikes: number[];
  shifts: number[];
  /** Their coefficients are those of the regressors, and then of the shifts. */
  effects?: Effects;
}

const MOST_ROUNDS = 6;
/** More spikes than this are the nature of the series, and the intervals should allow for them. */
const MOST_SPIKE_SHARE = 0.1;

export function clean(values: Float64Array, design: Design, keepsSpikes: boolean): Cleaned {
  const explained = (rest: Float64Array) =>
    withoutEffects(rest, effectsIn(rest, { ...design, longPeriod: undefined }));
  let spikes: number[] = [];
  let rest = explained(values);
  for (let round = 0; round < MOST_ROUNDS && !keepsSpikes; round++) {
    const more = largestSpikes(rest, design.period);
    if (more.length === 0) break;
    const areTooMany = spikes.length + more.length > Math.max(2, MOST_SPIKE_SHARE * knownCount(values));
    if (areTooMany) break;
    spikes = [...spikes, ...more].sort((left, right) => left - right);
    rest = explained(without(values, spikes));
  }

  const kept = without(values, spikes);
  const shifts = keepsSpikes ? [] : findShifts(rest, design.period);
  const steps = shifts.map((first) => new Float64Array(design.length).fill(1, first));
  const effects = effectsIn(kept, { ...design, columns: [...design.columns, ...steps] });
  return { values: withoutEffects(kept, effects), spikes, shifts, effects };
}

/** A column that the season explains, such as a sale on every Saturday, takes that part of the season over. */
export function effectsIn(values: Float64Array, design: Design): Effects | undefined {
  if (design.columns.length === 0 && !design.longPeriod) return undefined;
  const effects = estimateEffects(values, design);
  if (design.period === 1 || effects.coefficients.every(isKnown)) return effects;
  return estimateEffects(values, { ...design, period: 1 });
}
