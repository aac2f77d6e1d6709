// Summaries of a list of numbers. Callers see to it that the list is long enough and has nothing missing.
import { checkpoint } from '../job';
import { Sum, sum } from '../summation';

const RANKS_PER_CHECKPOINT = 2 ** 13;

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Divides by n − 1. It is infinite only where no number can hold it. */
export function variance(values: ArrayLike<number>): number {
  const unit = unitIfExtreme(values);
  return varianceIn(unit, values) * unit * unit;
}

/** Also where its square would overflow or underflow. */
export function standardDeviation(values: ArrayLike<number>): number {
  const unit = unitIfExtreme(values);
  return Math.sqrt(varianceIn(unit, values)) * unit;
}

/** A power of two near the largest value. Dividing by it is exact, and keeps squares within range. */
export function unitOf(values: ArrayLike<number>): number {
  const [least, most] = extent(values);
  return 2 ** Math.min(1023, Math.floor(Math.log2(Math.max(-least, most)))) || 1;
}

/** 1 where squares are safe as they are, which spares a copy. */
export function unitIfExtreme(values: ArrayLike<number>): number {
  const unit = unitOf(values);
  return unit > 1e-100 && unit < 1e100 ? 1 : unit;
}

export function inUnit(unit: number, values: ArrayLike<number>): Float64Array {
  const scaled = new Float64Array(values);
  for (let index = 0; index < scaled.length; index++) scaled[index] /= unit;
  return scaled;
}

/** Two passes with a correction, since Σx² − (Σx)²/n cancels (Chan, Golub and LeVeque, 1983). */
function varianceIn(unit: number, unscaled: ArrayLike<number>): number {
  const values = unit === 1 ? unscaled : inUnit(unit, unscaled);
  const centre = mean(values);
  const squares = new Sum();
  const residue = new Sum();
  for (let index = 0; index < values.length; index++) {
    const deviation = values[index] - centre;
    squares.add(deviation * deviation);
    residue.add(deviation);
  }
  return Math.max(0, squares.value - residue.value ** 2 / values.length) / (values.length - 1);
}

export function extent(values: ArrayLike<number>): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value >= least && value <= most) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return [least, most];
}

export function sorted(values: ArrayLike<number>): Float64Array {
  return new Float64Array(values).sort();
}

/** Interpolates between order statistics: definition 7 of Hyndman and Fan (1996), which is R's default. */
export function quantileOfSorted(ascending: ArrayLike<number>, probability: number): number {
  const place = (ascending.length - 1) * probability;
  const below = ascending[Math.floor(place)];
  const above = ascending[Math.ceil(place)];
  const share = place - Math.floor(place);
  return below === above ? below : (1 - share) * below + share * above;
}

/** Ranks from 1, where ties share their mean rank. A plain sort and a search beat a sort with a comparison function. */
export function ranks(values: ArrayLike<number>): number[] {
  const ascending = sorted(values);
  const count = ascending.length;
  const rankFrom = new Float64Array(count);
  for (let first = 0, last = 0; first < count; first = ++last) {
    while (last + 1 < count && ascending[last + 1] === ascending[first]) last++;
    rankFrom[first] = (first + last) / 2 + 1;
  }
  const result = new Array<number>(count).fill(0);
  for (let index = 0; index < count; index++) {
    if (index % RANKS_PER_CHECKPOINT === 0) checkpoint();
    result[index] = rankFrom[countBelow(ascending, values[index])];
  }
  return result;
}

/** For a value that is in the list. By halving, with arithmetic in place of a branch that no processor could predict. */
function countBelow(ascending: Float64Array, value: number): number {
  let start = 0;
  for (let size = ascending.length; size > 1; size -= size >> 1) {
    const half = size >> 1;
    start += half * Number(ascending[start + half - 1] < value);
  }
  return start;
}
