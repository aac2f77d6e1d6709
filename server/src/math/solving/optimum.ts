// The least value of a surveyed function: the lowest samples, each followed to the bottom of its own valley.
import { minimizeOnInterval } from '../optimize/brent';
import type { Solution } from './solutions';
import { type Sample, shortestNear, type Survey } from './survey';

const MOST_VALLEYS = 4;
const NEIGHBOURS = 6;
const MOST_MOVES = 30;

export interface Optimum extends Solution {
  value: number;
  /** Other numbers that do just as well. */
  ties: number[];
  /** The function is at its least where the search ended, so it may fall further. */
  isRunaway: boolean;
}

/** Nothing where the function refuses every number. */
export function leastOf(survey: Survey): Optimum | undefined {
  if (!survey.explore((samples) => Math.max(...tiedIn(samples).map(({ x }) => Math.abs(x)))))
    return undefined;
  if (!survey.isComplete) {
    const [before, after] = neighboursOf(survey, tiedIn(survey.samples())[0]);
    survey.spread(before.x, after.x, survey.isSimulated ? 4 : 16);
    for (const valley of valleysIn(survey.samples()).slice(0, survey.isSimulated ? 1 : MOST_VALLEYS))
      descend(survey, valley);
  }
  const tied = tiedIn(survey.samples());
  const lowest = tied.reduce((best, sample) =>
    sample.value < best.value && !survey.isWhole ? sample : best,
  );
  const isRunaway = survey.ends().some(({ x, isEnd }) => !isEnd && tied.some((sample) => sample.x === x));
  const { x, error } =
    isRunaway || (survey.isWhole && !survey.isSimulated)
      ? { x: lowest.x, error: 0 }
      : polished(survey, lowest);
  const apart = survey.isWhole ? 0 : 1e-4 * Math.max(Math.abs(x), 1e-3);
  const ties = tied.map((sample) => sample.x).filter((other) => Math.abs(other - x) > apart);
  return { x, error, value: survey.peek(x)?.value ?? lowest.value, ties, isRunaway };
}

/** The samples that rounding cannot tell from the lowest. */
function tiedIn(samples: Sample[]): Sample[] {
  const lowest = samples.reduce((best, sample) => (sample.value < best.value ? sample : best));
  return samples.filter(
    ({ value }) => value === lowest.value || (!lowest.isSimulated && value - lowest.value <= lowest.error),
  );
}

function valleysIn(samples: Sample[]): Sample[] {
  const isValley = ({ value, error }: Sample, index: number) => {
    const rises = [samples[index - 1], samples[index + 1]].flatMap((side) =>
      side ? side.value - value : [],
    );
    return Math.min(...rises) >= 0 && Math.max(...rises) > (samples[index].isSimulated ? 0 : error);
  };
  return samples.filter(isValley).sort((first, second) => first.value - second.value);
}

function neighboursOf(survey: Survey, sample: Sample): [Sample, Sample] {
  const samples = survey.samples();
  const index = samples.findIndex(({ x }) => x === sample.x);
  return [samples[index - 1] ?? sample, samples[index + 1] ?? sample];
}

function descend(survey: Survey, valley: Sample): void {
  const [before, after] = neighboursOf(survey, valley);
  if (before.x === after.x) return;
  const place = (x: number) => (survey.isWhole ? Math.round(x) : x);
  const tolerance = survey.isWhole ? 0.3 : (survey.isSimulated ? 1e-2 : 1e-13) * (after.x - before.x);
  const { x } = minimizeOnInterval(
    (at) => survey.peek(place(at))?.value ?? NaN,
    before.x,
    after.x,
    tolerance,
  );
  survey.at(place(x));
  if (survey.isSimulated || Math.abs(x) < 1) return;
  // A question about a count has a corner at each whole number, and a descent may stop at the wrong one.
  for (let centre = Math.round(x), moves = 0; moves < MOST_MOVES; moves++) {
    const near = Array.from(
      { length: 2 * NEIGHBOURS + 1 },
      (_, index) => survey.at(centre + index - NEIGHBOURS) ?? [],
    ).flat();
    const best = near.reduce(
      (one, other) => (other.value < one.value - one.error ? other : one),
      survey.peek(centre) ?? near[0],
    );
    if (!best || best.x === centre) return;
    centre = best.x;
  }
}

/**
 * A smooth function is level at its minimum, so comparing values places it to half of their digits only. The tip of
 * a parabola through points farther apart has more. A corner has none to gain, and is often at a round number.
 */
function polished(survey: Survey, lowest: Sample): Solution {
  const valueAt = (x: number) => survey.peek(x)?.value ?? Infinity;
  const rise = (step: number) => Math.min(valueAt(lowest.x - step), valueAt(lowest.x + step)) - lowest.value;
  const size = Math.abs(lowest.x) || 1;
  let error = survey.isWhole ? 1 : size * (lowest.isSimulated ? 1e-3 : 1e-12);
  while (error < size && rise(error) <= lowest.error) error *= lowest.isSimulated ? 2 : 10;
  if (lowest.isSimulated) return { x: lowest.x, error };

  const isAsGood = (x: number) => valueAt(x) <= lowest.value + lowest.error;
  const step = 30 * error;
  const [left, right] = [valueAt(lowest.x - step), valueAt(lowest.x + step)];
  const tip = lowest.x + (step * (left - right)) / (2 * (left + right - 2 * lowest.value));
  const x = Math.abs(tip - lowest.x) <= error && isAsGood(tip) ? tip : lowest.x;
  const short = shortestNear(x, x === tip ? error / 1e3 : error);
  return { x: isAsGood(short) ? short : x, error };
}
