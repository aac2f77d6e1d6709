// Finds spikes and shifts in level. Both start with a step far beyond the usual. After a spike the series comes
// straight back, and after a shift it stays.
import { studentT } from '../distributions/student-t';
import { checkpoint } from '../job';
import { mean, sorted } from '../statistics/descriptive';
import { isKnown, isPositive, without } from './gaps';
import { medianOfSorted, Surprises } from './surprises';

/** A run of known values, by their ranks among all the known ones. */
interface Run {
  first: number;
  last: number;
  size: number;
}

const LEAST_VALUES = 8;
/** The chance that normal noise alone gives a series one step past the limit. */
const FALSE_ALARM = 0.02;
/** Real noise has heavier tails than that, so the limit is never fewer standard deviations than this. */
const LEAST_LIMIT = 4;
/** A shift shows in one step and not in two, so it must be this much larger than a spike. */
const SHIFT_FACTOR = 1.5;
/** A value at either end may be a new level, and the last says most about the future, so it must be far larger. */
const END_FACTOR = 3;
const LONGEST_SPIKE = 3;
const MOST_SHIFTS = 3;
/** How many values on each side must keep to their level. */
const SHIFT_WITNESSES = 5;
/** With fewer cycles, a spike distorts what is expected of the others at its phase. */
const LEAST_CYCLES_FOR_SEVERAL = 5;
/** A spike may make others of up to this share of its size appear, through what was estimated with it. */
const ECHO = 1 / 3;
/** Surprises of this share of the values are rounding. */
const NO_NOISE = 1e-9;

/** The places of the largest spikes. Take them out and ask again, since they may hide smaller ones. */
export function largestSpikes(values: Float64Array, period: number): number[] {
  const { plain, best } = surprisesOf(values, period);
  const { places } = best;
  if (places.length < LEAST_VALUES) return [];
  const runs = places.flatMap((_, rank) => runFrom(best, rank) ?? []);
  if (runs.length === 0) return [];
  const placesOf = ({ first, last }: Run) => places.slice(first, last + 1);
  // Of two cycles, each surprises the other equally. The tie goes to the value that lies further from the median.
  const level = medianOfSorted(sorted(places.map((place) => values[place])));
  const distance = (run: Run) => Math.abs(values[places[run.first]] - level);
  const most = Math.max(...runs.map(({ size }) => size));
  if (places.length >= LEAST_CYCLES_FOR_SEVERAL * period && most <= (LEAST_LIMIT / 2) * best.usual) return [];
  const largest = runs
    .filter(({ size }) => size >= (1 - NO_NOISE) * most)
    .reduce((furthest, run) => (distance(run) > distance(furthest) ? run : furthest));

  const [calmPlain, calm] = [plain, best].map(
    (all) => new Surprises(without(all.values, placesOf(largest)), period),
  );
  const limit = limitFor(calm);
  const isSpike = (run: Run) => {
    if (run.size <= limit * calm.usual) return false;
    checkpoint();
    const rank = Math.min(run.first, calm.places.length - 1);
    // Logarithms make a small value look extreme, so it must stand out on the plain scale too.
    const plainSize = sizeOf(plain, run.first, run.last);
    return run.size > limit * calm.noiseAt(rank) && plainSize > leastPlainSize(calmPlain, limit / 2);
  };
  if (places.length < LEAST_CYCLES_FOR_SEVERAL * period) return isSpike(largest) ? placesOf(largest) : [];

  // Oldest first, or the ordinary value between two spikes would pass for a dip.
  const spikes: Run[] = [];
  for (const run of runs) {
    const isApart = run.first > (spikes.at(-1)?.last ?? -Infinity) + 1;
    if (isApart && run.size >= ECHO * largest.size && isSpike(run)) spikes.push(run);
  }
  return spikes.flatMap(placesOf);
}

