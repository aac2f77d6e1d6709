// How far each step of a series departs from the steps at the same point of its other cycles. A trend and a
// season cancel in this, so neither has to be estimated, and one wild value cannot hide by bending them.
import { mean, quantileOfSorted, sorted } from '../statistics/descriptive';
import { byPhase, isKnown, knownPlaces } from './gaps';

/** The largest fifth of the surprises is left out of their usual size. */
const KEPT_SHARE = 0.8;
/** The mean of the smallest four fifths of |Z|, for a standard normal Z. */
const TRIMMED_NORMAL_MEAN = 0.5586;
/** How many steps on each side show the size of the noise around a place. */
const NEIGHBOURS = 12;
/** A seasonal surprise holds the error of the expected step too. */
const PLAIN_ALLOWANCE = 1.2;
/** A size from a few steps is often too large by chance. */
const LOCAL_DISCOUNT = 0.85;
const LEAST_CYCLES_FOR_OWN_NOISE = 8;

export class Surprises {
  /** Those of the known values. */
  readonly places: number[];
  /** Of the step to each of those places from the one before. NaN for the first, and where nothing compares. */
  readonly sizes: number[];
  /** A standard deviation that a few large surprises do not move. */
  readonly usual: number;
  private readonly sharpening: number;

  constructor(
    readonly values: Float64Array,
    readonly period: number,
  ) {
    const steps = values.map((value, index) => value - values[index - 1]);
    const phases = byPhase(steps, period).map(sorted);
    this.places = knownPlaces(values);
    this.sizes = this.places.map((end, rank) => {
      if (rank === 0) return NaN;
      const start = this.places[rank - 1];
      if (end === start + 1) return steps[end] - medianOfOthers(phases[end % period], steps[end]);
      let surprise = values[end] - values[start];
      for (let index = start + 1; index <= end; index++) surprise -= medianOfSorted(phases[index % period]);
      return surprise;
    });
    const seasonal = usualSize(this.sizes);
    // A few cycles foretell a step badly. Where the season is faint, the plain steps show the noise better.
    this.usual = period > 1 ? Math.min(seasonal, PLAIN_ALLOWANCE * new Surprises(values, 1).usual) : seasonal;
    this.sharpening = this.usual < seasonal ? this.usual / seasonal : 1;
  }

  /** The usual size, or more in a restless stretch or at a restless phase, such as the rush hour. */
  noiseAt(rank: number): number {
    const { places, sizes, period } = this;
    const nearby = sizes.slice(Math.max(0, rank - NEIGHBOURS), rank + NEIGHBOURS + 1);
    const alike = sizes.filter((_, other) => (places[other] - places[rank]) % period === 0);
    const atPhase = period > 1 && alike.length >= LEAST_CYCLES_FOR_OWN_NOISE ? usualSize(alike) : 0;
    return Math.max(this.usual, LOCAL_DISCOUNT * this.sharpening * Math.max(usualSize(nearby), atPhase));
  }

  /** A gap gives a series time to wander, so a step across one must be larger to surprise as much. */
  leeway(rank: number): number {
    const steps = this.places[rank] - this.places[rank - 1];
    return steps > 1 ? Math.sqrt(steps) : 1;
  }
}

export function medianOfSorted(ascending: ArrayLike<number>): number {
  return ascending.length > 0 ? quantileOfSorted(ascending, 0.5) : NaN;
}

function medianOfOthers(ascending: Float64Array, own: number): number {
  const count = ascending.length - 1;
  if (count < 1) return NaN;
  const other = (rank: number) => ascending[ascending[rank] < own ? rank : rank + 1];
  return (other((count - 1) >> 1) + other(count >> 1)) / 2;
}

function usualSize(surprises: readonly number[]): number {
  const sizes = sorted(surprises.filter(isKnown).map(Math.abs));
  if (sizes.length === 0) return Infinity;
  return mean(sizes.subarray(0, Math.ceil(KEPT_SHARE * sizes.length))) / TRIMMED_NORMAL_MEAN;
}
