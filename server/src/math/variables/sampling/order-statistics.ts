import { checkpoint } from '../../job';
import { quantileOfSorted } from '../../statistics/descriptive';

/** Past this many selections, sorting once is quicker. */
const MOST_SELECTIONS = 24;

/** The values of a sample by rank. A few are found by selection, which is several times quicker than sorting. */
export class OrderStatistics {
  readonly length: number;
  private readonly values: Float64Array;
  /** Ranks whose values stand in their places, with nothing greater before them and nothing less after. */
  private readonly settled: number[] = [];
  private isSorted = false;

  constructor(sample: Float64Array) {
    this.values = sample.slice();
    this.length = sample.length;
  }

  /** The least value with at least this share of the sample at or below it. */
  quantile(share: number): number {
    return this.at(Math.max(0, Math.min(this.length - 1, Math.ceil(share * this.length) - 1)));
  }

  /** As `quantileOfSorted`, which interpolates between two neighbouring ranks. */
  interpolated(share: number): number {
    const place = (this.length - 1) * share;
    return quantileOfSorted([this.at(Math.floor(place)), this.at(Math.ceil(place))], place % 1);
  }

  private at(rank: number): number {
    if (this.settled.length >= MOST_SELECTIONS) return this.ascending()[rank];
    if (!this.isSorted && !this.settled.includes(rank)) {
      checkpoint();
      const low = Math.max(-1, ...this.settled.filter((other) => other < rank)) + 1;
      select(
        this.values,
        rank,
        low,
        Math.min(this.length, ...this.settled.filter((other) => other > rank)) - 1,
      );
      this.settled.push(rank);
    }
    return this.values[rank];
  }

  ascending(): Float64Array {
    if (!this.isSorted) this.values.sort();
    this.isSorted = true;
    return this.values;
  }
}

/** Hoare's (1961) selection. */
function select(values: Float64Array, rank: number, low: number, high: number): void {
  // The pivot's place jumps about, since any fixed rule takes quadratic time on some ordinary list, such as a V.
  for (let share = 0.5; low < high; share = (share + Math.SQRT1_2) % 1) {
    const pivot = values[low + Math.floor(share * (high - low + 1))];
    let [left, right] = [low, high];
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const kept = values[left];
      values[left++] = values[right];
      values[right--] = kept;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
}
