// Summaries of a list of numbers. Callers see to it that the list is long enough and has nothing missing.
import { checkpoint } from '../job';
import { Sum, sum } from '../summation';

const COMPARISONS_PER_CHECKPOINT = 2 ** 15;

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Divides by n − 1. It is infinite only where no number can hold it. */
export function variance(values: ArrayLike<number>): number {
  const unit = unitOf(values);
  return varianceIn(unit, values) * unit * unit;
}

/** Also where its square would overflow or underflow. */
export function standardDeviation(values: ArrayLike<number>): number {
  const unit = unitOf(values);
  return Math.sqrt(varianceIn(unit, values)) * unit;
}

/** A power of two near the largest value. Dividing by it is exact, and keeps squares within range. */
export function unitOf(values: ArrayLike<number>): number {
  const [least, most] = extent(values);
  return 2 ** Math.min(1023, Math.floor(Math.log2(Math.max(-least, most)))) || 1;
}

/** Two passes with a correction, since Σx² − (Σx)²/n cancels (Chan, Golub and LeVeque, 1983). */
function varianceIn(unit: number, unscaled: ArrayLike<number>): number {
  const values = new Float64Array(unscaled);
  for (let index = 0; index < values.length; index++) values[index] /= unit;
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
  let [least, most] = [Infinity, -Infinity];
  for (let index = 0; index < values.length; index++) {
    least = Math.min(least, values[index]);
    most = Math.max(most, values[index]);
  }
  return [least, most];
}

export function sorted(values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values).sort();
}

/** Interpolates between order statistics: definition 7 of Hyndman and Fan (1996), which is R's default. */
export function quantileOfSorted(ascending: ArrayLike<number>, probability: number): number {
  const place = (ascending.length - 1) * probability;
  const below = ascending[Math.floor(place)];
  const above = ascending[Math.ceil(place)];
  const share = place - Math.floor(place);
  return below === above ? below : (1 - share) * below + share * above;
}

/** Ranks from 1, where ties share their mean rank. */
export function ranks(values: ArrayLike<number>): number[] {
  const order = Uint32Array.from({ length: values.length }, (_, index) => index);
  let comparisons = 0;
  order.sort((left, right) => {
    if (++comparisons % COMPARISONS_PER_CHECKPOINT === 0) checkpoint();
    return values[left] - values[right] || 0;
  });
  const result = new Array<number>(values.length).fill(0);
  for (let first = 0, last = 0; first < order.length; first = ++last) {
    while (last + 1 < order.length && values[order[last + 1]] === values[order[first]]) last++;
    for (let place = first; place <= last; place++) result[order[place]] = (first + last) / 2 + 1;
  }
  return result;
}