/** The first place of each new level, in a series without spikes. Many jumps are its nature, and give none. */
export function findShifts(values: Float64Array, period: number): number[] {
  const { plain, best } = surprisesOf(values, period);
  const { places, sizes } = best;
  if (places.length < LEAST_VALUES) return [];
  const limit = SHIFT_FACTOR * limitFor(best);
  const shifts = places.filter((_, rank) => {
    const size = Math.abs(sizes[rank]) / best.leeway(rank);
    if (rank < 2 || rank > places.length - 2 || !(size > limit * best.usual)) return false;
    return (
      size > limit * best.noiseAt(rank) &&
      Math.abs(plain.sizes[rank]) > leastPlainSize(plain, limit / 2) &&
      lasts(best, rank)
    );
  });
  return shifts.length > MOST_SHIFTS ? [] : shifts;
}

/** With every value that is far from its neighbours drawn in. A seasonal peak stays a peak, and a spike hides none. */
export function tamed(values: Float64Array): Float64Array {
  const { places, usual } = new Surprises(values, 1);
  if (places.length < LEAST_VALUES || usual === 0) return values;
  const [result, reach] = [values.slice(), LEAST_LIMIT * usual];
  places.forEach((place, rank) => {
    const from = Math.max(0, Math.min(rank - LONGEST_SPIKE, places.length - 2 * LONGEST_SPIKE - 1));
    const level = medianOfSorted(
      sorted(places.slice(from, from + 2 * LONGEST_SPIKE + 1).map((near) => values[near])),
    );
    result[place] = Math.min(level + reach, Math.max(level - reach, values[place]));
  });
  return result;
}

/** `best` is of the logarithms, where those foretell the steps better. */
function surprisesOf(values: Float64Array, period: number): { plain: Surprises; best: Surprises } {
  const plain = new Surprises(values, period);
  if (!isPositive(values)) return { plain, best: plain };
  const logs = new Surprises(values.map(Math.log), period);
  const geometricMean = Math.exp(mean(logs.values.filter(isKnown)));
  return { plain, best: logs.usual * geometricMean < plain.usual ? logs : plain };
}

/** In standard deviations. The trimmed mean of neighbouring steps is worth fewer values than it has. */
function limitFor({ places, period }: Surprises): number {
  const freedom = Math.max(2, 0.7 * (places.length - period / 2));
  return Math.max(LEAST_LIMIT, studentT(freedom).isf(FALSE_ALARM / 2 / places.length));
}

/** In a series with no noise at all, a change counts only if it is large beside the values themselves. */
function leastPlainSize({ values, places, usual }: Surprises, deviations: number): number {
  const level = medianOfSorted(sorted(places.map((place) => Math.abs(values[place]))));
  return usual > NO_NOISE * level ? deviations * usual : level / 2;
}

/** The run from this value on that is most like a spike. */
function runFrom(surprises: Surprises, first: number): Run | undefined {
  const count = surprises.places.length;
  const longest = Math.min(LONGEST_SPIKE, Math.ceil(count / 12));
  let best: Run | undefined;
  for (let last = first; last < Math.min(count, first + longest); last++) {
    const size = sizeOf(surprises, first, last);
    if (size > (best?.size ?? 0)) best = { first, last, size };
  }
  return best;
}

/** How far all of a run lies beyond the values on both sides of it. 0 unless the series comes most of the way back. */
function sizeOf(surprises: Surprises, first: number, last: number): number {
  const { sizes } = surprises;
  if (first === 0 || last === sizes.length - 1) {
    const rank = Math.max(1, first);
    return first === last ? Math.abs(sizes[rank]) / surprises.leeway(rank) / END_FACTOR || 0 : 0;
  }
  const direction = Math.sign(sizes[first]);
  let [height, lowest] = [0, Infinity];
  for (let rank = first; rank <= last; rank++) lowest = Math.min(lowest, (height += direction * sizes[rank]));
  const after = height + direction * sizes[last + 1];
  const size = Math.min(lowest, lowest - after);
  return size > Math.abs(after) ? size / Math.min(surprises.leeway(first), surprises.leeway(last + 1)) : 0;
}

/** Whether the values on each side of a jump stay nearer to their own level than to the other. */
function lasts({ sizes }: Surprises, jump: number): boolean {
  return [-1, 1].every((side) => {
    let moved = 0;
    for (let distance = 1; distance < SHIFT_WITNESSES; distance++) {
      moved += sizes[jump + side * distance] || 0;
      if (Math.abs(moved) > Math.abs(sizes[jump]) / 2) return false;
    }
    return true;
  });
}
