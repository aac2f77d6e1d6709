// The percentile bootstrap (Efron, 1979).
import { beta } from '../distributions/beta';
import { normal } from '../distributions/normal';
import { MathError } from '../errors';
import { checkpoint } from '../job';
import type { Random } from '../random';
import { inUnit, mean, quantileOfSorted, sorted, standardDeviation, unitOf } from './descriptive';
import { type Bounds, proportionError } from './inference';

export type BootstrapStatistic = 'mean' | 'median' | 'stdev';

export interface Bootstrap {
  /** The statistic of the data themselves. */
  value: number;
  /** The statistic of each resample, ascending. */
  replicates: Float64Array;
  /** Their standard deviation. */
  spread: number;
}

/** The most values that all resamples may hold together, which is some minutes of work. */
const MOST_DRAWS = 2e10;
const DRAWS_PER_CHECKPOINT = 1e5;
const SLOTS = 2 ** 10;

interface Resampler {
  value: number;
  /** How many random numbers one resample takes. */
  cost: number;
  next(): number;
}

const RESAMPLERS = { mean: meanResampler, median: medianResampler, stdev: sdResampler };

export function bootstrap(
  data: readonly number[],
  statistic: BootstrapStatistic,
  resamples: number,
  random: Random,
  onProgress?: (done: number) => void,
): Bootstrap {
  if (data.length < 2) {
    const message = `Too few values: the bootstrap needs at least 2, and there ${data.length === 1 ? 'is' : 'are'} ${data.length}.`;
    throw new MathError('invalid-data', message, 'data');
  }
  const { value, cost, next } = RESAMPLERS[statistic](data, random);
  if (cost * resamples > MOST_DRAWS) {
    const message = `That is too many resamples: the limit for ${data.length} values is ${Math.floor(MOST_DRAWS / cost)}.`;
    throw new MathError('limit', message, 'n_bootstrap');
  }
  const replicates = new Float64Array(resamples);
  const batch = Math.ceil(DRAWS_PER_CHECKPOINT / cost);
  for (let index = 0; index < resamples; index++) {
    replicates[index] = next();
    if (!Number.isFinite(replicates[index])) {
      throw new MathError('undefined-result', 'The values are too large to resample. Rescale them.', 'data');
    }
    onProgress?.(index + 1);
    if (index % batch === 0) checkpoint(index / resamples, 'Resampling');
  }
  return { value, replicates: replicates.sort(), spread: standardDeviation(replicates) };
}

export function percentileInterval({ replicates }: Bootstrap, confidence: number): Bounds {
  const tail = (1 - confidence) / 2;
  return [quantileOfSorted(replicates, tail), quantileOfSorted(replicates, 1 - tail)];
}

/**
 * How far each end of the interval moves from one seed to the next. The share of resamples below an end is binomial,
 * and the quantiles a standard deviation to either side turn that into a distance. Where tied resamples hide the
 * distance, that of a normal curve stands in.
 */
export function endErrors({ replicates, spread }: Bootstrap, confidence: number): Bounds {
  const tail = (1 - confidence) / 2;
  const step = proportionError(tail, replicates.length);
  const standard = normal(0, 1);
  const ifNormal = (spread * step) / standard.density(standard.quantile(tail));
  const at = (share: number) => quantileOfSorted(replicates, Math.min(1, Math.max(0, share)));
  const errorAt = (share: number) => Math.max(ifNormal, at(share + step) / 2 - at(share - step) / 2);
  return [errorAt(tail), errorAt(1 - tail)];
}

function meanResampler(data: readonly number[], random: Random): Resampler {
  const { origin, unit, offsets } = measured(data);
  const nextMean = (data.length <= SLOTS ? meansBySlots : meansByPicks)(offsets, random);
  return {
    value: mean(inUnit(unit, data)) * unit,
    cost: data.length,
    next: () => (origin + nextMean()) * unit,
  };
}

function meansByPicks(values: Float64Array, random: Random): () => number {
  const picks = new Uint32Array(values.length);
  return () => {
    random.fillBelow(picks, picks.length);
    return meanOfPicks(values, picks);
  };
}

/**
 * Ten bits choose a slot, so one word serves three draws. The slots hold whole copies of the values and then
 * zeros. A draw of a spare slot so adds nothing and is not counted, which rejects it without a branch.
 */
function meansBySlots(values: Float64Array, random: Random): () => number {
  const count = values.length;
  const filled = SLOTS - (SLOTS % count);
  const slots = new Float64Array(SLOTS);
  for (let start = 0; start < filled; start += count) slots.set(values, start);
  return () => {
    let total = 0;
    let left = count;
    while (left >= 3) {
      const word = random.uint32();
      const first = word >>> 22;
      const second = (word >>> 12) & 0x3ff;
      const third = (word >>> 2) & 0x3ff;
      total += slots[first] + slots[second] + slots[third];
      left += ((first - filled) >> 31) + ((second - filled) >> 31) + ((third - filled) >> 31);
    }
    for (; left > 0; left--) total += values[random.below(count)];
    return total / count;
  };
}

function sdResampler(data: readonly number[], random: Random): Resampler {
  const { unit, offsets } = measured(data);
  const picks = new Uint32Array(data.length);
  return {
    value: standardDeviation(data),
    cost: data.length,
    next() {
      random.fillBelow(picks, picks.length);
      const centre = meanOfPicks(offsets, picks);
      let squares = 0;
      for (let index = 0; index < picks.length; index++) {
        const deviation = offsets[picks[index]] - centre;
        squares += deviation * deviation;
      }
      return Math.sqrt(squares / (picks.length - 1)) * unit;
    },
  };
}

/** Plain sums are accurate once the values are measured from one in their midst, in a unit near their size. */
function measured(data: readonly number[]) {
  const unit = unitOf(data);
  const origin = sorted(data)[data.length >> 1] / unit;
  return { origin, unit, offsets: new Float64Array(data).map((value) => value / unit - origin) };
}

/** Two running sums, so that an addition need not wait for the one before it. */
function meanOfPicks(values: Float64Array, picks: Uint32Array): number {
  const count = picks.length;
  let first = count % 2 === 1 ? values[picks[count - 1]] : 0;
  let second = 0;
  for (let index = 1; index < count; index += 2) {
    first += values[picks[index - 1]];
    second += values[picks[index]];
  }
  return (first + second) / count;
}

/**
 * A resample of sorted data picks the places ⌊nU⌋ for n uniform U, and its median needs only the middle one or
 * two. The m-th least U is Beta(m, n − m + 1), and the next is the least of n − m uniforms above it, so these are
 * drawn directly. The medians have exactly the law that whole resamples would give them.
 */
function medianResampler(data: readonly number[], random: Random): Resampler {
  const ascending = sorted(data);
  const count = data.length;
  const middle = Math.ceil(count / 2);
  const middleLaw = beta(middle, count - middle + 1);
  const pick = (uniform: number) => ascending[Math.min(count - 1, Math.floor(uniform * count))];
  return {
    value: quantileOfSorted(ascending, 0.5),
    cost: 8,
    next() {
      const lower = middleLaw.draw(random);
      if (count % 2 === 1) return pick(lower);
      const upper = 1 - (1 - lower) * random.uniform() ** (1 / (count - middle));
      return pick(lower) / 2 + pick(upper) / 2;
    },
  };
}
