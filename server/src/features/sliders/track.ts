// The stretch of values that a slider covers, and its step.
import { powerOfTen, withoutNoise } from '../../drawing/numbers';
import type { Domain } from '../../math/distributions/distribution';
import { roundStep } from '../../math/round-step';
import type { Slider } from '../../protocol';

export type Track = Pick<Slider, 'min' | 'max' | 'step'>;

/** A probability this far from both ends gets the whole of 0 to 1. Nearer one, it needs finer steps. */
const MIDDLING = 0.1;
const FEWEST_STEPS = 50;
const LEAST_WHOLE_REACH = 10;

/** `text` is the number as it is written. `domain` holds the values that the worksheet accepts for it. */
export function trackOf(value: number, text: string, domain: Omit<Domain, 'expected'>): Track {
  const isShare = domain.min >= 0 && domain.max === 1 && !domain.whole;
  const { min, max } = isShare ? shareStretch(value) : stretchAround(value, text, domain.whole);
  const fine = powerOfTen(Math.floor(Math.log10((max - min) / FEWEST_STEPS) + 1e-9));
  // A whole number that may be a count is safest moved by whole numbers, where there are enough of them.
  const isWhole = domain.whole || (/^[-−\d_]+$/.test(text) && Math.abs(value) >= LEAST_WHOLE_REACH);
  const step = isWhole ? Math.max(1, fine) : fine;
  const least = domain.excludesMin ? domain.min + step : domain.min;
  return {
    min: Math.min(value, withoutNoise(Math.max(min, least))),
    max: Math.max(value, withoutNoise(Math.min(max, domain.max))),
    step,
  };
}

function shareStretch(value: number): Omit<Track, 'step'> {
  const nearness = withoutNoise(Math.min(value, 1 - value));
  if (nearness === 0 || nearness >= MIDDLING - 1e-12) return { min: 0, max: 1 };
  const reach = roundStep(3 * nearness);
  return value < 0.5 ? { min: 0, max: reach } : { min: 1 - reach, max: 1 };
}

/** From 0 to about twice the value, on its own side of 0. */
function stretchAround(value: number, text: string, isWhole = false): Omit<Track, 'step'> {
  const least = isWhole ? LEAST_WHOLE_REACH : 0;
  const unit = text.endsWith('%') ? 0.1 : 1;
  const reach = Math.max(
    least,
    value === 0 ? unit : roundStep(1.999 * Math.abs(value), [1, 2, 3, 4, 5, 6, 8]),
  );
  return { min: value > 0 ? 0 : -reach, max: value < 0 ? 0 : reach };
}
